/**
 * The lesser of two costs, with the corner rounded off where they are within `softness` of each other.
 * It is concave, smooth and never above the minimum, so a dynamic program built on it has a gradient.
 */
export function blend(a: number, b: number, softness: number): number {
  const overlap = softness - Math.abs(a - b);
  const least = a < b ? a : b;
  return overlap > 0 ? least - (overlap * overlap) / (4 * softness) : least;
}

/** The slope of `blend` in `cost`: the share of a flow that takes it rather than its rival. */
export function shareOf(cost: number, rival: number, softness: number): number {
  const lead = rival - cost;
  return lead <= -softness ? 0 : lead >= softness ? 1 : 0.5 + lead / (2 * softness);
}

/** A choice among costs that are blended in turn, and the share of the flow that each then takes. */
export class Choice {
  private readonly kept: Float64Array;
  private size = 0;
  private value = 0;
  /** By the order in which the options were given. Valid after `divide`. */
  readonly flows: Float64Array;

  constructor(most: number) {
    this.kept = new Float64Array(most);
    this.flows = new Float64Array(most);
  }

  begin(cost: number): void {
    this.value = cost;
    this.size = 1;
  }

  or(cost: number, softness: number): void {
    this.kept[this.size++] = 1 - shareOf(cost, this.value, softness);
    this.value = blend(this.value, cost, softness);
  }

  divide(flow: number): void {
    for (let i = this.size - 1; i > 0; i--) {
      this.flows[i] = flow * (1 - this.kept[i]);
      flow *= this.kept[i];
    }
    this.flows[0] = flow;
  }
}
