import type { Problem } from "../problem.ts";
import type { Step } from "./trace.ts";

/** Two different runs of figures all but never have the same one. If they did, the checker would refuse the plan. */
function checksum(figures: Float64Array, from: number, until: number): number {
  let sum = 1;
  for (let n = from; n < until; n++) sum = sum * 0.7548776662466927 + figures[n];
  return sum;
}

/** Where the ships, holds, tanks and berths stand after some calls. One buffer, so that it is copied at a stroke. */
export class State {
  private readonly buffer: Float64Array;
  /** By ship: when it is free, and where. */
  readonly free: Float64Array;
  readonly position: Float64Array;
  /** By hold, numbered through the fleet. An empty hold's product is −1. */
  readonly product: Float64Array;
  readonly quantity: Float64Array;
  /** By tank: what ships have moved so far. */
  readonly moved: Float64Array;
  /** By port. */
  readonly berthFree: Float64Array;
  readonly calls: Float64Array;
  readonly nextSlot: Float64Array;
  /** By ship and by port, a checksum of its cargo or of its tanks and calls. 0 at day 0. */
  readonly shipSum: Float64Array;
  readonly portSum: Float64Array;
  /** By ship, the number of its first hold. One more entry marks the end. */
  readonly firstHold: number[] = [0];

  /** The state at day 0. */
  constructor({ ships, tanks, ports }: Problem) {
    const holds = ships.flatMap((ship) => ship.holds);
    this.buffer = new Float64Array(3 * ships.length + 2 * holds.length + tanks.length + 4 * ports.length);
    let used = 0;
    const take = (size: number, values: number[] = []): Float64Array => {
      this.buffer.set(values, used);
      return this.buffer.subarray(used, (used += size));
    };
    this.free = take(
      ships.length,
      ships.map(({ startTime }) => startTime),
    );
    this.position = take(
      ships.length,
      ships.map(({ startPort }) => startPort),
    );
    this.product = take(
      holds.length,
      holds.map(({ product }) => product),
    );
    this.quantity = take(
      holds.length,
      holds.map(({ quantity }) => quantity),
    );
    this.moved = take(tanks.length);
    this.berthFree = take(ports.length);
    this.calls = take(ports.length);
    this.nextSlot = take(ports.length);
    this.shipSum = take(ships.length);
    this.portSum = take(ports.length);
    for (const ship of ships) this.firstHold.push(this.firstHold[ship.index] + ship.holds.length);
  }

  copy(other: State): this {
    this.buffer.set(other.buffer);
    return this;
  }

  /** Keeps on the step all that its call changed. */
  save(step: Step): void {
    const { ship, port, after } = step;
    let n = 0;
    after[n++] = this.calls[port.index];
    after[n++] = this.nextSlot[port.index];
    for (let t = 0; t < port.tanks.length; t++) after[n++] = this.moved[port.tanks[t].index];
    for (let hold = this.firstHold[ship]; hold < this.firstHold[ship + 1]; hold++) {
      after[n++] = this.product[hold];
      after[n++] = this.quantity[hold];
    }
    this.portSum[port.index] = step.portAfter = checksum(after, 0, 2 + port.tanks.length);
    this.shipSum[ship] = step.shipAfter = checksum(after, 2 + port.tanks.length, n);
  }

  /** Puts the port as the step left it. */
  restorePort({ port, end, after, portAfter }: Step): void {
    this.portSum[port.index] = portAfter;
    this.berthFree[port.index] = end + port.gap;
    this.calls[port.index] = after[0];
    this.nextSlot[port.index] = after[1];
    for (let t = 0; t < port.tanks.length; t++) this.moved[port.tanks[t].index] = after[2 + t];
  }

  /** Puts the ship as the step left it. */
  restoreShip({ ship, port, end, after, shipAfter }: Step): void {
    this.shipSum[ship] = shipAfter;
    this.free[ship] = end;
    this.position[ship] = port.index;
    for (let hold = this.firstHold[ship], n = 2 + port.tanks.length; hold < this.firstHold[ship + 1]; hold++) {
      this.product[hold] = after[n++];
      this.quantity[hold] = after[n++];
    }
  }

  aboard(ship: number, product: number): number {
    let total = 0;
    for (let hold = this.firstHold[ship]; hold < this.firstHold[ship + 1]; hold++)
      if (this.product[hold] === product) total += this.quantity[hold];
    return total;
  }
}
