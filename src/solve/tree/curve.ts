import type { Stretch } from "../stock/usage.ts";

/** How much a tank has used or produced since day 0, at the times of one stage. Its end rates hold on beyond them. */
export class Curve {
  private readonly totals: number[];
  /** Whether there is one rate throughout. */
  readonly steady: boolean;
  readonly fastest: number;
  /** For daily counts: the total at the last midnight before the stage, and the least that it can be at the next after. */
  readonly midnights = { before: 0, after: 0 };

  constructor(
    readonly stretches: readonly Stretch[],
    private readonly before: number,
  ) {
    let total = before;
    this.totals = stretches.map(({ from, until, rate }) => (total += rate * (until - from)) - rate * (until - from));
    this.steady = stretches.length === 1;
    this.fastest = Math.max(...stretches.map(({ rate }) => rate));
  }

  private positionOf(time: number): number {
    let i = 0;
    while (i < this.stretches.length - 1 && this.stretches[i].until < time) i++;
    return i;
  }

  by(time: number): number {
    if (this.steady) return this.before + this.fastest * (time - this.stretches[0].from);
    const i = this.positionOf(time);
    return this.totals[i] + this.stretches[i].rate * (time - this.stretches[i].from);
  }

  /** What is used between the stage and those two midnights. */
  get overhang(): number {
    return this.before - this.midnights.before + this.midnights.after - this.by(this.stretches.at(-1)!.until);
  }

  /** The total at the count that opens a day, which may lie just outside the stage. */
  counted(day: number): number {
    if (day < this.stretches[0].from) return this.midnights.before;
    return day > this.stretches[this.stretches.length - 1].until ? this.midnights.after : this.by(day);
  }

  /** The last moment at which the total is at most `quantity`. */
  lasts(quantity: number): number {
    let i = this.totals.length - 1;
    while (i > 0 && this.totals[i] > quantity) i--;
    const { from, rate } = this.stretches[i];
    if (rate > 0) return from + (quantity - this.totals[i]) / rate;
    return quantity >= this.totals[i] ? Infinity : -Infinity;
  }

  /** The first moment at which the total is at least `quantity`. */
  reaches(quantity: number): number {
    return this.lasts(quantity - 1e-9);
  }
}
