import type { Split } from "./decomposition.ts";

class Average {
  private sum = 0;
  private count = 0;

  add(value: number): void {
    this.sum += value;
    this.count++;
  }

  or(fallback: number): number {
    return this.count > 0 ? this.sum / this.count : fallback;
  }
}

/** Learns how much each split raises the bound for a unit of distance, on either side. */
export class Pseudocosts {
  private readonly byKey = new Map<string, [Average, Average]>();
  private readonly overall = new Average();

  record({ key, distances }: Split<unknown>, side: number, gain: number): void {
    const rate = Math.max(0, gain) / Math.max(distances[side], 1e-3);
    if (!this.byKey.has(key)) this.byKey.set(key, [new Average(), new Average()]);
    this.byKey.get(key)![side].add(rate);
    this.overall.add(rate);
  }

  gain({ key, distances }: Split<unknown>, side: number): number {
    const usual = this.overall.or(1);
    return distances[side] * ((this.byKey.get(key)?.[side].or(usual) ?? usual) + 0.01 * usual + 1e-9);
  }

  /** The split whose two expected gains have the largest product. */
  choose<D>(splits: readonly Split<D>[]): Split<D> {
    const scores = splits.map((split) => this.gain(split, 0) * this.gain(split, 1));
    return splits[scores.reduce((best, score, i) => (score > scores[best] ? i : best), 0)];
  }
}
