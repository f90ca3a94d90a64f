import type { PortData, Problem, ShipData } from "../problem.ts";
import { Call, Memento } from "./call.ts";
import { LOOKAHEAD } from "./lots.ts";
import { Outcome } from "./outcome.ts";
import { Tables } from "./tables.ts";

/** The routes and the ports' queues as linked calls, with edits that can be undone and that mark what they outdate. */
export class Chains {
  readonly tables: Tables;
  /** By ship, the marker that begins its route. By port, the one that ends its queue. */
  readonly origins: Call[];
  readonly closings: Call[];
  /** The cost of all legs and fees, and of the rest. */
  travel = 0;
  handling = 0;
  violation = 0;
  size = 0;
  /** Whether the move has altered a locked call, or is past saving. */
  spoiled = false;
  /** The outcome of a call that has not been worked out yet. */
  protected readonly blank: Outcome;
  /** The first `touches` of these hold the calls that the move has touched. */
  protected readonly touched: Memento[] = [];
  protected touches = 0;
  /** The stale calls, the soonest due last. */
  protected readonly stale: Call[] = [];
  /** By ship, a call of its own near where the last search for one ended. */
  private readonly bookmarks: Call[];
  private readonly holds: number;

  /** The problem must have a ship. */
  constructor(
    readonly problem: Problem,
    /** No call but a locked one may start sooner. */
    readonly frozenUntil: number,
  ) {
    const { ships, ports } = problem;
    const tables = (this.tables = new Tables(problem));
    this.holds = ships.reduce((most, ship) => Math.max(most, tables.stowed[ship.index] ? ship.holds.length : 0), 0);
    this.blank = this.newOutcome();
    this.origins = ships.map((ship) => {
      const origin = new Call("opening", ship, ports[ship.startPort], this.newOutcome());
      const { outcome } = origin;
      origin.length = 0;
      origin.wish = origin.due = outcome.start = outcome.end = ship.startTime;
      ship.holds.forEach(({ product, quantity }, h) => {
        if (product >= 0) outcome.cargo[product] += quantity;
        if (h < this.holds) [outcome.product[h], outcome.quantity[h]] = [product, quantity];
      });
      return origin;
    });
    this.bookmarks = [...this.origins];
    this.closings = ports.map((port) => {
      const opening = new Call("opening", ships[0], port, this.newOutcome());
      const closing = new Call("closing", ships[0], port, this.newOutcome());
      opening.due = opening.outcome.start = opening.outcome.end = -Infinity;
      closing.due = Infinity;
      opening.behind = closing;
      closing.ahead = opening;
      return closing;
    });
  }

  get cost(): number {
    return this.travel + this.handling;
  }

  newOutcome(): Outcome {
    return new Outcome(this.problem, this.holds);
  }

  /** The ship's last call that is due by `time`, or its origin. */
  callAt(ship: ShipData, time: number): Call {
    let call = this.bookmarks[ship.index];
    if (!call.live) call = this.origins[ship.index];
    while (call.due > time && call.kind === "call") call = call.previous;
    while (call.next && call.next.due <= time) call = call.next;
    return (this.bookmarks[ship.index] = call);
  }

  /** The sailing cost of a call at `port` right after `previous`. */
  detour({ ship: { days, sailCost }, port: { index: from }, next }: Call, port: number): number {
    const onward = next ? days[port][next.port.index] - days[from][next.port.index] : 0;
    return sailCost * (days[from][port] + onward);
  }

  /** Whether a call may be added after this one: not among those that are frozen. */
  isOpen({ next }: Call): boolean {
    return !(next?.locked && next.wish < this.frozenUntil);
  }

  protected touch(call: Call): void {
    if (!call.was) (this.touched[this.touches++] ??= new Memento(call)).save(call);
  }

  /** Has the call worked out again. */
  outdate(call: Call | undefined): void {
    if (!call || call.stale || call.kind === "opening") return;
    this.touch(call);
    call.stale = true;
    const { stale } = this;
    let at = stale.length;
    for (stale.push(call); at > 0 && stale[at - 1].due < call.due; at--) stale[at] = stale[at - 1];
    stale[at] = call;
  }

