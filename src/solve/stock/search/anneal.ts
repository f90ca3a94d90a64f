import type { Random } from "../../random.ts";
import type { Call } from "./call.ts";
import type { Draft } from "./draft.ts";
import { AUTO } from "./habits.ts";
import { moveAtRandom } from "./moves.ts";
import { Repairs } from "./repairs.ts";

/** The most repairs that may follow one move before it is judged. */
const REPAIRS = 4;

/** Making a move takes about as long as working out this many calls. */
const MOVE_EFFORT = 8;

/** A cost that the draft does not know of, such as expected shortages. */
export interface Surcharge {
  /** The most that a move is expected to save of it. */
  readonly credit: number;
  /** Whether the move under trial raises it by no more than `limit`. If so, the move is kept. */
  allows(draft: Draft, limit: number): boolean;
}

/** Simulated annealing in which a move may be followed by repairs, and faults are allowed at a price. */
export class Annealer {
  /** In money. */
  temperature = 0.5;
  /** The price of a unit of the draft's violation. */
  penalty = 0.5;
  private moves = 0;
  private readonly repairs: Repairs;

  constructor(
    readonly draft: Draft,
    private readonly random: Random,
    private readonly surcharge?: Surcharge,
  ) {
    this.repairs = new Repairs(draft, random);
  }

  /** The work done so far, in calls worked out. It stands in for the clock, so that a run can repeat exactly. */
  get effort(): number {
    return this.draft.work + MOVE_EFFORT * this.moves;
  }

  /** A low estimate of the move's cost before its calls are worked out: its legs and fees, and handling as at present. */
  private estimate(): number {
    const { travel, size, kept } = this.draft;
    const perCall = Math.abs(kept.handling) / Math.max(1, kept.size);
    return travel - kept.travel - perCall * (0.5 + Math.max(0, kept.size - size));
  }

  /** Works out a move, and repairs it while it still looks like paying. `credit` is the violation that it may cure. */
  private judge(credit: number, repairs: number): boolean {
    const { draft, penalty, surcharge } = this;
    const { kept } = draft;
    const limit = -this.temperature * Math.log(1 - this.random.next());
    const credited = limit + (surcharge?.credit ?? 0);
    while (!draft.spoiled) {
      const slack = (credited - this.estimate()) / penalty + credit;
      if (slack < 0) return false;
      let faulty = draft.update(kept.violation + slack);
      if (!faulty) {
        const rise = draft.cost - kept.travel - kept.handling + penalty * (draft.violation - kept.violation);
        if (rise <= credited) return !draft.spoiled && (surcharge?.allows(draft, limit - rise) ?? true);
        faulty = draft.worstHit();
      }
      if (!faulty || repairs-- === 0 || !this.repairs.repair(faulty)) return false;
    }
    return false;
  }

  private conclude(kept: boolean): boolean {
    this.moves++;
    if (kept) this.draft.keep();
    else this.draft.undo();
    return kept;
  }

  /** A call, or an origin, that may have a part in the fault. */
  private suspect({ port, ahead, ship, kind, outcome }: Call): Call {
    const { draft, random } = this;
    const { ships } = draft.problem;
    const near = draft.tables.near[port.index];
    let other = random.pick(ships);
    if (kind === "call" && random.chance(0.3)) other = ship;
    else if (ahead.kind === "call" && random.chance(0.5)) other = ahead.ship;
    else if (ships.length > 5 && near.length > 0) {
      const neighbour = draft.closings[near[random.below(Math.min(6, near.length))]].ahead;
      if (neighbour.kind === "call") other = neighbour.ship;
    }
    return draft.callAt(other, outcome.faultTime + (0.2 - random.next()) * draft.tables.cycle);
  }

  /** Tries one move. With chance `focus` it is aimed at a fault, if there is one. Returns whether it was kept. */
  step(focus: number): boolean {
    const { draft, random, repairs } = this;
    const { faulty, calls, origins } = draft;
    repairs.stubborn = focus === 1;
    if (faulty.length > 0 && random.chance(focus)) {
      const target = random.pick(faulty);
      const credit = target.outcome.violation;
      const moved = random.chance(0.7) ? repairs.repair(target) : moveAtRandom(draft, this.suspect(target), random);
      return this.conclude(moved && this.judge(credit, REPAIRS));
    }
    const drawn = random.below(calls.length + 1);
    const call = drawn < calls.length ? calls[drawn] : random.pick(origins);
    return this.conclude(moveAtRandom(draft, call, random) && this.judge(0, REPAIRS));
  }

  /** Leaves a call's set amounts to the rules of thumb, if that does no harm. They can then follow other changes. */
  loosen(call: Call): void {
    if (!call.live || call.locked) return;
    const amounts = call.amounts.slice();
    amounts.forEach((amount, slot) => (amounts[slot] = amount > 0 ? AUTO : amount));
    this.draft.setAmounts(call, amounts, call.stowage);
    this.conclude(this.judge(0, 0) && this.draft.violation <= this.draft.kept.violation);
  }
}
