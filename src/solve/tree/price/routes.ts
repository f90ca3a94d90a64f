/** Given each ship's arrivals in order, the best times and quantities off the grids. */
import type { LpSolver } from "../../../lp/highs.ts";
import { scaled, type Terms } from "../../../lp/model.ts";
import type { Itinerary } from "../../stock/itinerary.ts";
import { spread } from "../../stock/search/stow.ts";
import { type Context, finish } from "../../task.ts";
import { newsAwaited, type TreeItinerary, treeScheduleOf } from "../itinerary.ts";
import { settleTree } from "../settle.ts";
import type { Stage } from "../stages.ts";
import { type Layout, sailingCost, type ShipTree } from "./layout.ts";
import { ArrivalRows } from "./master.ts";

/** `cost` is `Infinity` if the routes allow no plan, and −`Infinity` if that could not be settled. */
function solveRoutes(lp: LpSolver, layout: Layout, trees: readonly ShipTree[]): { cost: number; tree?: TreeItinerary } {
  const { problem, arrivals } = layout;
  const { model, turns } = new ArrivalRows(layout);
  const tree = problem.stages.map(({ index }): Itinerary =>
    trees.map(({ calls }) =>
      calls[index].map(({ arrival }) => ({ port: arrivals[arrival].tank.port, start: 0, transfers: [] })),
    ),
  );

  for (const ship of problem.ships) {
    const aboard = ship.holds.reduce((sum, { quantity }) => sum + quantity, 0);
    const addRoute = (stage: Stage, origin: number, freed: Terms, loaded: Terms): void => {
      let [from, free, cargo] = [origin, freed, loaded];
      trees[ship.index].calls[stage.index].forEach(({ arrival }, i) => {
        const { tank } = arrivals[arrival];
        const { start, end, lot } = turns[arrival];
        const leg = ship.days[from][tank.port];
        model.atLeast([[start, 1]], Math.max(ship.startTime, i === 0 ? newsAwaited(tree, stage, ship.index) : 0) + leg);
        model.atLeast([[start, 1], ...scaled(free, -1)], leg);
        [from, free, cargo] = [tank.port, end, [...cargo, ...scaled(lot, tank.supply ? 1 : -1)]];
        model.between(cargo, -aboard, ship.carries[0] - aboard);
      });
      for (const child of stage.children) addRoute(child, from, free, cargo);
    };
    addRoute(problem.stages[0], ship.startPort, [], []);
  }

  const { status, best } = lp.solveMip(model, { gap: 1e-8, nodes: 2000 });
  if (!best) return { cost: status === "infeasible" ? Infinity : -Infinity };
  for (const ship of problem.ships) {
    const levels: number[][] = [];
    for (const { index, parent } of problem.stages) {
      levels[index] = parent ? [...levels[parent.index]] : ship.holds.map(({ quantity }) => quantity);
      trees[ship.index].calls[index].forEach(({ arrival }, i) => {
        const { tank } = arrivals[arrival];
        const { start, moved, before } = turns[arrival];
        const byHold = spread(ship, levels[index], 0, best.values[moved] - best.values[before], tank.supply);
        tree[index][ship.index][i] = { port: tank.port, start: best.values[start], transfers: [{ tank, byHold }] };
      });
    }
  }
  const sailing = trees.reduce((sum, one, ship) => sum + sailingCost(layout, ship, one), 0);
  return { cost: status === "optimal" ? best.objective + sailing : -Infinity, tree };
}

/** Offers the routes' best plan if it beats the board's. Returns its cost, as `solveRoutes` does. */
export function offerRoutes(
  { lp, board }: Pick<Context, "lp" | "board">,
  layout: Layout,
  trees: readonly ShipTree[],
): number {
  const { problem } = layout;
  const { cost, tree } = solveRoutes(lp, layout, trees);
  if (tree && cost < board.cutoff)
    for (const plan of [finish(settleTree(lp, problem, tree)), tree])
      if (plan) board.offer(treeScheduleOf(problem, plan));
  return cost;
}
