import { TOLERANCE } from "../../model/limits.ts";
import type { MirplibInstance } from "../../model/mirplib.ts";
import type { Settings } from "../options.ts";
import type { Context, Steps, Task } from "../task.ts";
import { PriceSearch } from "./full/pricing.ts";
import { type BoundEffort, searchFullCargoes } from "./full/search.ts";
import { type Network, networkOf } from "./network.ts";
import { slotsOf, treeProblem } from "./reach.ts";
import { scheduleOf } from "./routes.ts";
import { searchSplitCargoes } from "./split/search.ts";
import { branchAndPrice } from "./tree/decomposition.ts";

/** Up to this many fleets × ports × periods, `auto` tries to prove a Group 2 plan optimal with the tree. */
const SMALL_TREE = 400;

/** The steps of search that branch-and-price takes for its first plan: at least, and at most while it has none. */
const FIRST_PLAN_STEPS = { least: 300, most: 3000 };

function search(network: Network, context: Context, bound: BoundEffort): Steps {
  if (network.split) return searchSplitCargoes(network, context);
  return searchFullCargoes(network, context, bound);
}

function* firstPlan(network: Network, context: Context): Steps {
  const { board, spent } = context;
  const steps = search(network, context, "none");
  for (let step = 0; step < (board.best ? FIRST_PLAN_STEPS.least : FIRST_PLAN_STEPS.most) && spent() < 0.3; step++) {
    steps.next();
    yield;
  }
}

/** Settles an instance that leaves nothing to choose, which the methods are not built for. */
function settledOutright(network: Network): Task | undefined {
  const { ships, fleets, split } = network;
  const stuck = !split && ships.some(({ fleet, firstCargo }) => fleets[fleet].capacity - firstCargo > TOLERANCE);
  if (!stuck && ships.length > 0) return undefined;
  return function* ({ board }) {
    if (!stuck) board.offer(scheduleOf(network, []));
    board.raiseBound(board.best?.cost ?? Infinity);
    yield;
  };
}

export function mirplibTasks(instance: MirplibInstance, { method, workers }: Settings, lane: number): Task[] {
  const network = networkOf(instance);
  const outright = settledOutright(network);
  if (outright) return [outright];
  const bounding = lane === workers - 1;
  const searching: Task = (context) => search(network, context, bounding ? "much" : "little");
  const tree: Task = (context) => branchAndPrice(network, context);
  if (method === "branch-and-price") {
    const seededTree: Task = function* (context) {
      yield* firstPlan(network, context);
      yield* tree(context);
    };
    return bounding ? [seededTree] : [];
  }
  if (method === "search" || !bounding || treeProblem(network)) return [searching];
  // On a large Group 2 instance the search's own bound is the better one, and comes far sooner.
  const treePays = network.split || slotsOf(network) <= SMALL_TREE || !new PriceSearch(network).exact;
  return treePays ? [searching, tree] : [searching];
}
