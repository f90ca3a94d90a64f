import type { Problem, ShipData } from "../../stock/problem.ts";

export const EMPTY = 1e-7;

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
  /** By hold, numbered through the fleet. An empty hold's product is −1. */
  private readonly product: Float64Array;
  private readonly quantity: Float64Array;
  private readonly firstHold: number[] = [0];
  /** If set, hears of all cargo that goes in or out of a hold. */
  onMove: ((product: number, hold: number, amount: number) => void) | undefined = undefined;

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
    this.product = part(holds, ({ product }) => product);
    this.quantity = part(holds, ({ quantity }) => quantity);
    this.moved = part(tanks);
    this.berthFree = part(ports);
    this.calls = part(ports);
    this.nextSlot = part(ports);
    this.initial = this.buffer.slice();
    for (const ship of ships) this.firstHold.push(this.firstHold[ship.index] + ship.holds.length);
  }

  aboard({ index }: ShipData, product: number): number {
    let total = 0;
    for (let hold = this.firstHold[index]; hold < this.firstHold[index + 1]; hold++)
      if (this.product[hold] === product) total += this.quantity[hold];
    return total;
  }

  /** The space for a product, in its own holds and in the empty ones that may take it. */
  space({ index, holds, capacity }: ShipData, product: number): number {
    const first = this.firstHold[index];
    let [space, left] = [0, capacity];
    for (let h = 0; h < holds.length; h++) {
      const held = this.product[first + h];
      left -= this.quantity[first + h];
      if (held === product || (held < 0 && holds[h].allows[product]))
        space += holds[h].capacity - this.quantity[first + h];
    }
    return Math.max(0, Math.min(space, left));
  }

  /** Takes from the emptiest holds first, so that they come free for another product. */
  discharge({ index }: ShipData, product: number, amount: number): void {
    const { quantity } = this;
    const first = this.firstHold[index];
    for (let left = amount; left > 0;) {
      let source = -1;
      for (let hold = first; hold < this.firstHold[index + 1]; hold++)
        if (this.product[hold] === product && (source < 0 || quantity[hold] < quantity[source])) source = hold;
      if (source < 0) return;
      const taken = Math.min(left, quantity[source]);
      this.onMove?.(product, source - first, taken);
      left -= taken;
      if ((quantity[source] -= taken) > EMPTY) return;
      quantity[source] = 0;
      this.product[source] = -1;
    }
  }

  /** Tops up the product's own holds, and then takes the smallest empty one that is enough, or else the largest. */
  load({ index, holds }: ShipData, product: number, amount: number): void {
    const { quantity } = this;
    const first = this.firstHold[index];
    for (let left = amount; left > EMPTY;) {
      let target = -1;
      for (let h = 0; h < holds.length; h++) {
        const { capacity, allows } = holds[h];
        if (this.product[first + h] === product && quantity[first + h] < capacity - EMPTY) {
          target = h;
          break;
        }
        if (this.product[first + h] >= 0 || !allows[product]) continue;
        const best = target < 0 ? 0 : holds[target].capacity;
        if (best < left - EMPTY ? capacity > best : capacity >= left - EMPTY && capacity < best) target = h;
      }
      if (target < 0) return;
      const added = Math.min(left, holds[target].capacity - quantity[first + target]);
      this.onMove?.(product, target, added);
      this.product[first + target] = product;
      quantity[first + target] += added;
      left -= added;
    }
  }
}
