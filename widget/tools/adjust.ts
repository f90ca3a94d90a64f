import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { CallTimeline } from "../../src/check/replay.ts";
import type { Voyaging } from "../../src/model/distances.ts";
import { applyEdit, type Edit } from "../../src/revise/edits.ts";
import { isLocked, toggleLock } from "../../src/revise/locks.ts";
import { type CallPlace, hasRoutes, lotsOf, routesOf } from "../../src/revise/routes.ts";
import { define } from "../define.ts";
import type { Desk } from "../desk.ts";
import { takesLocks } from "../revisions.ts";
import { counted, figure, moment, money } from "../views/format.ts";
import { icon } from "../views/icons.ts";
import { OPERATION_SIGNS } from "../views/marks.ts";
import { violations } from "../views/messages.ts";
import { panel } from "../views/panel.ts";
import { planView } from "../views/plan-view.ts";
import { shownCalls } from "../work.ts";
import { callForm, stopsOf } from "./call-form.ts";
import { DeskView } from "./desk-view.ts";
import { action, selectField } from "./fields.ts";
import { signed } from "./measures.ts";
import { lockPanel, rollPanel } from "./replan.ts";

/** One ship's calls, to be edited by hand beside the charts. */
@define("ullage-adjust")
export class AdjustView extends DeskView {
  @property({ attribute: false }) solve!: () => void;
  @state() private place: CallPlace = { ship: 0, index: 0 };
  /** The stop of the next call to be added. */
  @state() private stop = 0;

  private get instance(): Voyaging {
    return this.desk.work!.instance as Voyaging;
  }

  protected override shouldUpdate(): boolean {
    return this.desk.work !== undefined && isAdjustable(this.desk);
  }

  protected override willUpdate(): void {
    const { ships } = this.desk.replay!;
    const ship = Math.min(this.place.ship, ships.length - 1);
    this.place = { ship, index: Math.max(0, Math.min(this.place.index, ships[ship].calls.length - 1)) };
    this.stop = Math.min(this.stop, stopsOf(this.instance).length - 1);
  }

  protected override updated(): void {
    const [list, chosen] = [
      this.querySelector(".route-list"),
      this.querySelector<HTMLElement>("li:has([aria-current='true'])"),
    ];
    // Not scrollIntoView, which would move the page too.
    if (list && chosen)
      list.scrollTop = Math.min(
        chosen.offsetTop,
        Math.max(list.scrollTop, chosen.offsetTop + chosen.offsetHeight - list.clientHeight),
      );
  }

  private edit(edit: Edit, at = this.place): void {
    const { desk } = this;
    const { routes, place } = applyEdit(this.instance, routesOf(desk.replay!), at, edit, desk.locks);
    this.place = place;
    desk.editCalls(routes);
    // The form goes with the ship's last call, and the focus needs somewhere to be.
    if (routes[place.ship].calls.length === 0) this.querySelector("select")!.focus();
  }

  private renderVerdict(): TemplateResult {
    const { desk } = this;
    const [replay, { past, future, previous }] = [desk.replay!, desk.revisions];
    const { length } = replay.violations;
    const change = previous && signed(replay.cost - previous.replay.cost);
    return html`<div class="tally">
        <p class=${length > 0 ? "bad" : "good"}>
          <strong
            >${icon(length > 0 ? "alert" : "check")}
            ${length > 0 ? counted(length, "problem") : "Keeps every rule"}</strong
          >
          <span
            >${money(replay, replay.cost)}
            <span class="muted" title="Against the plan before">${change && `(${change})`}</span></span
          >
        </p>
        ${action("Undo", () => desk.undo(), past.length > 0)}
        ${action("Redo", () => desk.undo(false), future.length > 0)}
      </div>
      <p class="first-problem muted">
        ${replay.violations[0]?.message ?? "The checker replays the plan after each change."}
      </p>`;
  }

