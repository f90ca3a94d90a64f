/** What a demand tree adds to the charts and the map. For any other instance, all of these add nothing. */
import { html, nothing, svg, type SVGTemplateResult, type TemplateResult } from "lit";
import type { Replay, Series } from "../../../src/check/replay.ts";
import { linePath, type Row, type TimeScale } from "../charts/row.ts";
import { figure } from "../format.ts";
import { shipColour } from "../marks.ts";
import { levelAt } from "../moment.ts";
import { describeParting, newsOf, partingsOf } from "./scenario.ts";

const diamond = (x: number, y: number, size: number): string =>
  `M${x},${y - size}l${size},${size}l${-size},${size}l${-size},${-size}z`;

const NEWS_KEY = html`<span><i class="key news"></i>news</span>`;

export const forkLegend = (replay: Replay): TemplateResult | typeof nothing =>
  newsOf(replay).length > 0 ? html`${NEWS_KEY}<span><i class="key parting"></i>routes part</span>` : nothing;

export const fanLegend = (replay: Replay): TemplateResult | typeof nothing =>
  newsOf(replay).length > 0 ? html`${NEWS_KEY}<span><i class="key fan"></i>other scenarios</span>` : nothing;

function newsLines(replay: Replay, x: TimeScale, height: number): SVGTemplateResult {
  const [, width] = x.range();
  const within = newsOf(replay).filter(({ day }) => x(day) >= 0 && x(day) <= width);
  return svg`<path class="news" d=${within.map(({ day }) => `M${x(day)},0v${height}`).join("")} />`;
}

/** The ships' rows, with the days of news and the places where the routes part. */
export function withPartings(replay: Replay, rows: Row[]): Row[] {
  if (!replay.tree) return rows;
  const partings = partingsOf(replay);
  return rows.map((row, i) => {
    const own = partings.filter(({ ship }) => ship === i);
    const near = (time: number): string[] =>
      own
        .filter(({ day }) => Math.abs(day - time) < replay.horizon / 50)
        .map((one) => `Routes part: ${describeParting(one)}`);
    return {
      ...row,
      draw: (x) => svg`${newsLines(replay, x, row.height)}${row.draw(x)}
        <path class="parting" d=${own.map(({ day }) => diamond(x(day), row.height - 5.5, 4.5)).join("")} />`,
      describe: (time) => [...row.describe(time), ...near(time)],
    };
  });
}

/** A tank's levels in every scenario. */
export function fanOf({ tree }: Replay, tank: number): Series[] {
  return tree && tree.scenarios.length > 1 ? tree.scenarios.map(({ tanks }) => tanks[tank].series) : [];
}

export function drawFan(replay: Replay, fan: readonly Series[], x: TimeScale, y: (level: number) => number): unknown {
  if (fan.length === 0) return nothing;
  return svg`${newsLines(replay, x, y(0))}<path class="fan" d=${fan.map((series) => linePath(series, x, y)).join("")} />`;
}

export function describeFan(fan: readonly Series[], time: number): string[] {
  const levels = fan.map((series) => levelAt(series, time));
  const [low, high] = [Math.min(...levels), Math.max(...levels)].map(figure);
  return fan.length > 0 && low !== high ? [`over all scenarios, ${low} to ${high}`] : [];
}

/** On the map, a diamond around each port where routes part. */
export function partingMarkers(
  replay: Replay,
  locate: (port: string) => readonly number[],
  followed?: number,
): unknown[] {
  const partings = partingsOf(replay).filter(({ ship }) => ship === (followed ?? ship));
  return partings.map((parting) => {
    const [x, y] = locate(parting.port);
    return svg`<path class="parting ${shipColour(parting.ship)}" d=${diamond(x, y, 11)}>
      <title>${replay.ships[parting.ship].id}: ${describeParting(parting)}</title>
    </path>`;
  });
}
