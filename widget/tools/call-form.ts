import { html, nothing, type TemplateResult } from "lit";
import type { Replay } from "../../src/check/replay.ts";
import type { Voyaging } from "../../src/model/distances.ts";
import { LIMITS } from "../../src/model/limits.ts";
import type { Edit } from "../../src/revise/edits.ts";
import { type CallPlace, lotsOf } from "../../src/revise/routes.ts";
import { moment } from "../views/format.ts";
import { OPERATION_SIGNS, productSwatch } from "../views/marks.ts";
import { action, numberField, selectField } from "./fields.ts";

/** Where a call can be: a port with tanks, or an order. */
export interface Stop {
  id: string;
  name: string;
  work: { product: string; type: "load" | "discharge" }[];
}

export function stopsOf(instance: Voyaging): Stop[] {
  if (instance.kind === "cargo")
    return instance.orders.map((order) => ({ id: order.id, name: `${order.id} at ${order.port}`, work: [order] }));
  return instance.ports
    .filter(({ tanks }) => tanks.length > 0)
    .map(({ id, tanks }) => ({
      id,
      name: id,
      work: tanks.map(({ product, role }) => ({ product, type: role === "supply" ? "load" : "discharge" })),
    }));
}

/** The fields of one call. */
export function callForm(
  replay: Replay,
  stops: readonly Stop[],
  { ship, index }: CallPlace,
  edit: (edit: Edit) => void,
  locked: boolean,
): TemplateResult {
  const { calls } = replay.ships[ship];
  const call = calls[index];
  const stop = stops.findIndex(({ id }) => id === (call.order ?? call.port));
  const lots = lotsOf(call);
  const unit = replay.units.quantity ? `, ${replay.units.quantity}` : "";
  const lot = ({ product, type }: Stop["work"][number]): TemplateResult => {
    const label = html`<span aria-hidden="true">${OPERATION_SIGNS[type]}</span>
      ${type === "load" ? "Load" : "Discharge"} ${productSwatch(replay, product)}${product}${unit}`;
    return html`<div class="with-action">
      ${numberField(label, lots.get(product) ?? 0, (quantity) => edit({ type: "quantity", product, quantity }))}
      ${action("Most", () => edit({ type: "quantity", product }), true, `Most ${product} that fits`)}
    </div>`;
  };
  return html`<fieldset class="call-form" ?disabled=${locked}>
    <legend>
      Call ${index + 1}${locked ? " is locked" : nothing}
      <span class="muted"
        >arrives ${moment(replay, call.arrive)}, works ${moment(replay, call.start)} to
        ${moment(replay, call.end)}</span
      >
    </legend>
    <div class="fields">
      ${selectField(
        replay.cargo ? "Order" : "Port",
        stops.map(({ name }) => name),
        stop,
        (i) => edit({ type: "stop", stop: stops[i].id }),
      )}
      ${selectField(
        "Made by",
        replay.ships.map(({ id }) => id),
        ship,
        (other) => edit({ type: "ship", ship: other }),
      )}
      <div class="with-action">
        ${numberField("Starts on day", call.start, (start) => edit({ type: "start", start }), LIMITS.days)}
        ${action("Soonest", () => edit({ type: "start" }))}
      </div>
      ${stops[stop]?.work.map(lot)}
    </div>
    <div class="buttons">
      ${action("Move up", () => edit({ type: "order", step: -1 }), index > 0)}
      ${action("Move down", () => edit({ type: "order", step: 1 }), index < calls.length - 1)}
      ${action("Remove", () => edit({ type: "remove" }))}
    </div>
  </fieldset>`;
}