  private renderCall(call: CallTimeline, index: number): TemplateResult {
    const { desk, place } = this;
    const replay = desk.replay!;
    const { id } = replay.ships[place.ship];
    const sign = (product: string): string =>
      OPERATION_SIGNS[call.operations.find((work) => work.product === product)!.type];
    const work = [...lotsOf(call)].map(([product, lot]) => `${sign(product)} ${figure(lot)} ${product}`).join("  ");
    const broken = replay.violations.some(({ ship, day }) => ship === id && day === call.start);
    const toggle = (): void => {
      const routes = routesOf(replay);
      desk.lock(toggleLock(routes, desk.locks, routes[place.ship].calls[index]));
    };
    const lock = html`<label class="lock">
      <input
        type="checkbox"
        aria-label="Lock call ${index + 1}"
        .checked=${live(isLocked(desk.locks, id, call))}
        ?disabled=${call.start < (desk.locks?.before ?? 0)}
        @change=${toggle}
      />Lock</label
    >`;
    return html`<li>
      <button aria-current=${index === place.index} @click=${() => (this.place = { ...place, index })}>
        <span
          ><strong>${index + 1}. ${call.port}</strong> ${moment(replay, call.start)}
          ${broken ? html`<b class="key-breach">✕ breaks a rule</b>` : nothing}</span
        >
        <span class="muted">${work}</span>
      </button>
      ${takesLocks(this.instance) ? lock : nothing}
    </li>`;
  }

  private renderCalls(): TemplateResult {
    const { desk, place } = this;
    const replay = desk.replay!;
    const stops = stopsOf(this.instance);
    const { id, calls } = replay.ships[place.ship];
    const call = calls.at(place.index);
    const ships = replay.ships.map((ship, i) => `${i + 1}. ${ship.id}, ${counted(ship.calls.length, "call")}`);
    const add = (index: number) => () => this.edit({ type: "add", stop: stops[this.stop].id }, { ...place, index });
    return html`${this.renderVerdict()}
      <fieldset ?disabled=${desk.run !== undefined}>
        ${selectField("Ship", ships, place.ship, (ship) => (this.place = { ship, index: 0 }))}
        ${
          call
            ? html`<ul class="route-list" aria-label="Calls of ${id}">
                ${calls.map((each, i) => this.renderCall(each, i))}
              </ul>`
            : nothing
        }
        ${call ? callForm(replay, stops, place, (edit) => this.edit(edit), isLocked(desk.locks, id, call)) : nothing}
        <div class="with-action">
          ${selectField(
            replay.cargo ? "New call for" : "New call at",
            stops.map(({ name }) => name),
            this.stop,
            (stop) => (this.stop = stop),
          )}
          ${call ? action("Add before", add(place.index)) : nothing}
          ${action(call ? "Add after" : "Add", add(call ? place.index + 1 : 0))}
        </div>
      </fieldset>
      ${replay.violations.length > 1 ? violations(desk) : nothing}`;
  }

  protected override render(): TemplateResult {
    const { desk } = this;
    const planned = shownCalls(desk.work!) !== undefined;
    return html`${panel("adjust", planned ? "Edit the calls" : "Plan by hand", nothing, this.renderCalls())}
    ${lockPanel(desk, this.solve)} ${rollPanel(desk)}`;
  }
}

const isAdjustable = ({ work }: Desk): boolean =>
  hasRoutes(work!.instance) && work!.instance.ships.length > 0 && stopsOf(work!.instance).length > 0;

export function adjustView(desk: Desk, solve: () => void): TemplateResult {
  const work = desk.work!;
  if (isAdjustable(desk))
    return planView(work, desk.replay!, false, html`<ullage-adjust .desk=${desk} .solve=${solve}></ullage-adjust>`);
  const why = hasRoutes(work.instance)
    ? "There are no calls to make until there is a ship, and a tank or an order."
    : work.instance.kind === "mirplib"
      ? "A MIRPLib plan runs in whole periods under rules of its own, so it cannot be edited, locked or rolled forward here."
      : "A plan for a demand tree has a schedule for each scenario, and they must agree until news comes. It cannot be edited, locked or rolled forward here.";
  return html`<p class="empty">${why}</p>`;
}
