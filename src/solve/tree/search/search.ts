import type { TreeSchedule } from "../../../model/plan.ts";
import { Random } from "../../random.ts";
import { withDrift } from "../../stock/drift.ts";
import type { Context, Steps } from "../../task.ts";
import { treeItineraryOf, treeScheduleOf } from "../itinerary.ts";
import { settleTree } from "../settle.ts";
import type { TreeProblem } from "../stages.ts";
import { anneal } from "./anneal.ts";
import { Builder } from "./build.ts";
import { Draft, isBetter } from "./draft.ts";
import type { Span } from "./spans.ts";
import { itineraryOfDraft, routesOf } from "./translate.ts";

/** The moves for each span and tank in the first round, and the most in any. */
const HASTY = 40;
const THOROUGH = 3000;

/** With more spans than this, the first plan is only a sketch, and a whole new one is built only if there is time. */
const MANY_SPANS = 60;

/** About the most work that building takes, for each span and move. */
const BUILDING = 250;

/** A plan with more calls than this is offered as it is, since settling it would take many seconds. */
const MOST_SETTLED = 1000;

/** The search does this much work, times the square of the number of calls, for each plan that it settles. */
const SETTLING = 20;

/** Builds plans with ever more effort, and between those plans one branch of the best after another afresh. */
export class TreeSearch {
  private readonly problem: TreeProblem;
  private readonly random: Random;
  private readonly draft: Draft;
  private readonly builder: Builder;
  private readonly began: number;
  /** The moves for each span in the last round, and the work that the round took. */
  private last = { moves: 0, work: 0 };
  /** The draft's cost when it was last settled, and the work done by then. */
  private settled = { cost: Infinity, work: 0 };
  /** The board's plan when it was last looked at. */
  private seen?: object;

  constructor(
    problem: TreeProblem,
    private readonly context: Pick<Context, "seed" | "lp" | "board" | "spent">,
    private readonly onStep: () => void = () => {},
  ) {
    this.problem = withDrift(problem, ({ index }) =>
      Math.max(...problem.stages.map(({ usage }) => usage[index].fastest)),
    );
    this.random = new Random(context.seed);
    this.draft = new Draft(this.problem, this.random);
    this.builder = new Builder(this.draft);
    this.began = context.spent();
  }

  /** The number of calls in the plan being worked on. */
  get calls(): number {
    return this.draft.spans.reduce((sum, { outcome }) => sum + outcome.turns, 0);
  }

  /** Offers the draft if it is better than before. A long plan is settled only as often as the search can afford. */
  private *publish(now = false): Steps {
    const { draft, problem, settled } = this;
    const { board, lp } = this.context;
    if (draft.violation > 0 || draft.cost >= settled.cost - 1e-6) return;
    if (!now && board.best && draft.work - settled.work < SETTLING * this.calls * Math.min(this.calls, 200)) return;
    this.settled = { cost: draft.cost, work: draft.work };
    if (draft.cost > board.cutoff + 0.02 * Math.abs(board.cutoff)) return;
    const { best } = board;
    const tree = itineraryOfDraft(draft);
    board.offer(treeScheduleOf(problem, tree));
    const better = this.calls <= MOST_SETTLED && (yield* settleTree(lp, problem, tree));
    if (better) board.offer(treeScheduleOf(problem, better));
    if (board.best !== best) this.seen = board.best;
  }

  /** Takes over another worker's plan, if it plays out better. */
  private adopt(): void {
    const { draft } = this;
    const { best } = this.context.board;
    if (!best || best === this.seen) return;
    this.seen = best;
    const tree = treeItineraryOf(this.problem, best.schedule as TreeSchedule);
    for (const exact of [false, true]) {
      const before = draft.snapshot();
      draft.restore(routesOf(draft, tree, exact));
      if (isBetter(draft, before)) return;
      draft.restore(before.routes);
    }
  }

  /** Any span, or while there are faults one at or above a fault. */
  private pickSpan(): Span {
    const { spans } = this.draft;
    const faulty = spans.filter(({ outcome }) => outcome.violation > 0);
    let span = this.random.pick(faulty.length > 0 ? faulty : spans);
    while (faulty.length > 0 && span.parent && this.random.chance(0.5)) span = span.parent;
    return span;
  }

  private *improve(moves: number): Steps {
    const { random, draft, builder } = this;
    const top = this.pickSpan();
    const far = top.until < this.problem.horizon - 3.5 * draft.cycle;
    if (top.parent && !far && random.chance(0.5)) return yield* builder.rebuild(top, moves);
    const spans = builder.beneath(top, top.until + draft.cycle * random.between(0.5, 2));
    yield* anneal(draft, spans, { moves, from: random.between(0.05, 0.3), to: 0.02 });
  }

  /** What the rest of the run has room for, by the pace so far. */
  private workLeft(): number {
    const spent = this.context.spent();
    return spent > this.began ? (this.draft.work * (1 - spent)) / (spent - this.began) : Infinity;
  }

  /** Three times the last round's moves, as far as there is room. */
  private nextMoves(): number {
    const { last, problem } = this;
    const size = Math.max(4, problem.tanks.length);
    if (last.moves === 0) return HASTY * size;
    const affordable = (last.moves * this.workLeft()) / last.work;
    return Math.ceil(
      Math.max(HASTY * size, Math.min(THOROUGH * size, affordable < 6 * last.moves ? affordable : 3 * last.moves)),
    );
  }

  /** Searches until `rounds` are over. The first builds any plan, in haste. */
  *run(rounds = Infinity): Steps {
    const { draft, builder } = this;
    for (let left = rounds; left > 0; left--) {
      yield;
      const [moves, began] = [this.nextMoves(), draft.work];
      const first = this.last.moves === 0;
      this.adopt();
      const { length } = draft.spans;
      const timely =
        length > MANY_SPANS
          ? 3 * BUILDING * length * moves < this.workLeft()
          : length < 10 || moves > this.last.moves / 2;
      if (first && length > MANY_SPANS) yield* builder.sketch(draft.spans[0], 3 * moves);
      else if (timely) yield* builder.rebuild(draft.spans[0], moves);
      yield* this.publish(true);
      const built = draft.work - began;
      const until = draft.work + (first || timely ? built : this.last.work / 4);
      do {
        yield* this.improve(Math.ceil(moves / 2));
        yield* this.publish();
        this.onStep();
        yield;
      } while (draft.work < until && !(first && draft.violation === 0));
      yield* this.publish(true);
      if (first || timely) this.last = { moves, work: first ? 2 * built : draft.work - began };
    }
  }
}
