/** A stretch of time over which a tank's rate is constant. */
export interface Stretch {
  from: number;
  until: number;
  rate: number;
}

/** How much a tank has used or produced since day 0. */
export class Usage {
  private readonly rates: readonly number[];
  private readonly last: number;
  private readonly totals: Float64Array;
  /** The highest rate of any day. */
  readonly fastest: number;
  readonly varies: boolean;

  constructor(rate: number | readonly number[]) {
    const rates = typeof rate === "number" ? [rate] : [...rate];
    while (rates.length > 1 && rates.at(-1) === rates.at(-2)) rates.pop();
    this.rates = rates;
    this.fastest = Math.max(...rates);
    this.last = rates.length - 1;
    this.varies = rates.length > 1;
    this.totals = new Float64Array(rates.length);
    for (let day = 1; day < rates.length; day++) this.totals[day] = this.totals[day - 1] + rates[day - 1];
  }

  by(time: number): number {
    if (this.last === 0) return this.fastest * time;
    const day = time >= this.last ? this.last : time > 0 ? Math.floor(time) : 0;
    return this.totals[day] + this.rates[day] * (time - day);
  }

  /** The last moment at which the total is at most `quantity`. */
  lasts(quantity: number): number {
    let day = 0;
    for (let high = this.last; day < high;) {
      const middle = (day + high + 1) >> 1;
      if (this.totals[middle] <= quantity) day = middle;
      else high = middle - 1;
    }
    if (this.rates[day] > 0) return day + (quantity - this.totals[day]) / this.rates[day];
    return quantity >= this.totals[day] ? Infinity : 0;
  }

  /** The first moment at which the total is at least `quantity`. */
  reaches(quantity: number): number {
    if (quantity <= 0) return 0;
    return this.last === 0 ? quantity / this.fastest : this.lasts(quantity - 1e-9);
  }

  stretches(horizon: number): Stretch[] {
    const stretches: Stretch[] = [];
    this.rates.slice(0, Math.ceil(horizon)).forEach((rate, day) => {
      const previous = stretches.at(-1);
      if (previous?.rate === rate) return;
      if (previous) previous.until = day;
      stretches.push({ from: day, until: horizon, rate });
    });
    return stretches;
  }
}