  /** Outdates the last two loads up to `call`, if they are chosen for the calls that follow. */
  private outdateLoads(call: Call): void {
    if (!this.tables.looksAhead[call.ship.index]) return;
    for (let n = 0, loads = 0; n < LOOKAHEAD && loads < 2 && call.kind === "call"; n++, call = call.previous) {
      if (!this.tables.source[call.port.index] || call.locked) continue;
      this.outdate(call);
      loads++;
    }
  }

  /** Puts a call in its port's queue, by looking from `near` on. */
  private enqueue(call: Call, near: Call): void {
    let ahead = near;
    while (ahead.due > call.due) ahead = ahead.ahead;
    while (ahead.behind.due <= call.due) ahead = ahead.behind;
    const { behind } = ahead;
    this.touch(ahead);
    this.touch(behind);
    this.outdate(behind);
    call.ahead = ahead;
    call.behind = behind;
    ahead.behind = behind.ahead = call;
  }

  private dequeue({ ahead, behind }: Call): void {
    this.touch(ahead);
    this.touch(behind);
    this.outdate(behind);
    ahead.behind = behind;
    behind.ahead = ahead;
  }

  /** Moves a call in its queue and among the stale ones, and outdates it. */
  protected setDue(call: Call, due: number): void {
    this.touch(call);
    if (call.stale) {
      const { stale } = this;
      for (let at = stale.indexOf(call); at < stale.length - 1; at++) stale[at] = stale[at + 1];
      stale.pop();
      call.stale = false;
    }
    call.due = due;
    this.outdate(call);
    if (due >= call.ahead.due && due <= call.behind.due) return;
    this.dequeue(call);
    this.enqueue(call, call.ahead);
  }

  /** Adds a call after `previous`. It takes its amounts and length from `like`, which is at the same port. */
  insert(previous: Call, port: PortData, wish: number, like?: Call): Call {
    const { ship, next } = previous;
    const call = new Call("call", ship, port, this.blank);
    this.spoiled ||= !this.isOpen(previous);
    call.live = false;
    this.touch(call);
    call.live = true;
    call.wish = call.due = wish;
    call.amounts = like?.amounts ?? this.tables.loose[port.index];
    call.length = like?.length ?? this.tables.usualLength(ship, port.index);
    call.stowage = like?.ship === ship ? like.stowage : undefined;
    this.travel += this.detour(previous, port.index) + port.fee;
    this.size++;
    this.touch(previous);
    call.previous = previous;
    call.next = next;
    previous.next = call;
    if (next) {
      this.touch(next);
      this.outdate(next);
      next.previous = call;
    }
    this.enqueue(call, this.closings[port.index]);
    this.outdate(call);
    this.outdateLoads(previous);
    return call;
  }

  remove(call: Call): void {
    const { previous, next, port, outcome } = call;
    this.spoiled ||= call.locked;
    this.touch(call);
    this.touch(previous);
    call.live = false;
    previous.next = next;
    if (next) {
      this.touch(next);
      this.outdate(next);
      next.previous = previous;
    }
    this.dequeue(call);
    this.travel -= this.detour(previous, port.index) + port.fee;
    this.handling -= outcome.cost;
    this.violation -= outcome.violation;
    this.size--;
    this.outdateLoads(previous);
    if (call.behind.kind === "call") this.outdateLoads(call.behind.previous);
  }

  setAmounts(call: Call, amounts: readonly number[], stowage?: readonly number[]): void {
    this.spoiled ||= call.locked;
    this.touch(call);
    call.amounts = amounts;
    call.stowage = stowage;
    this.outdate(call);
    this.outdateLoads(call.previous);
  }

  setAmount(call: Call, slot: number, amount: number): void {
    const amounts = call.amounts.slice();
    amounts[slot] = amount;
    this.setAmounts(call, amounts);
  }

  setWish(call: Call, wish: number): void {
    if (call.locked) return;
    this.setDue(call, wish);
    call.wish = wish;
  }

  /** Brings forward the ship's earlier calls, as far as it takes for this one to start as wished. */
  pullBack(call: Call): void {
    const { days, startTime } = call.ship;
    for (
      let { previous } = call;
      previous.kind === "call" && !previous.locked;
      call = previous, previous = call.previous
    ) {
      const latest = call.wish - days[previous.port.index][call.port.index] - previous.length;
      if (previous.wish <= latest + 1e-9) return;
      this.setWish(previous, Math.max(startTime, latest));
    }
  }
}
