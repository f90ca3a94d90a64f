import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { assumedDelays, SCENARIOS, stress, USUAL_CONGESTION, USUAL_WEATHER } from "../../../src/check/delays/stress.ts";
import type { CallName, Replay, StressReport, TankRisk } from "../../../src/check/replay.ts";
import type { StockInstance } from "../../../src/model/stock.ts";
import { define } from "../../define.ts";
import { moment, percent, quantity, whole } from "../format.ts";
import { productSwatch } from "../marks.ts";
import { paged } from "../panel.ts";
import { View } from "../view.ts";
import { assumptionFields, type Assumptions, inWords } from "./assumptions.ts";

/** How long it works before it lets the page draw, in milliseconds. */
const SLICE = 25;

const PAGE = 8;

/** Tests the plan, and again whenever the plan or the assumptions change. */
@define("ullage-stress")
export class StressView extends View {
  @property({ attribute: false }) instance!: StockInstance;
  @property({ attribute: false }) replay!: Replay;
  @property({ attribute: false }) leaf?: string;
  @property({ attribute: false }) seek!: (time: number) => void;
  @property({ attribute: false }) show!: (report?: StressReport) => void;
  @state() private assumptions: Assumptions = { weather: USUAL_WEATHER, congestion: USUAL_CONGESTION };
  @state() private report?: StressReport;
  @state() private page = 0;

  private timer?: ReturnType<typeof setTimeout>;

  private test(): void {
    const { instance, replay, leaf, assumptions } = this;
    clearTimeout(this.timer);
    this.show(undefined);
    if (replay.violations.length > 0) return;
    const delays = assumedDelays(instance, assumptions.weather, assumptions.congestion);
    const steps = stress(instance, replay, { delays, scenarios: SCENARIOS, seed: 1, leaf });
    const work = (): void => {
      const until = performance.now() + SLICE;
      let step = steps.next();
      while (!step.done && performance.now() < until) step = steps.next();
      if (step.done) this.show((this.report = step.value));
      else this.timer = setTimeout(work);
    };
    this.timer = setTimeout(work);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.hasUpdated) this.test();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearTimeout(this.timer);
    this.show(undefined);
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("instance")) this.report = undefined;
    if (["replay", "leaf", "assumptions"].some((name) => changed.has(name))) this.test();
  }

  private callLink({ ship, port, start }: CallName): TemplateResult {
    const name = `${ship} at ${port}, ${moment(this.replay, start)}`;
    return html`<button class="link" @click=${() => this.seek(start)}>${name}</button>`;
  }

  private renderRisk({ port, product, role, chance, depth, lateCall }: TankRisk): TemplateResult {
    return html`<tr>
      <th scope="row">${productSwatch(this.replay, product)}${product} at ${port}</th>
      <td class="number">${percent(chance)}</td>
      <td class="share"><span .style=${`width: ${100 * chance}%`}></span></td>
      <td class="number">${quantity(this.replay, depth)} ${role === "demand" ? "short" : "too full"}</td>
      <td>${this.callLink(lateCall!)}</td>
    </tr>`;
  }

  private renderReport({ scenarios, chance, blame, tanks }: StressReport): TemplateResult {
    const risks = tanks.filter((tank) => tank.chance > 0).sort((a, b) => b.chance - a.chance);
    const { items, pager } = paged(risks, PAGE, this.page, (page) => (this.page = page));
    const safe = tanks.length - risks.length;
    const table = html`<div class="scroller plain" tabindex="0" role="group" aria-label="Tanks at risk">
        <table>
          <thead>
            <tr>
              <th scope="col">Tank</th>
              <th scope="col" colspan="2">Chance</th>
              <th scope="col" class="number">Then typically</th>
              <th scope="col">Most often too late</th>
            </tr>
          </thead>
          <tbody>
            ${items.map((risk) => this.renderRisk(risk))}
          </tbody>
        </table>
      </div>
      ${pager}`;
    const others =
      safe === 1 ? "The one other tank stays within its limits." : `The other ${safe} tanks stay within their limits.`;
    return html`<p role="status">
        <strong
          >${chance > 0 ? `A tank runs short in ${percent(chance)} of` : "No tank runs short in"} ${whole(scenarios)}
          scenarios.</strong
        >
        ${blame ? html`Most to blame is ${this.callLink(blame)}: the time lost before this call causes ${whole(100 * blame.share)}% of all that is short.` : nothing}
      </p>
      ${risks.length > 0 ? table : nothing}
      <p class="muted">
        ${risks.length > 0 && safe > 0 ? others : nothing} Every call keeps its quantities and its turn, and starts as
        early as it can. The band on each tank’s chart holds nine scenarios in ten.
      </p>`;
  }

  protected override render(): TemplateResult {
    const { instance, replay, report, assumptions } = this;
    if (replay.violations.length > 0) return html`<p>This plan breaks a rule even with no delay. Mend that first.</p>`;
    const delays = assumedDelays(instance, assumptions.weather, assumptions.congestion);
    return html`${report ? this.renderReport(report) : html`<p>Playing ${whole(SCENARIOS)} scenarios…</p>`}
      <p class="muted">
        ${instance.delays ? "The delays are those of the data." : "The data states no delays, so some are assumed."}
        ${inWords(delays)}
      </p>
      ${instance.delays ? nothing : assumptionFields(assumptions, (changed) => (this.assumptions = changed))}`;
  }
}
