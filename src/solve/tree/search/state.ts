import type { Problem, ShipData } from "../../stock/problem.ts";
import { EMPTY } from "../../stock/search/habits.ts";
import { bestFit, drain, fill } from "../../stock/search/stow.ts";

/** Where the ships, holds, tanks and berths stand. One buffer, so that each branch can start from a copy. */
export class State {
  readonly buffer: Float64Array;
  readonly initial: Float64Array;
  /** By ship: when it may leave, and from where. */
  readonly free: Float64Array;
  readonly position: Float64Array;
  /** By tank, what ships have moved so far. */
  readonly moved: Float64Array;
  /** By port. `calls` are those of the present stage. */
  readonly berthFree: Float64Array;
  readonly calls: Float64Array;
  readonly nextSlot: Float64Array;
  /** By ship. */
  readonly stowage: { product: Float64Array; quantity: Float64Array }[];

  constructor({ ships, tanks, ports }: Problem) {
    const holds = ships.flatMap((ship) => ship.holds);
    this.buffer = new Float64Array(2 * (ships.length + holds.length) + tanks.length + 3 * ports.length);
    let used = 0;
    const part = <T>(items: readonly T[], figure: (item: T) => number = () => 0): Float64Array => {
      this.buffer.set(items.map(figure), used);
      return this.buffer.subarray(used, (used += items.length));
    };
    this.free = part(ships, ({ startTime }) => startTime);
    this.position = part(ships, ({ startPort }) => startPort);
    this.stowage = ships.map((ship) => ({
      product: part(ship.holds, ({ product }) => product),
      quantity: part(ship.holds, ({ quantity }) => quantity),
    }));
    this.moved = part(tanks);
    this.berthFree = part(ports);
    this.calls = part(ports);
    this.nextSlot = part(ports);
    this.initial = this.buffer.slice();
  }

  aboard({ index, holds }: ShipData, product: number): number {
    const stowage = this.stowage[index];
    let total = 0;
    for (let h = 0; h < holds.length; h++) if (stowage.product[h] === product) total += stowage.quantity[h];
    return total;
  }

  /** The space for a product, in its own holds and in the empty ones that may take it. */
  space({ index, holds, capacity }: ShipData, product: number): number {
    const { product: held, quantity } = this.stowage[index];
    let [space, left] = [0, capacity];
    for (let h = 0; h < holds.length; h++) {
      left -= quantity[h];
      if (held[h] === product || (held[h] < 0 && holds[h].allows[product])) space += holds[h].capacity - quantity[h];
    }
    return Math.max(0, Math.min(space, left));
  }

  discharge(ship: ShipData, product: number, amount: number): void {
    drain(this.stowage[ship.index], ship, product, amount);
  }

  /** Tops up the product's own holds, and then takes empty ones. */
  load(ship: ShipData, product: number, amount: number): void {
    const stowage = this.stowage[ship.index];
    for (let left = amount; (left = fill(stowage, ship, product, left)) > EMPTY;) {
      const hold = bestFit(stowage, ship, product, left - EMPTY);
      if (hold < 0) return;
      stowage.product[hold] = product;
    }
  }
}
