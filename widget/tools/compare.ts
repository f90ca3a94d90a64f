import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { replayPlan } from "../../src/check/check.ts";
import { define } from "../define.ts";
import type { Desk } from "../desk.ts";
import { refusal } from "../errors.ts";
import { readFiles } from "../open/files.ts";
import type { Checked } from "../revisions.ts";
import { shipLegend, shipRows } from "../views/charts/ship-rows.ts";
import { tankLegend, tankRows } from "../views/charts/tank-rows.ts";
import { Clock } from "../views/clock.ts";
import { fileButton } from "../views/file-button.ts";
import { figure } from "../views/format.ts";
import { panel } from "../views/panel.ts";
import { nameOf, shownCalls } from "../work.ts";
import { DeskView } from "./desk-view.ts";
import { action } from "./fields.ts";
import { type Measure, measuresOf, signed } from "./measures.ts";

function measureTable(other: Checked, otherName: string, current: Checked): TemplateResult {
  const [before, after] = [measuresOf(other.replay), measuresOf(current.replay)];
  const cell = (measure?: Measure): TemplateResult =>
    html`<td class="number">
      ${measure ? figure(measure.value) : "–"}${measure?.note ? html`<small class="muted">${measure.note}</small>` : nothing}
    </td>`;
  const row = ({ label, part }: Measure): TemplateResult | typeof nothing => {
    const [a, b] = [before, after].map((measures) => measures.find((measure) => measure.label === label));
    if (part && !a?.value && !b?.value) return nothing;
    return html`<tr class=${part ? "part" : ""}>
      <th scope="row">${label}</th>
      ${cell(a)}${cell(b)}
      <td class="number">${a && b ? signed(b.value - a.value) : "–"}</td>
    </tr>`;
  };
  const head = (name: string, { work }: Checked): TemplateResult =>
    html`<th scope="col" class="number">
      ${name}${nameOf(other.work) === nameOf(current.work) ? nothing : html`<small class="muted">${nameOf(work)}</small>`}
    </th>`;
  const onlyBefore = before.filter(({ label }) => !after.some((measure) => measure.label === label));
  return html`<table>
    <thead>
      <tr>
        <td></td>
        ${head(otherName, other)}${head("This plan", current)}
        <th scope="col" class="number">Change</th>
      </tr>
    </thead>
    <tbody>
      ${[...after, ...onlyBefore].map(row)}
    </tbody>
  </table>`;
}

/** The plan that is shown, beside one that was kept or else the one before it. */
@define("ullage-compare")
export class CompareView extends DeskView {
  private readonly clock = new Clock(this);
  private horizon?: number;

  protected override shouldUpdate(): boolean {
    return this.desk.work !== undefined;
  }

  protected override willUpdate(): void {
    const { replay, revisions } = this.desk;
    const horizon = Math.max(replay!.horizon, (revisions.kept ?? revisions.previous)?.replay.horizon ?? 0);
    if (horizon !== this.horizon) this.clock.reset((this.horizon = horizon));
  }

  private keep(kept?: Checked): void {
    this.desk.revisions.kept = kept;
    this.requestUpdate();
  }

  private async keepFiles(files: File[]): Promise<void> {
    try {
      const work = await readFiles(files, { current: this.desk.work!.instance });
      const calls = shownCalls(work);
      if (!calls) throw refusal("There is no plan in it.");
      this.keep({ work, replay: replayPlan(work.instance, calls) });
    } catch (error) {
      this.desk.fail("This could not be compared", error);
    }
  }

  private renderCharts(name: string, { replay }: Checked): TemplateResult {
    const { time, span, seek, wheel } = this.clock;
    const chart = (rowsOf: typeof shipRows): TemplateResult =>
      html`<ullage-chart
        .replay=${replay}
        .rows=${guard([replay], () => rowsOf(replay))}
        .span=${span}
        .time=${time}
        .seek=${seek}
        .wheel=${wheel}
      ></ullage-chart>`;
    return html`<div class="column">
      ${panel("timeline", `${name}: ships`, shipLegend(replay), chart(shipRows))}
      ${replay.tanks.length > 0 ? panel("tanks", `${name}: tank levels`, tankLegend(replay), chart(tankRows)) : nothing}
    </div>`;
  }

  protected override render(): TemplateResult {
    const { desk } = this;
    const { kept, previous } = desk.revisions;
    const current = { work: desk.work!, replay: desk.replay! };
    const planned = shownCalls(current.work) !== undefined;
    const other = planned ? (kept ?? previous) : undefined;
    const name = kept ? "Kept plan" : "Plan before";
    const advice = planned
      ? "Keep this plan. Then edit it, change the data, solve again or open other work, and see the two side by side here."
      : "There is no plan to compare yet. Press Solve, or open one.";
    const content = html`<div class="buttons">
        ${action("Keep this plan", () => this.keep(current), planned)}
        ${fileButton("Compare with a file", "A plan for this instance, or a file that holds both", (files) => void this.keepFiles(files))}
        ${action("Forget the kept plan", () => this.keep(), kept !== undefined)}
        ${action("Go back to the other plan", () => void desk.open(() => other!.work), other !== undefined && other.work !== current.work)}
      </div>
      ${other ? guard([other, current.replay], () => measureTable(other, name, current)) : html`<p class="muted">${advice}</p>`}`;
    return html`${panel("comparison", "Two plans", nothing, content)}
    ${
      other
        ? html`${this.clock.render(current.replay)}
            <div class="halves">${this.renderCharts(name, other)}${this.renderCharts("This plan", current)}</div>`
        : nothing
    }`;
  }
}

export const compareView = (desk: Desk): TemplateResult => html`<ullage-compare .desk=${desk}></ullage-compare>`;
