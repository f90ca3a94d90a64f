import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { CallTimeline, Replay } from "../../src/check/replay.ts";
import { define } from "../define.ts";
import { figure, moment, quantity } from "./format.ts";
import { OPERATION_SIGNS, productSwatch, shipBadge } from "./marks.ts";
import { paged } from "./panel.ts";
import { HeavyView } from "./view.ts";

const PAGE = 25;

/** The table of calls, in order of time. Those under way at the cursor are marked. */
@define("ullage-calls")
export class CallsTable extends HeavyView {
  @property({ attribute: false }) replay!: Replay;
  @property({ attribute: false }) time = 0;
  @property({ attribute: false }) followed?: number;
  @property({ attribute: false }) seek!: (time: number) => void;
  @state() private page = 0;

  private calls: { ship: number; call: CallTimeline }[] = [];

  protected get subject(): unknown[] {
    return [this.replay];
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("replay") || changed.has("followed"))
      this.calls = this.replay.ships
        .flatMap(({ calls }, ship) => (ship === (this.followed ?? ship) ? calls.map((call) => ({ ship, call })) : []))
        .sort((a, b) => a.call.start - b.call.start);
    if (changed.has("time") || changed.has("followed")) {
      const latest = this.calls.findLastIndex(({ call }) => call.start <= this.time);
      this.page = Math.floor(Math.max(latest, 0) / PAGE);
    }
  }

  private cells(ship: number, call: CallTimeline): TemplateResult {
    const { replay } = this;
    const when = (time: number): string =>
      replay.startDate ? moment(replay, time) : time.toFixed(replay.units.time === "day" ? 2 : 0);
    return html`<td>${shipBadge(ship)} ${replay.ships[ship].id}</td>
      <td>${call.port} ${call.order ? html`<span class="muted">${call.order}</span>` : nothing}</td>
      <td>${when(call.arrive)}</td>
      <td>
        <button class="link" title="Move the cursor here" @click=${() => this.seek(call.start)}>
          ${when(call.start)}
        </button>
      </td>
      <td>${when(call.end)}</td>
      <td class="operations">
        ${call.operations.map(
          ({ type, product, quantity: amount, compartment }) =>
            html`<span>
              <span class="muted" role="img" aria-label=${type}>${OPERATION_SIGNS[type]}</span>
              ${quantity(replay, amount)} ${productSwatch(replay, product)}${product}
              ${compartment ? html`<span class="muted">${compartment}</span>` : nothing}
            </span>`,
        )}
      </td>
      <td class="number">${figure(call.distance)}</td>
      <td class="number">${figure(call.cost)}</td>`;
  }

  protected override render(): TemplateResult {
    const { time, replay } = this;
    const { units } = replay;
    if (this.calls.length === 0) return html`<p class="empty">No calls.</p>`;
    const { items, pager } = paged(
      this.calls,
      this.printing ? this.calls.length : PAGE,
      this.page,
      (page) => (this.page = page),
    );
    const timeUnit = replay.startDate ? "" : `, ${units.time}`;
    return html`<div class="scroller" tabindex="0" role="group" aria-label="Table of calls">
        <table>
          <thead>
            <tr>
              ${["Ship", "Port", `Arrives${timeUnit}`, "Starts", "Ends"].map((title) => html`<th scope="col">${title}</th>`)}
              <th scope="col">${OPERATION_SIGNS.load} Loads, ${OPERATION_SIGNS.discharge} discharges</th>
              <th scope="col" class="number">Leg, ${units.distance}</th>
              <th scope="col" class="number" title="The call and the leg to it">
                Cost${units.money ? `, ${units.money}` : ""}
              </th>
            </tr>
          </thead>
          <tbody>
            ${items.map(
              ({ ship, call }) =>
                html`<tr aria-current=${call.start <= time && time <= call.end ? "time" : "false"}>
                  ${guard([call], () => this.cells(ship, call))}
                </tr>`,
            )}
          </tbody>
        </table>
      </div>
      ${pager}`;
  }
}
