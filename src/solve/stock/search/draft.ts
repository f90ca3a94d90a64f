import type { Problem } from "../problem.ts";
import type { Call } from "./call.ts";
import { Chains } from "./chains.ts";
import type { Outcome } from "./outcome.ts";
import { Simulation } from "./simulate.ts";
import { Weights } from "./weights.ts";

/** A change smaller than this is not passed on. */
const RIPPLE = 1e-7;

/**
 * Two calls running at one port can put each other off without end. A sound move takes up each call that it touches
 * once or twice, so one that does it this often is given up.
 */
const MOST_TURNS = 8;

function differ(a: readonly number[], b: readonly number[], count: number): boolean {
  for (let i = 0; i < count; i++) if (Math.abs(a[i] - b[i]) > RIPPLE) return true;
  return false;
}

function restowed(a: Outcome, b: Outcome, holds: number): boolean {
  for (let h = 0; h < holds; h++) if (a.product[h] !== b.product[h]) return true;
  return differ(a.quantity, b.quantity, holds);
}

/** Whether any change in the time before a call may matter, even one that leaves its start possible. */
function isRestless({ was, outcome }: Call): boolean {
  return was !== undefined || outcome.days > 0;
}

/**
 * A plan under search. A move edits it, `update` works out only the calls that the edits reach, and the move is then
 * kept or undone. So a move costs much the same, however long the horizon and large the fleet.
 */
export class Draft extends Chains {
  readonly simulation: Simulation;
  /** As of the last move that was kept: every call, and the calls and closings with a fault. */
  readonly calls: Call[] = [];
  faulty: Call[] = [];
  /** The totals then. */
  readonly kept = { travel: 0.5, handling: 0.5, violation: 0.5, size: 0 };
  /** How many calls have been worked out, ever. */
  work = 0;
  readonly weights: Weights;
  private readonly spare: Outcome[] = [];

  constructor(problem: Problem, frozenUntil: number) {
    super(problem, frozenUntil);
    this.simulation = new Simulation(problem, this.tables, this.blank, frozenUntil);
    this.weights = new Weights(problem, this.tables.cycle / 2);
    this.keep();
  }

  /** Between moves: makes the present faults count `factor` times as much, and forgets a `share` of the past ones. */
  reweigh(factor: number, share: number): void {
    const { weights, faulty } = this;
    if (share > 0) weights.relax(share);
    for (const call of faulty) weights.raise(call, factor);
    this.violation = 0;
    for (const call of faulty) this.violation += call.outcome.violation = weights.violation(call, call.outcome);
    this.kept.violation = this.violation;
  }

  /** Makes the tanks last until `planned`. */
  extend(planned: number): void {
    this.simulation.planned = planned;
    for (const closing of this.closings) this.outdate(closing);
    this.update(Infinity);
    this.keep();
  }

  /** Gives a touched call a new outcome. */
  assign(call: Call, outcome: Outcome): void {
    const old = call.outcome;
    this.handling += outcome.cost - old.cost;
    this.violation += outcome.violation - old.violation;
    if (old !== call.was!.outcome) this.spare.push(old);
    call.outcome = outcome;
    call.length = outcome.end - outcome.start;
  }

  /** Outdates the next calls of the ship and of the port, unless they cannot tell the new outcome from the old. */
  private passOn({ next, behind, ship, port }: Call, old: Outcome, out: Outcome): void {
    const retimed = Math.abs(out.end - old.end) > RIPPLE;
    if (
      next &&
      !next.stale &&
      (differ(old.cargo, out.cargo, out.cargo.length) ||
        (retimed && (isRestless(next) || out.end + ship.days[port.index][next.port.index] > next.outcome.start)) ||
        (this.tables.stowed[ship.index] && restowed(old, out, ship.holds.length)))
    )
      this.outdate(next);
    if (
      !behind.stale &&
      (differ(old.moved, out.moved, port.tanks.length) ||
        (retimed && (isRestless(behind) || this.problem.daily || out.end + port.gap > behind.outcome.start)) ||
        old.calls !== out.calls ||
        old.slot !== out.slot)
    )
      this.outdate(behind);
  }

