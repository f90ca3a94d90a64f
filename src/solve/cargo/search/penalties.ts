import type { Problem } from "../problem.ts";
import { CRUMB, type Fleet } from "./fleet.ts";

/** In voyage costs: the least penalty for a shipload left short, for an order that is short at all, and for a lull. */
const LEAST = { perUnit: 0.8, perOrder: 0.01, perLull: 0.15 };

/** As multiples of the least: where a penalty starts, and the most that it reaches. */
const [FIRST, MOST] = [3, 1000];

/** What a step multiplies a penalty by while its rule is broken, and while it is kept. */
const [RISE, FALL] = [1.05, 0.99];

/** What search pays for breaking a rule. A penalty rises for as long as its rule is broken, and then falls slowly. */
export class Penalties {
  /** By order, for a unit of weight left short. */
  readonly perUnit: Float64Array;
  /** For each order that is short at all. */
  readonly perOrder: number;
  /** For each time that a ship lies idle between voyages for longer than it may. */
  perLull = 0;
  private readonly floors: number[];

  /** `scale` is the cost of a plain voyage. */
  constructor(
    { orders }: Problem,
    private readonly scale: number,
  ) {
    // A small order takes as much of a detour as a large one.
    this.floors = orders.map(({ quantity }) => (LEAST.perUnit * scale) / Math.min(1, 3 * quantity || 1));
    this.perUnit = new Float64Array(orders.length);
    this.perOrder = LEAST.perOrder * scale;
    this.reset();
  }

  reset(): void {
    this.perUnit.set(this.floors.map((floor) => FIRST * floor));
    this.perLull = FIRST * LEAST.perLull * this.scale;
  }

  shortage(order: number, short: number): number {
    return this.perUnit[order] * short + (short > CRUMB ? this.perOrder : 0);
  }

  adapt({ short, hasLull }: Fleet): void {
    // Among many orders, each is tried less often in a step.
    const pace = Math.min(1, 20 / short.length);
    const adapted = (penalty: number, floor: number, broken: boolean): number =>
      Math.max(floor, Math.min(penalty * (broken ? RISE : FALL ** pace), MOST * floor));
    this.floors.forEach((floor, o) => (this.perUnit[o] = adapted(this.perUnit[o], floor, short[o] > CRUMB)));
    this.perLull = adapted(this.perLull, LEAST.perLull * this.scale, hasLull);
  }
}
