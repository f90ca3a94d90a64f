import type { PortData, ShipData } from "../problem.ts";
import type { Outcome } from "./outcome.ts";

/**
 * A call, in its ship's route and in its port's queue. Each route and each queue begins with a marker that holds the
 * state at day 0, and each queue ends with one that checks the closing stocks.
 */
export class Call {
  /** Along the route. */
  previous: Call = this;
  next: Call | undefined = undefined;
  /** Along the queue. */
  ahead: Call = this;
  behind: Call = this;
  /** When it should start. It starts later if it must, and sooner to save a tank. */
  wish = 0.5;
  /** Its wish, or its ship's arrival if that is later. This orders the queue. */
  due = 0.5;
  /** How long it is expected to last. */
  length = 0.5;
  /** For each of the port's tanks: 0 to pass it over, `AUTO`, or the most to move. Replaced, never changed. */
  amounts: readonly number[] = [];
  /** By hold, the product to load into it if it is empty. */
  stowage: readonly number[] | undefined = undefined;
  /** False once it is out of the plan. */
  live = true;
  locked = false;
  /** Whether it waits to be worked out again. */
  stale = false;
  /** How it was before the move that is being tried, if that has touched it. */
  was: Memento | undefined = undefined;
  /** Its place in the draft's list of calls. */
  index = -1;

  constructor(
    readonly kind: "call" | "opening" | "closing",
    readonly ship: ShipData,
    readonly port: PortData,
    public outcome: Outcome,
  ) {}
}

/** All that a move can change about a call. */
export class Memento {
  private previous: Call;
  private next: Call | undefined = undefined;
  private ahead: Call;
  private behind: Call;
  private wish = 0.5;
  private due = 0.5;
  private length = 0.5;
  private amounts: readonly number[] = [];
  private stowage: readonly number[] | undefined = undefined;
  private live = true;
  outcome: Outcome;

  constructor(public call: Call) {
    this.previous = this.ahead = this.behind = call;
    this.outcome = call.outcome;
  }

  save(call: Call): void {
    this.call = call;
    this.previous = call.previous;
    this.next = call.next;
    this.ahead = call.ahead;
    this.behind = call.behind;
    this.wish = call.wish;
    this.due = call.due;
    this.length = call.length;
    this.amounts = call.amounts;
    this.stowage = call.stowage;
    this.live = call.live;
    this.outcome = call.outcome;
    call.was = this;
  }

  restore(): void {
    const { call } = this;
    call.previous = this.previous;
    call.next = this.next;
    call.ahead = this.ahead;
    call.behind = this.behind;
    call.wish = this.wish;
    call.due = this.due;
    call.length = this.length;
    call.amounts = this.amounts;
    call.stowage = this.stowage;
    call.live = this.live;
    call.outcome = this.outcome;
  }
}
