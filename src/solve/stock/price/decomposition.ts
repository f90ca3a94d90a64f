import type { LpSolver } from "../../../lp/highs.ts";
import { Propagator } from "../../../lp/propagate.ts";
import type { Decomposition, Relaxed, Split } from "../../engine/decomposition.ts";
import { narrowed, type Range, rangeSplits } from "../../engine/ranges.ts";
import type { Settings } from "../../options.ts";
import type { Itinerary } from "../itinerary.ts";
import type { Problem } from "../problem.ts";
import { ArrivalModel, type Frame } from "../arrivals.ts";
import type { Blocks } from "./blocks.ts";
import type { StockColumn } from "./columns.ts";
import { compartmentBlocks, type NetworkObserver } from "./compartments.ts";
import { type Count, Links, RouteLinks } from "./route-links.ts";
import { arrivalsUsedBy, type Decision, Rules } from "./rules.ts";
import { FlowScreen } from "./screen.ts";
import { shipBlocks } from "./ships.ts";
import { callerSplits, legSplits, stowageSplits } from "./splits.ts";

/** The plan that a solution with whole routes and services stands for. */
function itineraryOf({ problem }: ArrivalModel, { values, weights }: Relaxed<StockColumn>): Itinerary {
  return problem.ships.map((ship) => {
    const own = weights.filter(({ column }) => column.ship === ship.index).sort((a, b) => b.weight - a.weight);
    return (own[0]?.column.stays ?? []).map(({ arrival }) => ({
      port: arrival.port.index,
      start: values[arrival.start],
      transfers: arrival.services
        .filter(({ served }) => values[served] > 0.5)
        .map(({ tank }) => {
          const byHold = ship.holds.map(() => 0);
          for (const { column, weight } of own)
            for (const { slot, hold, quantity } of column.stays.find((stay) => stay.arrival === arrival)?.moves ?? [])
              if (slot === tank.slot) byHold[ship.pooled ? tank.product : hold] += weight * quantity;
          return { tank, byHold };
        }),
    }));
  });
}

export interface StockDecomposition extends Decomposition<StockColumn, Decision> {
  /** What the master's variables and rows stand for, so that an observer can name them. */
  parts: { master: ArrivalModel; route: RouteLinks; blocks: Blocks };
  dispose(): void;
}

/** The stock problem for the engine. Only whole ships can be held to a frame's legs. Its owner must dispose of it. */
export function stockDecomposition(
  problem: Problem,
  frame: Frame,
  kind: Settings["decomposition"],
  solver: LpSolver,
  onPlan: (itinerary: Itinerary) => void,
  observer?: NetworkObserver,
): StockDecomposition {
  const master = new ArrivalModel(problem, frame);
  const { model, arrivals } = master;
  const links = new Links(master);
  const route = new RouteLinks(master, links);
  const blocks =
    kind === "ships" ? shipBlocks(master, links, route) : compartmentBlocks(master, links, route, observer);
  const screen = frame.legs ? undefined : FlowScreen.of(master, route, solver);
  const linked = new Set(links.rows.map(({ row }) => row));
  const propagator = new Propagator(model, [...model.rows.filter((_, row) => !linked.has(row)), ...master.implied]);
  const root = narrowed(model, []);
  const possible = propagator.narrow(root);

  const used = arrivals.map((arrival) => arrival.used);
  const variablesOf = (counts: (Count | undefined)[]): number[] =>
    counts.flatMap((count) => (count ? [count.variable] : []));
  const legs = variablesOf(route.legs.flat(2));
  const served = arrivals.flatMap(({ services }) => services.map((service) => service.served));
  const details = [...variablesOf(route.calls.flat()), ...served, ...master.placings];
  // What decides the cost comes first.
  const tiers: ((solution: Relaxed<StockColumn>) => Split<Decision>[])[] = [
    (solution) => rangeSplits(solution, [...legs, ...used, ...master.lotCounts]),
    (solution) => [...rangeSplits(solution, details), ...callerSplits(solution), ...stowageSplits(solution, master)],
    legSplits,
  ];

  return {
    parts: { master, route, blocks },
    model,
    links: links.rows,
    blocks: Array<number>(blocks.count).fill(1),
    ceiling:
      model.cost.reduce((sum, cost, variable) => sum + Math.max(0, cost) * model.upper[variable], 0) +
      problem.ships.reduce((sum, { sailCost }) => sum + sailCost * problem.horizon, 0),
    restrict(decisions) {
      const ranges = decisions.flatMap((decision): Omit<Range, "type">[] => {
        if (decision.type === "range") return [decision];
        if (decision.type === "count") return screen!.inMaster(decision.range);
        return arrivalsUsedBy(decision).map((a) => ({ variable: used[a], lower: 1, upper: 1 }));
      });
      const bounds = narrowed(root, ranges);
      if (
        !possible ||
        !propagator.narrow(
          bounds,
          ranges.map(({ variable }) => variable),
        )
      )
        return undefined;
      const mayCross = (ship: number, from: number, to: number): boolean =>
        bounds.upper[route.legs[ship]?.[from][to]?.variable ?? -1] !== 0;
      return {
        ...bounds,
        ...blocks.under(new Rules(master, bounds, decisions, mayCross)),
        screen: screen && (() => screen.solve(decisions, bounds)),
        splits: (solution) =>
          tiers.reduce<Split<Decision>[]>((found, tier) => (found.length > 0 ? found : tier(solution)), []),
      };
    },
    harvest(solution, whole) {
      if (whole) onPlan(itineraryOf(master, solution));
    },
    dispose: () => screen?.dispose(),
  };
}
