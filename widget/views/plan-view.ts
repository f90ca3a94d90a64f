import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Replay, StressReport } from "../../src/check/replay.ts";
import { define } from "../define.ts";
import { shownCalls, type Work } from "../work.ts";
import "./calls.ts";
import { orderLegend, orderRows } from "./cargo/order-rows.ts";
import "./cargo/supplies.ts";
import { LEG_LIMIT_LEGEND, weightRows } from "./cargo/weight-rows.ts";
import { berthRows } from "./charts/berth-rows.ts";
import "./charts/chart.ts";
import { holdRows } from "./charts/hold-rows.ts";
import type { Row } from "./charts/row.ts";
import { shipLegend, shipRows } from "./charts/ship-rows.ts";
import { tankLegend, tankRows } from "./charts/tank-rows.ts";
import { Clock } from "./clock.ts";
import { costs } from "./costs.ts";
import "./delays/delays.ts";
import { fleet } from "./fleet.ts";
import { moment } from "./format.ts";
import "./map/map.ts";
import { productSwatch } from "./marks.ts";
import { panel } from "./panel.ts";
import { fanLegend, forkLegend, withPartings } from "./tree/marks.ts";
import { inScenario, shownScenario } from "./tree/scenario.ts";
import { reportFailure, View } from "./view.ts";

/** All the views of one replay, joined by the time cursor and by the ship that the user follows. */
@define("ullage-plan-view")
export class PlanView extends View {
  /** Only its identity counts: another instance starts the views afresh, and a better plan does not. */
  @property({ attribute: false }) instance?: object;
  @property({ attribute: false }) replay!: Replay;
  /** Without a plan, the replay shows what happens if nothing sails. */
  @property({ attribute: false }) planned = false;
  @property({ attribute: false }) compact = false;
  /** Takes the place of the map, the fleet and the tables. */
  @property({ attribute: false }) side?: TemplateResult;
  @property({ attribute: false }) plan?: Work["plan"];
  @state() private followed?: number;
  @state() private stress?: StressReport;
  @state() private scenario?: string;
  @state() private treeView?: typeof import("./tree/scenarios.ts");

  private readonly clock = new Clock(this);
  /** The replay, with the timelines of the chosen scenario if it has a demand tree. */
  private shown!: Replay;
  private rows!: Record<"ships" | "orders" | "tanks" | "holds", Row[]>;

  private readonly showStress = (report?: StressReport): void => void (this.stress = report);

  protected override willUpdate(changed: PropertyValues): void {
    const fresh = changed.has("replay") || changed.has("scenario");
    if (fresh) this.shown = inScenario(this.replay, this.scenario);
    const replay = this.shown;
    if (fresh && replay.tree && !this.treeView)
      void import("./tree/scenarios.ts").then(
        (view) => (this.treeView = view),
        (error: unknown) => reportFailure(this, "The scenarios could not be loaded", error),
      );
    if (changed.has("instance")) {
      this.clock.reset(replay.horizon);
      this.followed = undefined;
    }
    if (fresh) this.stress = undefined;
    if (fresh || changed.has("followed") || changed.has("stress"))
      this.rows = {
        ships: [...withPartings(replay, shipRows(replay)), ...berthRows(replay)],
        tanks: tankRows(replay, this.stress?.tanks),
        orders: orderRows(replay, this.planned),
        holds: (replay.cargo ? weightRows : holdRows)(replay, this.followed),
      };
  }

  private chart(rows: Row[]): TemplateResult {
    const { time, span, seek, wheel } = this.clock;
    return html`<ullage-chart
      .replay=${this.shown}
      .rows=${rows}
      .span=${span}
      .time=${time}
      .seek=${seek}
      .wheel=${wheel}
    ></ullage-chart>`;
  }

  protected override render(): TemplateResult {
    const { shown: replay, rows, planned, followed, plan, compact } = this;
    const { time, span, seek } = this.clock;
    const details = planned && !this.compact;
    const inUnit = (title: string, unit?: string): string => (unit ? `${title}, ${unit}` : title);
    const products = replay.products.map((product) => html`<span>${productSwatch(replay, product)}${product}</span>`);
    if (replay.cargo) products.push(LEG_LIMIT_LEGEND);
    const supplies = html`<ullage-supplies .replay=${replay} .followed=${followed}></ullage-supplies>`;
    const only = followed === undefined ? nothing : `${replay.ships[followed].id} only`;
    const follow = (ship: number): void => void (this.followed = ship === followed ? undefined : ship);
    const map = html`<ullage-map
      .instance=${this.instance}
      .span=${span}
      .replay=${replay}
      .time=${time}
      .followed=${followed}
    ></ullage-map>`;
    const calls = html`<ullage-calls
      .replay=${replay}
      .time=${time}
      .followed=${followed}
      .seek=${seek}
    ></ullage-calls>`;
    const delays = html`<ullage-delays
      .instance=${this.instance}
      .plan=${this.plan}
      .replay=${replay}
      .seek=${seek}
      .leaf=${shownScenario(replay)?.id}
      .show=${this.showStress}
    ></ullage-delays>`;
    const tanksTitle = inUnit(planned ? "Tank levels" : "Tank levels if no ship sails", replay.units.quantity);
    const overview = this.side
      ? nothing
      : html`${panel("map", planned ? "Routes" : "Ports", nothing, map)}
        ${this.compact ? nothing : panel("fleet", "Fleet", moment(replay, time), fleet(replay, time, followed, follow))}
        ${details ? panel("costs", inUnit(replay.tree ? "Expected costs" : "Costs", replay.units.money), nothing, costs(replay)) : nothing}`;
    const choose = (id: string): void => void (this.scenario = id);
    const scenarios = (): unknown =>
      replay.tree && this.treeView?.scenarios({ replay, plan, planned, compact, choose });
    return html`${guard([replay, plan, planned, compact, this.treeView], scenarios)}${this.clock.render(replay)}
      <div class="columns">
        <div class="column side">${this.side ? guard([this.side], () => this.side) : overview}</div>
        <div class="column">
          ${planned ? panel("timeline", "Ships", [shipLegend(replay), forkLegend(replay)], this.chart(rows.ships)) : nothing}
          ${planned ? delays : nothing}
          ${rows.orders.length > 0 ? panel("orders", "Orders", orderLegend(replay, planned), this.chart(rows.orders)) : nothing}
          ${rows.tanks.length > 0 ? panel("tanks", tanksTitle, [tankLegend(replay, !!this.stress), fanLegend(replay)], this.chart(rows.tanks)) : nothing}
          ${details ? panel("cargo", inUnit("Cargo aboard", replay.units.quantity), products, this.chart(rows.holds)) : nothing}
        </div>
      </div>
      ${details && !this.side && replay.cargo ? panel("supplies", "Who supplies whom", only, supplies) : nothing}
      ${details && !this.side ? panel("calls", "Calls", only, calls) : nothing}`;
  }
}

export function planView(work: Work, replay: Replay, compact: boolean, side?: TemplateResult): TemplateResult {
  return html`<ullage-plan-view
    .instance=${work.instance}
    .plan=${work.plan}
    .replay=${replay}
    .side=${side}
    .planned=${shownCalls(work) !== undefined}
    .compact=${compact}
  ></ullage-plan-view>`;
}
