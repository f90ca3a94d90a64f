import { Propagator } from "../../../lp/propagate.ts";
import type { Decomposition, Relaxed, Split } from "../../engine/decomposition.ts";
import { narrowed, rangeSplits } from "../../engine/ranges.ts";
import type { Settings } from "../../options.ts";
import type { Itinerary } from "../itinerary.ts";
import type { Problem } from "../problem.ts";
import { ArrivalModel, type Frame } from "../arrivals.ts";
import type { StockColumn } from "./columns.ts";
import { compartmentBlocks } from "./compartments.ts";
import { Links, RouteLinks } from "./route-links.ts";
import { arrivalsUsedBy, type Decision, Rules } from "./rules.ts";
import { shipBlocks } from "./ships.ts";
import { callerSplits, legSplits, stowageSplits } from "./splits.ts";

const P = (globalThis as any).P ?? {};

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

/** The stock problem for the engine. Only whole ships can be held to a frame's legs. */
export function stockDecomposition(
  problem: Problem,
  frame: Frame,
  kind: Settings["decomposition"],
  onPlan: (itinerary: Itinerary) => void,
): Decomposition<StockColumn, Decision> {
  const master = new ArrivalModel(problem, frame);
  const { model, arrivals } = master;
  const rows = [...model.rows, ...master.implied];
  const links = new Links(master);
  const route = new RouteLinks(master, links);
  const blocks = (kind === "ships" ? shipBlocks : compartmentBlocks)(master, links, route);
  const propagator = new Propagator(model, rows);
  const root = { lower: Float64Array.from(model.lower), upper: Float64Array.from(model.upper) };
  const possible = propagator.narrow(root);

  const used = arrivals.map((arrival) => arrival.used);
  const served = arrivals.flatMap(({ services }) => services.map((service) => service.served));
  const splits = (solution: Relaxed<StockColumn>): Split<Decision>[] => {
    const F: Record<string, () => Split<Decision>[]> = {
      y: () => rangeSplits(solution, used),
      n: () => rangeSplits(solution, route.callCounts),
      e: () => rangeSplits(solution, route.legCounts),
      k: () => rangeSplits(solution, master.lotCounts),
      o: () => rangeSplits(solution, served),
      z: () => rangeSplits(solution, master.placings),
      w: () => callerSplits(solution),
      x: () => legSplits(solution),
      s: () => stowageSplits(solution, master),
    };
    for (const group of (P.br ?? "yk,nwozs,x").split(",")) {
      const found = [...group].flatMap((c) => F[c as string]());
      if (found.length > 0) return found;
    }
    return [];
  };

  return {
    model,
    links: links.rows,
    blocks: Array<number>(blocks.count).fill(1),
    ceiling:
      model.cost.reduce((sum, cost, variable) => sum + Math.max(0, cost) * model.upper[variable], 0) +
      problem.ships.reduce((sum, { sailCost }) => sum + sailCost * problem.horizon, 0),
    restrict(decisions) {
      const ranges = decisions.flatMap((decision) =>
        decision.type === "range" ? [decision] : arrivalsUsedBy(decision).map((a) => ({ variable: used[a], lower: 1, upper: 1 })),
      );
      const bounds = narrowed(root, ranges);
      if (!possible || !propagator.narrow(bounds, ranges.map(({ variable }) => variable))) return undefined;
      return { ...bounds, ...blocks.under(new Rules(master, bounds, decisions)), splits };
    },
    harvest(solution, whole) {
      if (whole) onPlan(itineraryOf(master, solution));
    },
  };
}
