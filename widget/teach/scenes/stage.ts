import { html, type TemplateResult } from "lit";
import type { Replay } from "../../../src/check/replay.ts";
import type { StockInstance } from "../../../src/model/stock.ts";

/** What a scene is drawn with. */
export interface Stage {
  instance: StockInstance;
  /** The instance with no ship sailing. */
  idle: Replay;
  /** What the lecturer has pointed at during this step: a time in the charts, or a node of a network. */
  pointed?: number;
  point(at: number): void;
  redraw(): void;
}

/** A drawing that grows with its panel. On a narrow screen it scrolls rather than shrink past reading. */
export function drawing(name: string, width: number, height: number, content: unknown): TemplateResult {
  return html`<div class="drawing" tabindex="0" role="group" aria-label=${name}>
    <svg viewBox="0 0 ${width} ${height}" aria-hidden="true" .style=${`--width: ${width}; --height: ${height}`}>
      ${content}
    </svg>
  </div>`;
}
