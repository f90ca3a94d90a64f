/** What a simulation found. Its objects are reused from run to run, so that the hot loop allocates nothing. */
import type { PortData, Problem } from "../problem.ts";
import type { Routes } from "./routes.ts";

/** What kept a lot from being larger. */
export const Limit = {
  /** The stop's own amount, or nothing more was of use. */
  Choice: 0,
  /** The tank's room or stock at that time. */
  Tank: 1,
  /** The cargo aboard, or the space for it. */
  Ship: 2,
} as const;

/** One call as it was made. */
export class Step {
  port: PortData;
  /** Its place among all ships' calls, and the time by which that was decided. */
  turn = 0;
  due = 0;
  start = 0;
  end = 0;
  /** When the first of the tanks that it serves would have run out. */
  deadline = 0;
  /** The furthest position on the route that its loads were chosen for. */
  reach = 0;
  /** Checksums of its ship and its port, before and after, and of what its loads were chosen for. */
  shipBefore = 0;
  portBefore = 0;
  shipAfter = 0;
  portAfter = 0;
  outlook = 0;
  /** Its own set-ups and handling, and whether it broke no rule. */
  ownHandling = 0;
  sound = false;
  /** The trace's totals after it. */
  cost = 0;
  handling = 0;
  violation = 0;
  faultCount = 0;
  /** By tank of the port. */
  readonly lots: Float64Array;
  readonly limits: Uint8Array;
  /** See `State.save`. */
  readonly after: Float64Array;

  constructor(
    { ships, ports, products }: Problem,
    readonly ship: number,
    readonly position: number,
  ) {
    this.port = ports[0];
    this.lots = new Float64Array(products);
    this.limits = new Uint8Array(products);
    this.after = new Float64Array(2 + products + 2 * ships[ship].holds.length);
  }

  /** Takes the outcome of the same call, made from the same start. */
  repeat(other: Step): void {
    this.start = other.start;
    this.end = other.end;
    this.deadline = other.deadline;
    this.reach = this.position + other.reach - other.position;
    this.shipAfter = other.shipAfter;
    this.portAfter = other.portAfter;
    this.outlook = other.outlook;
    this.ownHandling = other.ownHandling;
    this.sound = true;
    for (let t = 0; t < other.port.tanks.length; t++) {
      this.lots[t] = other.lots[t];
      this.limits[t] = other.limits[t];
    }
    for (let n = 0; n < other.after.length; n++) this.after[n] = other.after[n];
  }
}

/**
 * A broken rule: a tank that ships fell behind (`short`), a call that is too `late` for the horizon, a slot or
 * the ship's next engagement, one call too many at a port (`surplus`), or `cargo` lacking at the end of the scope.
 */
export interface Fault {
  kind: "short" | "late" | "surplus" | "cargo";
  /** The tank for `short`, the product for `cargo`. */
  subject: number;
  /** The call concerned, or −1. For `short` it is the one that ended the shortage. */
  ship: number;
  position: number;
  /** When the trouble begins. */
  time: number;
  /** A quantity, or for `late` days. */
  amount: number;
}

export class Trace {
  routes: Routes = [];
  /** Whether the run got to the end of the scope. If not, the totals are those so far. */
  complete = false;
  /** The call at which the run stopped because nothing could be moved. */
  idle: Step | undefined;
  cost = 0;
  /** The part of the cost that is neither sailing nor fees. */
  handling = 0;
  /** The faults added up, in days of shortage or lateness. 0 for a plan that keeps the rules. */
  violation = 0;
  readonly faults: Fault[] = [];
  /** The first `turns` of these are the calls made, in order. */
  readonly order: Step[] = [];
  turns = 0;
  /** By ship, the first `made[ship]` of these are its calls. */
  readonly steps: Step[][];
  readonly made: Int32Array;

  constructor({ ships }: Problem) {
    this.steps = ships.map(() => []);
    this.made = new Int32Array(ships.length);
  }

  /** Becomes the first `turns` calls of another trace, or of itself. The steps are shared. */
  rewind(base: Trace, turns: number): void {
    this.made.fill(0);
    for (this.turns = 0; this.turns < turns;) this.push(base.order[this.turns]);
    const last = turns > 0 ? this.order[turns - 1] : undefined;
    this.cost = last?.cost ?? 0;
    this.handling = last?.handling ?? 0;
    this.violation = last?.violation ?? 0;
    const faults = last?.faultCount ?? 0;
    while (this.faults.length > faults) this.faults.pop();
    if (base !== this) for (let i = 0; i < faults; i++) this.faults[i] = base.faults[i];
    this.complete = false;
    this.idle = undefined;
  }

  push(step: Step): void {
    this.order[this.turns++] = this.steps[step.ship][this.made[step.ship]++] = step;
  }

  /** Even the least fault counts for a little, so that the search does not settle just outside the rules. */
  fault(
    kind: Fault["kind"],
    subject: number,
    ship: number,
    position: number,
    time: number,
    amount: number,
    days: number,
  ): void {
    this.faults.push({ kind, subject, ship, position, time, amount });
    this.violation += days + 0.02;
  }
}
