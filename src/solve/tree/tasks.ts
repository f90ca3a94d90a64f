/** What each worker does for a demand tree. */
import type { StockInstance } from "../../model/stock.ts";
import type { Settings } from "../options.ts";
import { stockTasks } from "../stock/tasks.ts";
import type { Context, Steps, Task } from "../task.ts";
import { asPlain, plainOf } from "./certain.ts";
import { Foresight } from "./foresight.ts";
import { handlingBound } from "./needs.ts";
import { FrameSolver } from "./price/frames.ts";
import { ownPricer, servePricing, sharedPricers } from "./price/pricing.ts";
import { prove } from "./prove.ts";
import { TreeSearch } from "./search/search.ts";
import { isSiftable, sift } from "./sift/task.ts";
import { leavesOf, type TreeProblem, treeProblemOf } from "./stages.ts";

/** Once the plan is proved, the wait-and-see value gets this many more steps to be proved in. */
const SPARE_STEPS = 3000;

/** A plan with at most this many calls is soon found by search, and then the time is better spent on a proof. */
const FEW_CALLS = 20;

/** Past this many nodes of a large tree's flow relaxation, more of them gain less than bounding each scenario does. */
const EARLY_NODES = 20;

/** A bound less a sliver, so that no plan can close the gap, not even one that is yet to be found. */
function shortOf(bound: number): number {
  return Number.isFinite(bound) ? bound - 1e-5 * Math.max(1, Math.abs(bound)) : bound;
}

type Proof = (onBound: (bound: number) => void) => Steps;

/**
 * Runs proofs by turns with the wait-and-see value, each with its share of the time. A closed gap ends the run, so
 * the last sliver of the bound is held back for a while if that value is still being worked out.
 */
function startProofs(problem: TreeProblem, context: Context, proofs: [Proof, share: () => number][]): void {
  const { board } = context;
  let [proved, spare, holding] = [-Infinity, SPARE_STEPS, leavesOf(problem).length > 1];
  const onBound = (bound: number): void => {
    proved = Math.max(proved, bound);
    board.raiseBound(holding ? shortOf(Math.min(proved, board.cutoff)) : proved);
  };
  function* untilProved(proof: Proof): Steps {
    for (const step of proof(onBound)) {
      if (proved >= board.cutoff) return;
      yield step;
    }
  }
  function* foresee(): Steps {
    const foresight = new Foresight(problem, context, onBound);
    for (const step of foresight.run()) {
      if (proved >= board.cutoff && foresight.searched && spare-- <= 0) break;
      yield step;
    }
    holding = false;
    onBound(proved);
  }
  for (const [proof, share] of proofs) context.start(() => untilProved(proof), share);
  if (holding) context.start(foresee, () => (proved >= board.cutoff ? 100 : 0.5));
}

function searchFor(problem: TreeProblem, context: Context): TreeSearch {
  return new TreeSearch(problem, context, () => context.board.count("iterations"));
}

/** After a first plan to prune by, `auto` proves by turns with more search. */
function* searchAndProve(problem: TreeProblem, context: Context, alone: boolean): Steps {
  const { board } = context;
  const search = searchFor(problem, context);
  // A bound for a run that ends soon.
  board.raiseBound(shortOf(handlingBound(problem)));
  // Beside a worker that only searches, the first plan is that one's to find.
  if (alone) yield* search.run(1);
  const frames = new FrameSolver(problem, context, () => ownPricer(problem));
  const early = (): boolean => Number(board.stats.flowNodes ?? 0) < EARLY_NODES;
  startProofs(problem, context, [
    [
      (onBound) => prove(problem, context, frames, onBound),
      () => (early() ? 3 : problem.stages.length > 10 || isSiftable(problem, board) ? 0.15 : 1),
    ],
    [(onBound) => sift(problem, context, onBound), () => 2],
  ]);
  context.start(
    () => search.run(),
    () => (board.best && search.calls <= FEW_CALLS ? 0.2 : 1) * (alone ? 3 : 0.2),
  );
}

/** Branch-and-price takes its first plan from search. That plan prunes the tree, and gives the first columns. */
function* searchAndPrice(problem: TreeProblem, context: Context): Steps {
  const { board } = context;
  const search = new TreeSearch(problem, context);
  if (!board.best) yield* search.run(3);
  const frames = new FrameSolver(problem, context, sharedPricers(problem, context));
  startProofs(problem, context, [[(onBound) => prove(problem, context, frames, onBound), () => 1.5]]);
  while (!board.best) yield* search.run(1);
  yield* frames.solveAroundBest();
}

function* searchWithForesight(problem: TreeProblem, context: Context): Steps {
  const search = searchFor(problem, context);
  yield* search.run(1);
  const foresight = new Foresight(problem, context);
  context.start(
    () => foresight.run(),
    () => (foresight.searched ? 0.15 : 1),
  );
  yield* search.run();
}

export function treeTasks(instance: StockInstance, settings: Settings, lane: number): Task[] {
  const { method, workers } = settings;
  if (instance.demandTree!.length === 1 && method !== "branch-and-price")
    return [asPlain(instance, stockTasks(plainOf(instance), settings, lane))];
  const problem = treeProblemOf(instance);
  if (method === "branch-and-price")
    return [(context) => (lane === 0 ? searchAndPrice : servePricing)(problem, context)];
  if (lane === Math.min(1, workers - 1)) {
    if (method === "auto") return [(context) => searchAndProve(problem, context, workers === 1)];
    if (leavesOf(problem).length > 1) return [(context) => searchWithForesight(problem, context)];
  }
  return [(context) => searchFor(problem, context).run()];
}
