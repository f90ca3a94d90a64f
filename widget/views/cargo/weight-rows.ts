/** The weight aboard each ship, against the limit of each leg. */
import { html, nothing, svg, type SVGTemplateResult } from "lit";
import type { CallTimeline, LegLoad, Replay } from "../../../src/check/replay.ts";
import { TOLERANCE } from "../../../src/model/limits.ts";
import { holdRows } from "../charts/hold-rows.ts";
import type { Row, TimeScale } from "../charts/row.ts";
import { figure, quantity } from "../format.ts";
import { labelWidth } from "../labels.ts";

/** Room above the hold for the names of the limits. */
const HEADROOM = 12;

export const LEG_LIMIT_LEGEND = html`<span><i class="key leg-limit"></i>limit on the leg</span>`;

type Leg = LegLoad & CallTimeline;

function cause({ limitedBy, from, port }: Leg): string {
  const draft = `draft at ${limitedBy === "maxCargoOut" ? from : port}`;
  return limitedBy === "maxCargoIn" || limitedBy === "maxCargoOut" ? draft : limitedBy;
}

function drawLimits(legs: readonly Leg[], y: (weight: number) => number, x: TimeScale): SVGTemplateResult[] {
  const [, width] = x.range();
  return legs.flatMap((leg) => {
    const [left, right] = [Math.max(0, x(leg.depart)), Math.min(width, x(leg.arrive))];
    if (right <= left) return [];
    const level = y(Math.max(0, leg.limit));
    const text = [`${cause(leg)}: `, `${cause(leg).split(" ")[0]}: `, ""]
      .map((name) => name + figure(leg.limit))
      .find((form) => labelWidth(form) <= right - left);
    return svg`<path class="leg-limit" d="M${left},${level}H${right}" />
      ${text ? svg`<text x=${(left + right) / 2} y=${level - 4} text-anchor="middle">${text}</text>` : nothing}
      ${leg.weight > leg.limit + TOLERANCE ? svg`<path class="breach" d="M${right - 4},${level - 4}l8,8m0,-8l-8,8" />` : nothing}`;
  });
}

export function weightRows(replay: Replay, followed?: number): Row[] {
  return holdRows(replay, followed).map((row, i) => {
    const ship = followed ?? i;
    const { calls, holds } = replay.ships[ship];
    const legs = calls
      .map((call, c) => ({ ...call, ...replay.cargo!.legs[ship][c] }))
      .filter(({ weight, distance }) => weight > TOLERANCE && distance > 0);
    const y = (weight: number): number => HEADROOM + row.height - 2 - ((row.height - 5) * weight) / holds[0].capacity;
    return {
      ...row,
      height: row.height + HEADROOM,
      draw: (x) => svg`<g transform="translate(0 ${HEADROOM})">${row.draw(x)}</g>${drawLimits(legs, y, x)}`,
      describe(time) {
        const leg = legs.find(({ depart, arrive }) => depart <= time && time < arrive);
        if (!leg) return row.describe(time);
        const limit = `${quantity(replay, leg.weight)} aboard to ${leg.port}, limit ${quantity(replay, leg.limit)} (${cause(leg)})`;
        // The hold's own last line is the room in it, which the leg may not allow.
        return [...row.describe(time).slice(0, -1), limit];
      },
    };
  });
}
