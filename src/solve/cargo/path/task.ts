import type { LpSolver } from "../../../lp/highs.ts";
import type { Context, Steps } from "../../task.ts";
import { boundKeeper } from "../bounds.ts";
import type { Problem, Route } from "../problem.ts";
import { bestFleet, offerRoutes } from "../schedule.ts";
import type { Catalogue } from "../voyages/catalogue.ts";
import { PathFlowModel } from "./model.ts";
import { routePool } from "./routes.ts";

/** The model's solution with these routes, by their places in each ship's list. */
function solutionWith(
  { model, sailed }: PathFlowModel,
  chosen: readonly number[],
  solver: LpSolver,
): Float64Array | undefined {
  const [lower, upper] = [Float64Array.from(model.lower), Float64Array.from(model.upper)];
  sailed.forEach((variables, s) => variables.forEach((v, r) => (lower[v] = upper[v] = Number(r === chosen[s]))));
  const lp = solver.open(model);
  try {
    lp.setBounds(0, lower, upper);
    return lp.solve() === "optimal" ? lp.solution().values : undefined;
  } finally {
    lp.dispose();
  }
}

/** The route's place in the list, to which it is added if selection left it out. */
function placeOf(route: Route, routes: Route[]): number {
  const place = routes.findIndex((other) => other.length === route.length && other.every((o, i) => o === route[i]));
  return place >= 0 || route.length === 0 ? place : routes.push(route) - 1;
}

/** Generates routes, and hands the path-flow model whole to HiGHS. */
export function* pathFlow(problem: Problem, catalogue: Catalogue, context: Context, levels?: readonly number[]): Steps {
  const { board, lp } = context;
  const { routes, restriction } = yield* routePool(problem, catalogue, levels);
  const chosen = bestFleet(problem, board)?.map(({ route }, s) => placeOf(route, routes[s]));
  const paths = new PathFlowModel(problem, routes);
  board.count("voyages", catalogue.count);
  board.count("columns", routes.flat().length);
  board.count("iterations");
  const onBound = boundKeeper(board, restriction);
  yield;
  const { status, bound, nodes, best } = lp.solveMip(paths.model, {
    start: chosen && solutionWith(paths, chosen, lp),
    seconds: context.secondsLeft(),
    onSolution: (values) => offerRoutes(problem, board, paths.routesIn(values)),
    onBound: (found) => Number.isFinite(found) && onBound(Math.min(found, board.cutoff)),
  });
  board.count("nodes", nodes);
  if (best) offerRoutes(problem, board, paths.routesIn(best.values));
  if (status === "infeasible" && !board.best) onBound(Infinity);
  else if (Number.isFinite(bound)) onBound(bound);
}
