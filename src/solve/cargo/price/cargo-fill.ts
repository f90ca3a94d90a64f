import { type Lots, type Order, SPECK } from "../problem.ts";

/**
 * The cheapest lots for a pairing under the weight limit alone, which a greedy fill finds. Leaving out the times, the
 * mix's volume and the lesser legs' drafts makes it a bound for every voyage of the pairing.
 */
export class CargoFill {
  /** `Infinity` if the lots cannot match. */
  price = 0;
  /** The price is convex in the limit, so each unit less of it adds at least this. */
  slope = 0;
  private readonly gains: number[] = [];
  private readonly sizes: number[] = [];

  constructor(private readonly orders: readonly Order[]) {}

  /** Each side is sorted by grade, and within a grade by `prices`, which are for a unit of weight. */
  fill(loads: readonly number[], discharges: readonly number[], prices: Float64Array, lots: Lots, limit: number): void {
    const { orders, gains, sizes } = this;
    const { least, most } = lots;
    let price = 0;
    let room = limit;
    let steps = 0;
    this.price = Infinity;
    this.slope = 0;
    for (let i = 0, j = 0; i < loads.length || j < discharges.length;) {
      const grade = Math.min(
        i < loads.length ? orders[loads[i]].grade : Infinity,
        j < discharges.length ? orders[discharges[j]].grade : Infinity,
      );
      // `a` and `b` walk each side from its cheapest order on, and have room up to `loaded` and `discharged` in all.
      let a = i - 1;
      let b = j - 1;
      let loaded = 0;
      let discharged = 0;
      for (; i < loads.length && orders[loads[i]].grade === grade; i++) {
        loaded += least[loads[i]];
        price += least[loads[i]] * prices[loads[i]];
      }
      for (; j < discharges.length && orders[discharges[j]].grade === grade; j++) {
        discharged += least[discharges[j]];
        price += least[discharges[j]] * prices[discharges[j]];
      }
      const leastLoaded = loaded;
      const leastDischarged = discharged;
      const needed = Math.max(loaded, discharged);
      let level = Math.min(loaded, discharged);
      room -= needed;
      for (;;) {
        while (loaded <= level && ++a < i) loaded += most[loads[a]] - least[loads[a]];
        while (discharged <= level && ++b < j) discharged += most[discharges[b]] - least[discharges[b]];
        const next = Math.min(loaded, discharged, level < needed ? needed : Infinity);
        if (next <= level) break;
        const rate =
          (level < leastLoaded ? 0 : prices[loads[a]]) + (level < leastDischarged ? 0 : prices[discharges[b]]);
        if (level < needed) price += rate * (next - level);
        else if (rate >= 0) break;
        else {
          let place = steps++;
          for (; place > 0 && gains[place - 1] < -rate; place--) {
            gains[place] = gains[place - 1];
            sizes[place] = sizes[place - 1];
          }
          gains[place] = -rate;
          sizes[place] = next - level;
        }
        level = next;
      }
      if (level < needed - SPECK) return;
    }
    if (room < -SPECK) return;
    for (let step = 0; step < steps; step++) {
      price -= gains[step] * Math.min(sizes[step], room);
      room -= sizes[step];
      if (room > SPECK) continue;
      this.slope = gains[step];
      break;
    }
    this.price = price;
  }
}
