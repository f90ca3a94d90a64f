/** Each product and each ship has one colour in every view, and always a name or a number beside it. */
import { html, type TemplateResult } from "lit";
import type { Replay } from "../../src/check/replay.ts";

const COLOURS = 8;

/** The class that sets `--colour`. */
export const shipColour = (index: number): string => `ship-${(index % COLOURS) + 1}`;
export const productColour = ({ products }: Replay, product: string): string =>
  `product-${(products.indexOf(product) % COLOURS) + 1}`;

export const shipBadge = (index: number): TemplateResult =>
  html`<span class="badge ${shipColour(index)}">${index + 1}</span>`;

export const productSwatch = (replay: Replay, product: string): TemplateResult =>
  html`<span class="swatch ${productColour(replay, product)}"></span>`;

export const OPERATION_SIGNS = { load: "▲", discharge: "▼" } as const;