  /** Puts the call off if its ship comes later than it is due, or brings it forward if the ship now comes sooner. */
  private reschedule(call: Call): boolean {
    const { previous, ship, port, wish } = call;
    const leg = ship.days[previous.port.index][port.index];
    const free = previous.stale ? previous.due + previous.length + 1e-9 : previous.outcome.end;
    const due = call.locked && !previous.stale ? wish : Math.max(wish, free + leg, call.locked ? 0 : this.frozenUntil);
    if (due === call.due && !previous.stale) return false;
    const next = this.stale.length > 0 ? this.stale[this.stale.length - 1].due : Infinity;
    if (!previous.stale && due <= next && due >= call.ahead.due && due <= call.behind.due) {
      call.due = due;
      return false;
    }
    this.setDue(call, due);
    return true;
  }

  /**
   * Works out the stale calls in order of time, and drops those that move nothing. It breaks off at a call with a new
   * fault that takes the violation past `patience`, and returns that call. More edits may then follow.
   */
  update(patience: number): Call | undefined {
    const { stale, simulation, spare } = this;
    for (let turns = 0; stale.length > 0; turns++) {
      if (turns > MOST_TURNS * (this.touches + 10)) return void (this.spoiled = true);
      const call = stale.pop()!;
      call.stale = false;
      if (!call.live || (call.kind === "call" && this.reschedule(call))) continue;
      this.work++;
      const out = spare.pop() ?? this.newOutcome();
      if (call.kind === "closing") simulation.close(call, out);
      else if (simulation.call(call, out)) this.passOn(call, call.outcome, out);
      else {
        spare.push(out);
        this.remove(call);
        continue;
      }
      out.violation = this.weights.violation(call, out);
      this.assign(call, out);
      if (this.violation > patience && out.violation > call.was!.outcome.violation + 1e-9) return call;
    }
    return undefined;
  }

  /** The call whose faults the move has added most to, if any. */
  worstHit(): Call | undefined {
    let worst: Call | undefined;
    let most = 1e-9;
    for (let i = 0; i < this.touches; i++) {
      const { call, outcome } = this.touched[i];
      const added = call.outcome.violation - outcome.violation;
      if (!call.live || added <= most) continue;
      worst = call;
      most = added;
    }
    return worst;
  }

  private endMove(): void {
    while (this.stale.length > 0) this.stale.pop()!.stale = false;
    this.touches = 0;
    this.spoiled = false;
  }

  /** Keeps the move. The calls that it touched then wish for the times that they got. */
  keep(): void {
    const { calls, spare, kept } = this;
    let refault = false;
    for (let i = 0; i < this.touches; i++) {
      const { call, outcome: old } = this.touched[i];
      const { outcome, live } = call;
      call.was = undefined;
      if (old !== outcome && old !== this.blank) spare.push(old);
      if (!live && outcome !== this.blank) spare.push(outcome);
      if (live && outcome.violation > 0 && old.violation === 0) this.faulty.push(call);
      refault ||= old.violation > 0 && !(live && outcome.violation > 0);
      if (call.kind !== "call") continue;
      if (live && !call.locked) call.wish = call.due = outcome.start;
      if (live && call.index < 0) call.index = calls.push(call) - 1;
      else if (!live && call.index >= 0) {
        const last = calls.pop()!;
        if (last !== call) calls[(last.index = call.index)] = last;
      }
    }
    if (refault) this.faulty = this.faulty.filter(({ live, outcome }) => live && outcome.violation > 0);
    if (this.faulty.length === 0) this.violation = 0;
    kept.travel = this.travel;
    kept.handling = this.handling;
    kept.violation = this.violation;
    kept.size = this.size;
    this.endMove();
  }

  undo(): void {
    for (let i = 0; i < this.touches; i++) {
      const memento = this.touched[i];
      const { call } = memento;
      if (call.outcome !== memento.outcome) this.spare.push(call.outcome);
      memento.restore();
      call.was = undefined;
    }
    const { kept } = this;
    this.travel = kept.travel;
    this.handling = kept.handling;
    this.violation = kept.violation;
    this.size = kept.size;
    this.endMove();
  }
}
