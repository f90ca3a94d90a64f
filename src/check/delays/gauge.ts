import type { RateSteps } from "../stock/tanks.ts";

/** What a tank has used or produced since day 0, at any time, even past the horizon. */
export class Gauge {
  private readonly steps: { from: number; rate: number; total: number }[] = [];

  constructor(rates: RateSteps) {
    for (const [from, rate] of rates)
      if (rate !== this.steps.at(-1)?.rate) this.steps.push({ from, rate, total: from > 0 ? this.read(from) : 0 });
  }

  /** The last step whose time or total is below the value, or else the first. */
  private before(key: "from" | "total", value: number): number {
    let [low, high] = [0, this.steps.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.steps[middle][key] < value) low = middle;
      else high = middle;
    }
    return low;
  }

  read(time: number): number {
    const { from, rate, total } = this.steps[this.steps.length === 1 ? 0 : this.before("from", time)];
    return total + rate * (time - from);
  }

  /** When the reading first comes to a quantity. `Infinity` if it never does. */
  when(quantity: number): number {
    const { from, rate, total } = this.steps[this.before("total", quantity)];
    return quantity <= 0 ? 0 : from + (quantity - total) / rate;
  }

  /** The soonest that an even flow of some `days` can start, if the reading must keep ahead of it from `low` to `high`. */
  soonestFlow(low: number, high: number, days: number): number {
    let start = Math.max(this.when(low), this.when(high) - days);
    for (let step = this.before("total", low) + 1; this.steps[step]?.total < high; step++) {
      const { from, total } = this.steps[step];
      if (total >= low) start = Math.max(start, from - (days * (total - low)) / (high - low));
    }
    return start;
  }
}
