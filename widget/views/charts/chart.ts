import { ResizeController } from "@lit-labs/observers/resize-controller.js";
import { scaleLinear } from "d3-scale";
import { html, nothing, svg, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { ref } from "lit/directives/ref.js";
import type { Replay } from "../../../src/check/replay.ts";
import { define } from "../../define.ts";
import type { Span } from "../clock.ts";
import { moment } from "../format.ts";
import { labelWidth } from "../labels.ts";
import { paged } from "../panel.ts";
import { HeavyView } from "../view.ts";
import { plainTable, viewTools } from "../view-tools.ts";
import { timeTicks } from "./axis.ts";
import { entriesOf } from "./entries.ts";
import type { Row, TimeScale } from "./row.ts";

const PAGE = 40;
const TABLE_PAGE = 20;

/** Rows over one time axis, with the cursor across them. Only the cursor and the figures change as time moves. */
@define("ullage-chart")
export class Chart extends HeavyView {
  @property({ attribute: false }) replay!: Replay;
  @property({ attribute: false }) rows: Row[] = [];
  @property({ attribute: false }) span!: Span;
  @property({ attribute: false }) time = 0;
  @property({ attribute: false }) seek!: (time: number) => void;
  @property({ attribute: false }) wheel?: (event: WheelEvent) => void;
  @state() private page = 0;
  @state() private tabular = false;
  @state() private tip?: { row: Row; time: number; top: number };

  private readonly width = new ResizeController(this, {
    target: null,
    callback: (entries): number => entries.at(-1)?.contentRect.width ?? this.width.value ?? 0,
  });
  private readonly measure = (axis?: Element): void => axis && this.width.observe(axis);

  protected get subject(): unknown[] {
    return [this.rows, this.span, this.width.value];
  }

  private point(event: PointerEvent, row: Row, x: TimeScale): void {
    const plot = event.currentTarget as HTMLElement;
    const time = x
      .copy()
      .clamp(true)
      .invert(event.clientX - plot.getBoundingClientRect().left);
    if (event.type === "pointerdown") plot.setPointerCapture(event.pointerId);
    if (event.buttons === 1) this.seek(time);
    this.tip = { row, time, top: plot.offsetTop };
  }

  private renderTip(x: TimeScale): TemplateResult | typeof nothing {
    if (!this.tip) return nothing;
    const { row, time, top } = this.tip;
    const [, width] = x.range();
    return html`<div class="tip" .style=${`left: ${x(time)}px; top: ${top}px; --share: ${x(time) / width}`}>
      <strong>${moment(this.replay, time)}</strong>${row.describe(time).map((line) => html`<p>${line}</p>`)}
    </div>`;
  }

  private renderFoot(pager: unknown): TemplateResult {
    const toggle = (): void => void ([this.tabular, this.page] = [!this.tabular, 0]);
    return html`<div class="chart-foot">${pager}${viewTools(this.tabular, toggle)}</div>`;
  }

  private renderTable(): [TemplateResult, unknown] {
    const { replay, rows, span } = this;
    const entries = entriesOf(rows, span, scaleLinear([span.from, span.until], []).ticks());
    const { items, pager } = paged(entries, TABLE_PAGE, this.page, (page) => (this.page = page));
    const lines = items.map(({ row, time }) => [
      row.title ?? row.name,
      moment(replay, time),
      row.describe(time).join("; "),
    ]);
    return [plainTable("The chart's figures", ["Of", "When", "State"], lines), pager];
  }

  protected override render(): TemplateResult {
    const [content, pager] = this.tabular ? this.renderTable() : this.renderChart();
    return html`${content}${this.renderFoot(pager)}`;
  }

  private renderChart(): [TemplateResult, unknown] {
    const { replay, span, time } = this;
    const width = this.width.value ?? 0;
    const x = scaleLinear([span.from, span.until], [0, width]);
    const ticks = timeTicks(replay, x);
    const grid = ticks.map(({ at }) => `M${Math.round(at) + 0.5},0v200`).join("");
    const { items, pager } = paged(
      this.rows,
      this.printing ? this.rows.length || 1 : PAGE,
      this.page,
      (page) => (this.page = page),
    );
    // Paper is narrower than the screen, and the drawing is scaled to it.
    const box = (height: number): string | typeof nothing => (this.printing ? `0 0 ${width} ${height}` : nothing);
    let labelled = -Infinity;
    const tickLabel = ({ at, label }: (typeof ticks)[number]): unknown => {
      const half = labelWidth(label) / 2;
      const middle = Math.max(half, Math.min(at, width - half));
      if (middle - half < labelled + 4) return nothing;
      labelled = middle + half;
      return svg`<text x=${middle} y="13">${label}</text>`;
    };
    const renderRow = (row: Row, i: number): TemplateResult => {
      const point = (event: PointerEvent): void => this.point(event, row, x);
      const heading = row.group && row.group.key !== items[i - 1]?.group?.key;
      return html`${heading ? html`<div class="group">${row.group!.heading}</div>` : nothing}
        <div class="label"><span class="name">${row.label}</span><span class="value">${row.value?.(time)}</span></div>
        <div
          class="plot"
          @pointerdown=${point}
          @pointermove=${point}
          @wheel=${this.wheel}
          @pointerleave=${() => (this.tip = undefined)}
        >
          <svg height=${row.height} viewBox=${box(row.height)} role="img" aria-label=${row.name}>
            <path class="grid" d=${grid} />
            ${guard([row, span, width], () => (width > 0 ? row.draw(x) : nothing))}
          </svg>
        </div>`;
    };
    const chart = html`<div class="chart">
      <div class="axis-name muted">${replay.startDate ? "" : replay.units.time}</div>
      <div class="axis" ${ref(this.measure)}>
        <svg height="20" viewBox=${box(20)} aria-hidden="true">${ticks.map(tickLabel)}</svg>
      </div>
      ${items.map(renderRow)}
      <div class="overlay">
        <div class="cursor" .style=${`translate: ${x(time)}px`}></div>
        ${this.renderTip(x)}
      </div>
    </div>`;
    return [chart, pager];
  }
}
