import { html, nothing, type TemplateResult } from "lit";
import type { Replay } from "../../../src/check/replay.ts";
import { milesTable } from "../../../src/model/distances.ts";
import type { StockInstance } from "../../../src/model/stock.ts";
import { Desk } from "../../desk.ts";
import "../../tools/adjust.ts";
import { counted, figure, hundredths, money, quantity } from "../../views/format.ts";
import "../../views/map/map.ts";
import { shipBadge } from "../../views/marks.ts";
import { panel } from "../../views/panel.ts";
import type { BeatScene } from "../stories/beat.ts";
import { planCharts } from "./plan.ts";
import type { Stage } from "./stage.ts";

const desks = new WeakMap<Stage["redraw"], WeakMap<StockInstance, Desk>>();

/** The class plans on a desk of its own, so the planner's work stays as it is. The plan lasts from lesson to lesson. */
export function handDesk({ instance, redraw }: Stage): Desk {
  const own = desks.get(redraw) ?? new WeakMap<StockInstance, Desk>();
  const desk = own.get(instance) ?? new Desk(redraw, () => {});
  desks.set(redraw, own.set(instance, desk));
  desk.work ??= { instance };
  return desk;
}

/** What one must know to plan by hand. */
function facts({ instance, idle }: Stage): TemplateResult {
  const { ports, ships } = instance;
  const miles = milesTable(instance);
  const ship = ({ id, capacity, compartments, sailCost, speed }: (typeof ships)[number], i: number): TemplateResult => {
    const holds = (compartments?.map((hold) => hold.capacity) ?? [capacity!]).map((size) => quantity(idle, size));
    return html`<li>
      ${shipBadge(i)} <strong>${id}</strong> ${holds.join(" + ")}, ${money(idle, sailCost)} a day at
      sea${speed === ships[0].speed ? nothing : `, ${speed} knots`}
    </li>`;
  };
  const legs = ports.slice(1).map(
    ({ id }, to) =>
      html`<tr>
        <th scope="row">${id}</th>
        ${ports.slice(0, -1).map((_, from) => html`<td>${from <= to ? hundredths(miles[from][to + 1] / (24 * ships[0].speed)) : ""}</td>`)}
      </tr>`,
  );
  const rates = idle.tanks.map(({ port, product, role, series }) => {
    const rate = quantity(idle, Math.abs(series[0][1] - series.at(-1)![1]) / idle.horizon);
    return `${port} ${role === "supply" ? "makes " : ""}${rate}${idle.products.length > 1 ? ` ${product}` : ""}`;
  });
  const fees = [...new Set(ports.filter(({ tanks }) => tanks.length > 0).map(({ fee }) => fee))];
  return html`<ul>
      ${ships.map(ship)}
      <li>Daily use: ${rates.join(", ")}.</li>
      <li>
        A call costs
        ${fees.length === 1 ? money(idle, fees[0]) : ports.map(({ id, fee }) => `${figure(fee)} at ${id}`).join(", ")}.
      </li>
    </ul>
    <div class="scroller" tabindex="0" role="group" aria-label="Sailing times">
      <table>
        <thead>
          <tr>
            <th scope="col">Days at ${ships[0].speed} kn</th>
            ${ports.slice(0, -1).map(({ id }) => html`<th scope="col">${id}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${legs}
        </tbody>
      </table>
    </div>`;
}

const standing = (replay: Replay): string =>
  `${money(replay, replay.cost)} · ${replay.violations.length > 0 ? `✕ ${counted(replay.violations.length, "problem")}` : "✓ keeps every rule"}`;

export function beatScene({ solver, time }: BeatScene, stage: Stage): TemplateResult {
  const desk = handDesk(stage);
  const hand = desk.replay!;
  const map = html`<ullage-map
    .instance=${stage.instance}
    .span=${{ from: 0, until: hand.horizon }}
    .replay=${solver ?? hand}
    .time=${stage.pointed ?? time}
  ></ullage-map>`;
  const yours = panel("hand", "Your plan", html`<b>${standing(hand)}</b>`, planCharts(stage, hand, time));
  const clear = (): void => desk.editCalls(hand.ships.map(({ id }) => ({ id, calls: [] })));
  if (solver)
    return html`<div class="scene compared">
      ${yours}
      ${panel("solver", "The solver's plan", html`<b>${solver.violations.length > 0 ? `${money(solver, solver.cost)} so far` : standing(solver)}</b>`, planCharts(stage, solver, time))}
      ${panel("map", "The solver's routes", nothing, map)}
    </div>`;
  return html`<div class="scene by-hand">
    <div class="stack">
      <ullage-adjust .desk=${desk}></ullage-adjust><button @click=${clear}>Remove all calls</button>
    </div>
    ${yours}
    <div class="stack">
      ${panel("map", "Routes", nothing, map)} ${panel("facts", "Costs and times", nothing, facts(stage))}
    </div>
  </div>`;
}
