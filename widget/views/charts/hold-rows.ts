/** What each compartment holds over time. */
import { html, svg, type SVGTemplateResult } from "lit";
import type { HoldTimeline, Replay, Series } from "../../../src/check/replay.ts";
import { TOLERANCE } from "../../../src/model/limits.ts";
import { figure, quantity } from "../format.ts";
import { nameWithin } from "../labels.ts";
import { productColour, shipBadge } from "../marks.ts";
import { cargoAt, levelAt } from "../moment.ts";
import { linePath, type Row, type TimeScale } from "./row.ts";

/** Short enough to see nothing of, and long enough to tell the two sides of a jump apart. */
const INSTANT = 1e-7;

interface Band {
  product: string;
  floor: Series;
  ceiling: Series;
}

/** Each product's band, on top of those before it. */
function stack({ cargo }: HoldTimeline): Band[] {
  const corners = new Set(cargo.flatMap(({ series }) => series.flatMap(([time]) => [time - INSTANT, time])));
  let floor: Series = [...corners].sort((a, b) => a - b).map((time) => [time, 0]);
  return cargo.map(({ product, series }) => {
    const ceiling: Series = floor.map(([time, below]) => [time, below + levelAt(series, time)]);
    const band = { product, floor, ceiling };
    floor = ceiling;
    return band;
  });
}

/** Each unbroken spell with the product aboard, and the corner at which there is most of it. */
function spells({ floor, ceiling }: Band): { from: number; until: number; below: number; level: number }[] {
  const found: ReturnType<typeof spells> = [];
  let aboard = false;
  floor.forEach(([time, below], i) => {
    const [level, wasAboard] = [ceiling[i][1], aboard];
    aboard = level - below > TOLERANCE;
    if (aboard && !wasAboard) found.push({ from: floor[Math.max(i - 1, 0)][0], until: time, below, level });
    const spell = found[found.length - 1];
    if (aboard || wasAboard) spell.until = time;
    if (aboard && level - below > spell.level - spell.below) Object.assign(spell, { below, level });
  });
  return found;
}

function draw(replay: Replay, hold: HoldTimeline, height: number, x: TimeScale): SVGTemplateResult {
  const [, width] = x.range();
  const y = (level: number): number => height - 2 - ((height - 5) * level) / hold.capacity;
  const bands = stack(hold);
  // A compartment has its row to itself, but a product in a pooled hold has only its band.
  const pooled = hold.id === undefined && bands.length > 1;
  const names = (replay.products.length > 1 ? bands : []).flatMap((band) =>
    spells(band).flatMap(({ from, until, below, level }) => {
      const [left, right] = [Math.max(x(from), 0), Math.min(x(until), width)];
      const text = nameWithin(band.product, right - left);
      if (!text || (pooled && y(below) - y(level) < 10)) return [];
      const middle = pooled ? y((below + level) / 2) : height / 2;
      return svg`<text class="lot" x=${(left + right) / 2} y=${middle + 4}>${text}</text>`;
    }),
  );
  return svg`<rect class="hold" y="3" width=${width} height=${height - 5} />
    <text class="scale" x="-5" y="11">${figure(hold.capacity)}</text>
    <svg aria-hidden="true" width=${width} height=${height}>
      ${bands.map(
        ({ product, floor, ceiling }) =>
          svg`<path class="band ${productColour(replay, product)}" d=${linePath([...ceiling, ...floor.toReversed()], x, y)} />`,
      )}
      ${names}
    </svg>`;
}

export function holdRows(replay: Replay, followed?: number): Row[] {
  return replay.ships.flatMap((ship, i) =>
    (i === (followed ?? i) ? ship.holds : []).map((hold): Row => {
      const shipName = html`${shipBadge(i)} ${ship.id}`;
      const pooled = hold.id === undefined;
      const height = pooled && replay.products.length > 1 ? 60 : 30;
      const total = (time: number): number => cargoAt(hold, time).reduce((sum, lot) => sum + lot.quantity, 0);
      return {
        group: pooled ? undefined : { key: ship.id, heading: shipName },
        label: pooled ? shipName : html`${hold.id}`,
        name: `Cargo of ${ship.id} in ${hold.id ?? "its hold"}`,
        title: `${ship.id} ${hold.id ?? ""}`,
        moments: () => hold.cargo.flatMap(({ series }) => series.map(([time]) => time)),
        height,
        draw: (x) => draw(replay, hold, height, x),
        value: (time) => (total(time) > 0 ? quantity(replay, total(time)) : "empty"),
        describe: (time) => [
          ...cargoAt(hold, time).map((lot) => `${quantity(replay, lot.quantity)} ${lot.product}`),
          `room for ${quantity(replay, hold.capacity - total(time))}`,
        ],
      };
    }),
  );
}
