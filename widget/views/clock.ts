import { html, type ReactiveController, type ReactiveControllerHost, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Replay } from "../../src/check/replay.ts";
import { elapsed, moment } from "./format.ts";
import { iconButton } from "./icons.ts";

/** The stretch of time that the charts show. */
export interface Span {
  from: number;
  until: number;
}

/** Playing crosses the charts in this many seconds, or in longer ones for a long span. */
const playSeconds = (length: number): number => Math.min(60, 12 + length / 3);

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

/** The one time cursor of all views, and the span around it. */
export class Clock implements ReactiveController {
  time = 0;
  span: Span = { from: 0, until: 1 };
  private horizon = 1;
  private frame?: number;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  hostDisconnected(): void {
    this.pause();
  }

  private get length(): number {
    return this.span.until - this.span.from;
  }

  reset(horizon: number): void {
    this.pause();
    this.time = 0;
    this.horizon = horizon;
    this.span = { from: 0, until: horizon };
  }

  private showSpan(from: number, length: number): void {
    const start = clamp(from, 0, this.horizon - length);
    this.span = { from: start, until: start + length };
  }

  /** Moves the cursor. The span turns a page when the cursor leaves it. */
  readonly seek = (time: number): void => {
    this.time = clamp(time, 0, this.horizon);
    if (this.time > this.span.until + 1e-9) this.showSpan(this.time - 0.1 * this.length, this.length);
    if (this.time < this.span.from) this.showSpan(this.time - 0.9 * this.length, this.length);
    this.host.requestUpdate();
  };

  private lengthAt(factor: number): number {
    return clamp(this.length / factor, Math.min(1, this.horizon), this.horizon);
  }

  private zoom(factor: number): void {
    const length = this.lengthAt(factor);
    this.showSpan(this.time - length / 2, length);
    this.host.requestUpdate();
  }

  /**
   * Over a chart, Ctrl and the wheel zoom about the pointer, as does a pinch on a trackpad. Scrolling sideways moves the
   * span, and any other scrolling is the page's.
   */
  readonly wheel = (event: WheelEvent): void => {
    const { left, width } = (event.currentTarget as Element).getBoundingClientRect();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    const { span, length } = this;
    const sideways = event.shiftKey ? event.deltaX || event.deltaY : event.deltaX;
    if (event.ctrlKey || event.metaKey) {
      const next = this.lengthAt(2 ** clamp((-event.deltaY * pixels) / 100, -0.5, 0.5));
      this.showSpan(span.from + ((event.clientX - left) / width) * (length - next), next);
    } else if (length < this.horizon && (event.shiftKey || Math.abs(sideways) > Math.abs(event.deltaY)))
      this.showSpan(span.from + (length * sideways * pixels) / width, length);
    else return;
    event.preventDefault();
    this.seek(clamp(this.time, this.span.from, this.span.until));
  };

  private play(): void {
    if (this.time >= this.horizon) this.seek(0);
    let last: number | undefined;
    const step = (now: number): void => {
      // A background tab gets no frames, and should come back where it was.
      const seconds = Math.min(now - (last ?? now), 250) / 1000;
      last = now;
      this.seek(this.time + (seconds * this.length) / playSeconds(this.length));
      this.frame = this.time < this.horizon ? requestAnimationFrame(step) : undefined;
    };
    this.frame = requestAnimationFrame(step);
    this.host.requestUpdate();
  }

  private pause(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
    this.host.requestUpdate();
  }

  render(replay: Replay): TemplateResult {
    const { time, span, horizon, length } = this;
    const steps = replay.units.time === "period" ? 1 : length > 40 ? 4 : 24;
    const percent = (part: number): string => `${(100 * part) / horizon}%`;
    return html`<div class="clock" part="clock">
      ${this.frame === undefined ? iconButton("play", "Play", () => this.play()) : iconButton("pause", "Pause", () => this.pause())}
      <p class="now">
        <strong>${moment(replay, time)}</strong><span class="muted">${replay.startDate && elapsed(replay, time)}</span>
      </p>
      <div
        class="track"
        .style=${length < horizon ? `--from: ${percent(span.from)}; --until: ${percent(span.until)}` : ""}
      >
        <input
          type="range"
          aria-label="Time"
          aria-valuetext=${moment(replay, time)}
          max=${Math.ceil(horizon * steps)}
          .value=${live(String(Math.round(time * steps)))}
          @input=${({ target }: Event) => this.seek((target as HTMLInputElement).valueAsNumber / steps)}
        />
      </div>
      ${iconButton("minus", "Show more time", () => this.zoom(1 / 2), length >= horizon - 1e-9)}
      ${iconButton("plus", "Show less time", () => this.zoom(2), length <= 1 + 1e-9)}
    </div>`;
  }
}
