/** Each tank's level against its limits. */
import { scaleLinear } from "d3-scale";
import { html, nothing, svg, type SVGTemplateResult, type TemplateResult } from "lit";
import type { Replay, TankRisk, TankTimeline, Violation } from "../../../src/check/replay.ts";
import { figure, quantity } from "../format.ts";
import { productColour, productSwatch } from "../marks.ts";
import { levelAt } from "../moment.ts";
import { describeFan, drawFan, fanOf } from "../tree/marks.ts";
import { areaPath, linePath, type Row, type TimeScale } from "./row.ts";

const HEIGHT = 54;

export function tankLegend({ tanks, violations }: Replay, banded = false): TemplateResult {
  return html`<span><i class="key limit"></i>minimum, maximum</span>
    ${banded ? html`<span><i class="key band"></i>9 in 10 delay scenarios</span>` : nothing}
    ${tanks.some(({ endMin }) => endMin !== undefined) ? html`<span><i class="key closing"></i>closing minimum</span>` : nothing}
    ${violations.length > 0 ? html`<span><b class="key-breach">✕</b>limit broken</span>` : nothing}`;
}

function draw(
  replay: Replay,
  tank: TankTimeline,
  breaches: readonly Violation[],
  x: TimeScale,
  risk?: TankRisk,
): SVGTemplateResult {
  const { series, min, max, endMin } = tank;
  const fan = fanOf(replay, replay.tanks.indexOf(tank));
  const top =
    [series, ...fan]
      .flat()
      .reduce((highest, [, level]) => Math.max(highest, level), Math.max(max ?? 0, endMin ?? 0, min)) || 1;
  const y = scaleLinear([0, top], [HEIGHT - 4, 6]);
  const [, width] = x.range();
  const limit = (level: number, labelY: number): SVGTemplateResult =>
    svg`<path class="limit" d="M0,${y(level)}H${width}" /><text class="scale" x="-5" y=${labelY + 3}>${figure(level)}</text>`;
  const cross = ({ day }: Violation): string =>
    `M${x(day) - 4},${Math.min(y(levelAt(series, day)), HEIGHT - 6) - 4}l8,8m0,-8l-8,8`;
  return svg`<svg aria-hidden="true" class=${productColour(replay, tank.product)} width=${width} height=${HEIGHT - 3}>
      <path class="level-area" d=${areaPath(series, x, y)} />
      ${risk ? svg`<path class="band" d="${linePath([...risk.high, ...risk.low.toReversed()], x, y)}z" />` : nothing}
      ${drawFan(replay, fan, x, y)}
      <path class="level" d=${linePath(series, x, y)} />
      ${endMin === undefined ? nothing : svg`<path class="closing" d="M${x(replay.horizon)},${y(endMin) - 4.5}v9l-7,-4.5z" />`}
    </svg>
    ${max === undefined ? svg`<text class="scale" x="-5" y="9">${figure(top)}</text>` : limit(max, y(max))}
    ${limit(min, Math.max(y(min), y(max ?? top) + 11))}
    <path class="breach" d=${breaches
      .filter(({ day }) => x(day) >= 0 && x(day) <= width + 1)
      .map(cross)
      .join("")} />`;
}

function describe(replay: Replay, { series, min, max, endMin, port, product }: TankTimeline, time: number): string[] {
  const level = levelAt(series, time);
  const limits = [`minimum ${figure(min)}`];
  if (max !== undefined) limits.push(`maximum ${figure(max)}`, `ullage ${figure(max - level)}`);
  if (endMin !== undefined) limits.push(`closing minimum ${figure(endMin)}`);
  return [`${quantity(replay, level)} ${product} at ${port}`, limits.join(", ")];
}

export function tankRows(replay: Replay, risks?: readonly TankRisk[]): Row[] {
  return replay.tanks.map((tank, i) => {
    const risk = risks?.[i];
    const band = (time: number): string[] =>
      risk ? [`with delays, ${figure(levelAt(risk.low, time))} to ${figure(levelAt(risk.high, time))}`] : [];
    const { port, product, role, series } = tank;
    const supply = role === "supply" ? html` <span class="muted">supply</span>` : nothing;
    const breaches = (): Violation[] =>
      replay.violations.filter((broken) => !broken.ship && broken.port === port && broken.product === product);
    return {
      group: { key: port, heading: html`${port}` },
      label: html`${productSwatch(replay, product)}${product}${supply}`,
      name: `Level of ${product} at ${port}, from ${figure(series[0][1])} to ${figure(series[series.length - 1][1])}`,
      title: `${product} at ${port}`,
      moments: () => series.map(([time]) => time),
      height: HEIGHT,
      draw: (x) => draw(replay, tank, breaches(), x, risk),
      value: (time) => quantity(replay, levelAt(series, time)),
      describe: (time) => [...describe(replay, tank, time), ...band(time), ...describeFan(fanOf(replay, i), time)],
    };
  });
}
