/**
 * The wait-and-see value: the expected cost if the whole future were known on day 0. Each scenario is then a problem
 * of its own. No plan for the tree costs less, so a bound on this value is one for the tree too.
 */
import { periodsOf } from "../../model/demand-tree.ts";
import type { TreeSchedule } from "../../model/plan.ts";
import { Board } from "../run/board.ts";
import type { Context, Steps } from "../task.ts";
import { handlingBound } from "./needs.ts";
import { FrameSolver } from "./price/frames.ts";
import { ownPricer } from "./price/pricing.ts";
import { prove } from "./prove.ts";
import { TreeSearch } from "./search/search.ts";
import { isSiftable, sift } from "./sift/task.ts";
import { type TreeProblem, treeProblemOf } from "./stages.ts";

/** A scenario's proof gets this many steps at first, and then ever more. */
const FIRST_STEPS = 16;

interface Scenario {
  id: string;
  chance: number;
  problem: TreeProblem;
  board: Board;
  search: TreeSearch;
  frames: FrameSolver;
  /** The sieve at work on it, and whether one has ended with no proof. */
  sieve?: Steps;
  sifted?: boolean;
  /** Whether its proof has gone as far as it can. */
  exhausted: boolean;
}

export class Foresight {
  private readonly scenarios: Scenario[] = [];
  /** Whether each scenario has been searched once. */
  searched = false;

  /** Without `onBound` it only searches. */
  constructor(
    private readonly problem: TreeProblem,
    private readonly context: Context,
    private readonly onBound?: (bound: number) => void,
  ) {}

  private *prepare(): Steps {
    const { instance } = this.problem;
    const { lp, seed } = this.context;
    for (const { node, path, chance, children } of periodsOf(instance.demandTree!)) {
      if (children.length > 0) continue;
      const known = { ...instance, demandTree: path.map((period) => ({ ...period.node, probability: 1 })) };
      const [problem, board] = [treeProblemOf(known), new Board(known)];
      const search = new TreeSearch(problem, { lp, board, seed, spent: () => 0 });
      const frames = new FrameSolver(problem, { lp, board }, () => ownPricer(problem));
      board.raiseBound(handlingBound(problem));
      this.scenarios.push({ id: node.id, chance, problem, board, search, frames, exhausted: !this.onBound });
      yield;
    }
  }

  private expected(figure: (board: Board) => number): number {
    return this.scenarios.reduce((sum, { chance, board }) => sum + (chance > 0 ? chance * figure(board) : 0), 0);
  }

  /** What the best plan for the tree does in a scenario is a plan for that scenario alone. */
  private borrow({ scenarios }: TreeSchedule): void {
    for (const { id, board } of this.scenarios) board.offer({ scenarios: scenarios.filter((one) => one.id === id) });
    this.report();
  }

  private report(): void {
    const { stats } = this.context.board;
    // A proved scenario counts at its cost, or the slivers that their bounds lack would keep the tree's gap open.
    const bound = this.expected(({ closed, best, bound }) => (closed && best ? best.cost : bound));
    this.onBound?.(this.scenarios.some(({ board }) => board.bound === Infinity) ? Infinity : bound);
    const value = this.expected(({ best }) => best?.cost ?? Infinity);
    if (!this.searched || value === Infinity) return;
    stats.waitAndSee = Number(value.toFixed(6));
    stats.waitAndSeeProved = this.scenarios.every(({ chance, board }) => chance === 0 || board.closed);
    if (this.onBound && bound > -Infinity) stats.waitAndSeeBound = Number(Math.min(bound, value).toFixed(6));
  }

  /** A sieve goes on where it left off. Branch-and-price begins again, so that no scenario holds on to HiGHS's memory. */
  private *proveFor(scenario: Scenario, steps: number): Steps {
    const { problem, board, frames } = scenario;
    const { lp, settings } = this.context;
    const raise = (bound: number): void => board.raiseBound(bound);
    if (settings.method === "auto" && !scenario.sifted && isSiftable(problem, board))
      scenario.sieve ??= sift(problem, { lp, board }, raise);
    const proof = scenario.sieve ?? prove(problem, { lp, board }, frames, raise);
    try {
      for (let step = 0; step < steps && !scenario.exhausted && !board.closed; step++) {
        if (proof.next().done) {
          Object.assign(scenario, scenario.sieve ? { sieve: undefined, sifted: true } : { exhausted: true });
          return;
        }
        yield;
      }
    } finally {
      if (proof !== scenario.sieve) proof.return();
    }
  }

  *run(): Steps {
    yield* this.prepare();
    let seen: object | undefined;
    for (const step of this.rounds()) {
      const { best } = this.context.board;
      if (best && best !== seen) this.borrow(best.schedule as TreeSchedule);
      seen = best;
      yield step;
    }
  }

  private *rounds(): Steps {
    yield;
    for (let round = 0; round === 0 || !this.scenarios.every(({ board }) => board.closed); round++) {
      for (const scenario of this.scenarios.filter(({ board }) => !board.closed)) {
        if (round < 2 || !scenario.sieve) yield* scenario.search.run(1);
        this.report();
      }
      this.searched = true;
      this.report();
      for (const scenario of this.scenarios) {
        yield* this.proveFor(scenario, FIRST_STEPS * 4 ** round);
        this.report();
      }
    }
  }
}
