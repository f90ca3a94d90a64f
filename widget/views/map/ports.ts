import { nothing, svg, type SVGTemplateResult } from "lit";
import { labelWidth } from "../charts/row.ts";
import { type Box, type Camera, overlap } from "./geometry.ts";
import type { Layout } from "./layout.ts";
import type { Locate } from "./routes.ts";

/** The ports, each with its name on the first side where that fits. Zooming in makes room for the rest. */
export function portMarkers({ places, unplaced }: Layout, locate: Locate, { width }: Camera): SVGTemplateResult[] {
  const ids = [...places.keys()];
  const taken: Box[] = ids.map(locate).map(([x, y]) => ({ left: x - 4, top: y - 4, right: x + 4, bottom: y + 4 }));
  return ids.map((id) => {
    const [x, y] = locate(id);
    const name = unplaced.has(id) ? `${id} (no position)` : id;
    const length = 1.12 * labelWidth(name);
    const sides = [
      [Math.max(2, Math.min(x - length / 2, width - length - 2)), y - 22],
      [x + 8, y - 8],
      [x - 8 - length, y - 8],
      [x + 12, y + 6],
      [x - 12 - length, y + 6],
    ];
    const label = sides
      .map(([left, top]): Box => ({ left, top, right: left + length, bottom: top + 14 }))
      .find((box) => box.left >= 0 && box.right <= width && !taken.some((other) => overlap(box, other)));
    const shown = x >= 0 && x <= width ? label : undefined;
    if (shown) taken.push(shown);
    return svg`<g class="harbour">
      <circle cx=${x} cy=${y} r="4.5"><title>${name}</title></circle>
      ${shown ? svg`<text x=${shown.left + length / 2} y=${shown.top + 11}>${name}</text>` : nothing}
    </g>`;
  });
}
