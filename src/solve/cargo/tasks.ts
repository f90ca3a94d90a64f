/** What each worker does for a cargo instance. */
import { cargoObstacles } from "../../model/cargo-obstacles.ts";
import type { CargoInstance } from "../../model/cargo.ts";
import type { Settings } from "../options.ts";
import type { Context, Steps, Task } from "../task.ts";
import { flowBound } from "./flow-bound.ts";
import { pathFlow } from "./path/task.ts";
import { branchAndPrice } from "./price/decomposition.ts";
import { type Problem, problemOf } from "./problem.ts";
import { Search } from "./search/search.ts";
import { fittingCatalogue, fullCatalogue } from "./voyages/catalogue.ts";

/** The most of a run that a named method lets search spend on its first plan. */
const FIRST_PLAN_SHARE = 0.2;

/** With more voyages than this the tree is slow to give its first bound, so the flow bound comes first. */
const SLOW_CATALOGUE = 200_000;

/** Settles an instance that leaves nothing to choose, which the methods are not built for. */
function settledOutright(instance: CargoInstance): Task | undefined {
  const blocked = cargoObstacles(instance).length > 0;
  if (!blocked && instance.orders.length > 0 && instance.ships.length > 0) return undefined;
  return function* ({ board }) {
    board.offer({ ships: [] });
    board.raiseBound(board.best?.cost ?? Infinity);
    yield;
  };
}

function* named(problem: Problem, context: Context): Steps {
  const { board, settings, spent } = context;
  const search = new Search(problem, context);
  if (!board.best)
    for (const step of search.run(2)) {
      if (spent() > FIRST_PLAN_SHARE) break;
      yield step;
    }
  const catalogue = yield* fittingCatalogue(problem);
  if (!catalogue) board.stats.restricted = { voyages: "none: even those of one call a side are too many to list" };
  else if (settings.method === "path-flow") yield* pathFlow(problem, catalogue, context, settings.utilisations);
  else yield* branchAndPrice(problem, catalogue, context);
  // Restricted voyages may hold no plan at all.
  while (!board.best) yield* search.run(1);
}

/** Search and the tree take turns. The tree prunes by the plans of search, and hints at routes for it. */
function* searchAndProve(problem: Problem, context: Context): Steps {
  const search = new Search(problem, context);
  const alone = context.settings.workers === 1;
  if (alone) yield* search.run(1);
  context.start(
    () => search.run(),
    () => (!alone ? 0.25 : context.board.best ? 0.7 : 2),
  );
  const catalogue = yield* fullCatalogue(problem);
  if (!catalogue || catalogue.count > SLOW_CATALOGUE) yield* flowBound(problem, context);
  if (catalogue) yield* branchAndPrice(problem, catalogue, context, (routes) => (search.hint = routes));
}

export function cargoTasks(instance: CargoInstance, { method, workers }: Settings, lane: number): Task[] {
  const outright = settledOutright(instance);
  if (outright) return [outright];
  const problem = problemOf(instance);
  if (method !== "auto" && method !== "search") return lane === 0 ? [(context) => named(problem, context)] : [];
  if (method === "auto" && lane === Math.min(1, workers - 1)) return [(context) => searchAndProve(problem, context)];
  return [(context) => new Search(problem, context).run()];
}
