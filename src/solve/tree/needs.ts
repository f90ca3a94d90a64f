/** What the stocks alone demand of any plan for a tree. */
import { type PortData, pumpTime, shortestCall } from "../stock/problem.ts";
import { leavesOf, type Stage, type TreeProblem } from "./stages.ts";

/** By tank of the port, the largest lot that one call of the stage can move. */
export function largestLots({ ships, daily }: TreeProblem, stage: Stage, port: PortData): number[] {
  const callers = ships.filter(({ ports }) => ports.includes(port.index));
  let lots = port.tanks.map(({ index, product, maxLot }) => {
    const carried = Math.max(0, ...callers.map(({ carries }) => carries[product]));
    return Math.max(0, Math.min(maxLot, carried, stage.most[index] - (stage.parent?.least[index] ?? 0)));
  });
  // A lot can fill the tank, and make up for what is used while it flows, or on the day that it counts.
  for (let round = 0; round < 6; round++) {
    const times = port.tanks.map((tank) => pumpTime(tank, lots[tank.slot]));
    lots = port.tanks.map(({ index, slot, cover, room }) => {
      const { fastest, midnights } = stage.usage[index];
      const flow = port.parallel ? times[slot] : times.reduce((sum, time) => sum + time, 0);
      const edges =
        midnights.after - stage.usage[index].by(stage.until) + stage.usage[index].by(stage.from) - midnights.before;
      return Math.min(lots[slot], Math.max(0, cover) + room + (daily ? fastest + edges : fastest * flow));
    });
  }
  return lots.map((lot, slot) => (lot < port.tanks[slot].minLot - 1e-9 ? 0 : lot));
}

/** The most calls that the port can have in the stage. */
export function mostCalls({ ships, daily }: TreeProblem, { from, until, most, parent }: Stage, port: PortData): number {
  if (!ships.some(({ ports }) => ports.includes(port.index))) return 0;
  const byLots = port.tanks.reduce((sum, { index, minLot }) => {
    const room = Math.max(0, most[index] - (parent?.least[index] ?? 0));
    return sum + (minLot > 0 ? Math.floor(room / minLot + 1e-9) : Infinity);
  }, 0);
  return Math.min(
    port.maxCalls,
    byLots,
    Math.floor((until - from + port.gap) / (shortestCall(port) + port.gap) + 1e-9),
    port.slots?.filter(([opens, closes]) => opens <= until && closes >= from).length ?? Infinity,
    daily ? Math.floor(until) - Math.floor(from) + 1 : Infinity,
  );
}

/** The fees, set-ups and handling that the tanks call for. It is the bound for problems too large for more. */
export function handlingBound(problem: TreeProblem): number {
  const lots = problem.stages.map((stage) => problem.ports.map((port) => largestLots(problem, stage, port)));
  let total = 0;
  for (const { path, least, most, weight } of leavesOf(problem))
    for (const { tanks, fee, index: p } of problem.ports) {
      let calls = 0;
      for (const { index, slot, setupCost, unitCost, product } of tanks) {
        const largest = Math.max(...path.map((stage) => lots[stage.index][p][slot]));
        if (least[index] > 1e-9 && largest === 0) return Infinity;
        const fewest = least[index] > 1e-9 ? Math.ceil(least[index] / largest - 1e-9) : 0;
        const paid = unitCost < 0 ? Math.min(most[index], mostMoved(problem, path, product)) : least[index];
        total += weight * (setupCost * fewest + unitCost * paid);
        calls = Math.max(calls, fewest);
      }
      total += weight * fee * calls;
    }
  return Number.isNaN(total) ? -Infinity : total;
}

/** No more of a product can be loaded than the ships hold and the tanks take, nor so discharged. */
function mostMoved({ ships, tanks }: TreeProblem, path: readonly Stage[], product: number): number {
  const { most } = path.at(-1)!;
  const taken = tanks.reduce((sum, tank) => sum + (tank.product === product && !tank.supply ? most[tank.index] : 0), 0);
  return ships.reduce((sum, { carries }) => sum + carries[product], taken);
}
