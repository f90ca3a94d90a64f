import type { Steps } from "../../task.ts";
import { type Draft, isBetter, type Snapshot } from "./draft.ts";
import { moveAtRandom } from "./moves.ts";
import { repair } from "./repairs.ts";
import type { Span } from "./spans.ts";

export interface Cooling {
  /** For each span. */
  moves: number;
  /** The first and last temperatures, as shares of the cost of a typical call. */
  from: number;
  to: number;
  /** Whether to stop at the first routes that keep the rules. */
  untilFeasible?: boolean;
}

/** The most repairs that may follow one move before it is judged, and one more for each branch. */
const REPAIRS = 8;
const MOVES_PER_STEP = 250;

/** In a large problem a step ends sooner: after this much work, times the tanks and ships that each span must close. */
const MOST_IN_STEP = 1e6;

/** Repairs a fault that the move has caused. */
function repairFresh(draft: Draft, allowance: number): boolean {
  for (const span of draft.replayed) {
    const { outcome, spare } = span;
    if (span.stale || outcome.violation <= spare.violation + 1e-9) continue;
    const fresh = outcome.faults.find(({ amount }) => !spare.faults.some((old) => old.amount === amount));
    return fresh !== undefined && isCurrent(span) && repair(draft, span, fresh, allowance);
  }
  return false;
}

/** Whether the span and those above it have been played since they were last changed. */
function isCurrent(span: Span | undefined): boolean {
  return !span || (!span.stale && (!span.editable || isCurrent(span.parent)));
}

/** Tries one move, and repairs it while it still looks like paying. */
function attempt(draft: Draft, span: Span, limit: number, repairShare: number): boolean {
  const { random } = draft;
  const { faults } = span.outcome;
  let changed =
    faults.length > 0 && random.chance(repairShare)
      ? repair(draft, span, random.pick(faults), Infinity)
      : moveAtRandom(draft, span);
  for (let repairs = REPAIRS + span.ahead.length; changed; repairs--) {
    const allowance = draft.allowance(limit);
    if (allowance < 0) break;
    if (draft.evaluate(allowance) <= limit) return true;
    changed = repairs > 0 && repairFresh(draft, allowance);
  }
  return false;
}

/**
 * Each span's price of faults adapts so that the search hugs the border of the rules, and ends inside it. `sound`
 * counts how often each has been found with none.
 */
function reprice(spans: readonly Span[], sound: Int32Array, move: number, total: number): void {
  const wanted = 0.1 * MOVES_PER_STEP * (0.3 + 0.6 * (move / total) ** 2) ** (1 / Math.sqrt(spans.length));
  const pace = Math.min(1.5, Math.max(1.05, 1 + (3 * MOVES_PER_STEP) / total));
  spans.forEach((span, i) => {
    span.penalty = Math.min(30, Math.max(0.3, sound[i] < wanted ? span.penalty * pace : span.penalty / 1.05));
  });
  sound.fill(0);
}

/**
 * Simulated annealing of some spans, with faults allowed at a price. A move's temperature is in proportion to its
 * span's chance, so that unlikely branches cool with the rest. It leaves the best plan that it saw.
 */
export function* anneal(draft: Draft, spans: readonly Span[], { moves, from, to, untilFeasible }: Cooling): Steps {
  const { random, scale } = draft;
  const total = draft.problem.ships.length > 0 ? moves * spans.length : 0;
  const sound = new Int32Array(spans.length);
  for (const span of spans) span.editable = true;
  let best: Snapshot = draft.snapshot();
  const mended = (): boolean => spans.every(({ outcome }) => outcome.violation === 0);
  const stride = MOST_IN_STEP / (10 + draft.problem.tanks.length + draft.problem.ships.length);
  let pause = draft.work + stride;
  for (let move = 1; move <= total && !(untilFeasible && mended()); move++) {
    const span = random.pick(spans);
    const limit = -span.weight * scale * from * (to / from) ** (move / total) * Math.log(1 - random.next());
    draft.work++;
    if (attempt(draft, span, limit, untilFeasible ? 0.7 : 0.3)) {
      draft.keep();
      if (isBetter(draft, best)) best = draft.snapshot();
    } else draft.undo();

    if (move % 10 === 0) spans.forEach(({ outcome }, i) => (sound[i] += Number(outcome.violation === 0)));
    if (move % MOVES_PER_STEP === 0) reprice(spans, sound, move, total);
    else if (draft.work < pause) continue;
    pause = draft.work + stride;
    yield;
  }
  for (const span of spans) span.editable = false;
  draft.restore(best.routes);
}
