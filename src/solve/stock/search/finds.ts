import type { StockSchedule } from "../../../model/plan.ts";
import type { Context, Steps } from "../../task.ts";
import { type Itinerary, scheduleOf } from "../itinerary.ts";
import type { Problem } from "../problem.ts";
import { settle } from "../settle.ts";
import type { Draft } from "./draft.ts";
import { itineraryOfDraft, withLocks } from "./translate.ts";

/** Up to this many calls, a plan is settled in a few milliseconds. */
export const SHORT_PLAN = 30;

/** Faults of no more days than this in all may yet go with exact quantities and times. */
const NEAR_MISS_DAYS = 0.4;
const NEAR_MISSES = 3;

interface Find {
  itinerary: Itinerary;
  cost: number;
}

/** What the search has come across that is worth keeping, and its way to the board. */
export class Finds {
  private best?: Find & { size: number; offered: boolean; settled: boolean };
  /** Short plans that are cheaper, and only just break the rules. The cheapest is last. */
  private nearMisses: Find[] = [];
  private nearest?: Find & { offered: boolean };

  constructor(
    private readonly problem: Problem,
    private readonly context: Context,
  ) {}

  /** The number of calls in the search's own best plan. */
  get size(): number | undefined {
    return this.best?.size;
  }

  /** Looks at the draft. With `thorough` false, a long plan is copied only for a fair gain, since copying is slow. */
  note(draft: Draft, thorough: boolean): void {
    const { cost, size, faulty } = draft;
    const known = Math.min(this.best?.cost ?? Infinity, (this.context.board.best?.cost ?? Infinity) + 2e-6);
    const short = size <= SHORT_PLAN;
    if (cost >= known - 1e-6) return;
    if (faulty.length === 0) {
      if (thorough || short || cost + 1e-3 * Math.abs(cost) < known)
        this.best = { itinerary: itineraryOfDraft(draft), cost, size, offered: false, settled: false };
      return;
    }
    if (!short && !(thorough && known === Infinity)) return;
    let days = 0;
    // The nearest plan is to break only the tanks' limits.
    let breach = 0;
    for (const { outcome } of faulty) {
      days += outcome.days;
      breach += outcome.days + (outcome.grave ? 1000 : 0);
    }
    if (known === Infinity && breach < (this.nearest?.cost ?? Infinity) - 1e-4)
      this.nearest = { itinerary: itineraryOfDraft(draft), cost: breach, offered: false };
    if (short && days < NEAR_MISS_DAYS && cost < (this.nearMisses.at(-1)?.cost ?? Infinity) - 1e-6)
      this.nearMisses = [...this.nearMisses.slice(1 - NEAR_MISSES), { itinerary: itineraryOfDraft(draft), cost }];
  }

  /** Offers the best find as it stands, or with no plan the nearest. */
  publish(): void {
    const { best, nearest, problem } = this;
    const { board } = this.context;
    const find = best ?? nearest;
    if (!find || find.offered) return;
    find.offered = true;
    const schedule = scheduleOf(problem, find.itinerary);
    if (!best) return board.offerNearest(schedule);
    board.offer(schedule);
    // One that the checker or the locks refuse must not stand in the way of others.
    if (!(board.best && board.best.cost <= best.cost + 1e-6 * Math.abs(best.cost) + 1e-3)) this.best = undefined;
  }

  /** Offers the best find and the near misses with their best quantities and times. */
  *settle(): Steps {
    const { best, problem } = this;
    const { board, lp } = this.context;
    const finds = [...this.nearMisses.splice(0).reverse(), ...(best && !best.settled ? [best] : [])];
    if (best) best.settled = true;
    for (const { itinerary, cost } of finds) {
      if (cost > (board.best?.cost ?? Infinity) + 1e-6 * Math.abs(cost) + 1e-3) continue;
      const settled = yield* settle(lp, problem, itinerary, board.locks?.before);
      if (settled) board.offer(scheduleOf(problem, settled));
      yield;
    }
  }

  /** The best plan known, whether its own or the board's. */
  incumbent(): { itinerary: Itinerary; own: boolean } | undefined {
    const { best, locks } = this.context.board;
    if (!best) return undefined;
    if (this.best && this.best.cost <= best.cost + 1e-4 * Math.abs(best.cost))
      return { itinerary: this.best.itinerary, own: true };
    return { itinerary: withLocks(this.problem, best.schedule as StockSchedule, locks), own: false };
  }
}
