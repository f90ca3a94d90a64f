import { nothing, svg, type SVGTemplateResult } from "lit";
import { labelWidth, shortName } from "../labels.ts";
import type { Projection } from "./course.ts";
import { type Box, overlap } from "./geometry.ts";
import type { Layout } from "./layout.ts";

/** A longer name would cover too much of the map. */
const LONGEST_NAME = 20;

/** Where a name may stand, best first. Below the port lie its ships. */
function boxesBeside(x: number, y: number, text: string, width: number): Box[] {
  const length = 1.12 * labelWidth(text);
  const corners = [
    [Math.max(Math.min(2, x - 8), Math.min(x - length / 2, Math.max(width - 2, x + 8) - length)), y - 22],
    [x + 8, y - 8],
    [x - 8 - length, y - 8],
    [x + 12, y + 6],
    [x - 12 - length, y + 6],
  ];
  return corners.map(([left, top]) => ({ left, top, right: left + length, bottom: top + 14 }));
}

/** The ports, each with its name on the first side where that fits. Zooming in makes room for the rest. */
export function portMarkers({ places, unplaced }: Layout, view: Projection): SVGTemplateResult[] {
  const { width } = view.camera;
  const ids = [...places.keys()];
  const taken: Box[] = ids
    .map((id) => view.locate(id))
    .map(([x, y]) => ({ left: x - 4, top: y - 4, right: x + 4, bottom: y + 4 }));
  return ids.map((id) => {
    const [x, y] = view.locate(id);
    const name = unplaced.has(id) ? `${id} (no position)` : id;
    const label = (id.length > LONGEST_NAME ? [shortName(id)] : [name, shortName(id)])
      .flatMap((text) => boxesBeside(x, y, text, width).map((box) => ({ text, box })))
      .find(({ box }) => box.left >= 0 && box.right <= width && !taken.some((other) => overlap(box, other)));
    if (label) taken.push(label.box);
    return svg`<g class="harbour">
      <circle cx=${x} cy=${y} r="4.5"><title>${name}</title></circle>
      ${label ? svg`<text x=${(label.box.left + label.box.right) / 2} y=${label.box.top + 11}>${label.text}</text>` : nothing}
    </g>`;
  });
}
