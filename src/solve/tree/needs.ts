/** What the stocks alone demand of any plan for a tree. */
import { TOLERANCE } from "../../model/limits.ts";
import * as plain from "../stock/needs.ts";
import type { PortData } from "../stock/problem.ts";
import { Usage } from "../stock/usage.ts";
import { leavesOf, type Stage, type TreeProblem } from "./stages.ts";

/** The port as if the stage were a plain problem's whole horizon, with each figure at its most generous. */
function portIn({ daily }: TreeProblem, { usage, most, parent }: Stage, port: PortData): PortData {
  const tanks = port.tanks.map((tank) => ({
    ...tank,
    usage: new Usage(usage[tank.index].fastest),
    room: tank.room + (daily ? usage[tank.index].overhang : 0),
    most: most[tank.index] - (parent?.least[tank.index] ?? 0),
  }));
  return { ...port, tanks };
}

/** By tank of the port, the largest lot that one call of the stage can move. */
export function largestLots(problem: TreeProblem, stage: Stage, port: PortData): number[] {
  return plain.largestLots(problem, portIn(problem, stage, port));
}

/** The most calls that the port can have in the stage. */
export function mostCalls(problem: TreeProblem, stage: Stage, port: PortData): number {
  const meets = (from: number, until: number): boolean => from <= stage.until && until >= stage.from;
  const openings = port.openings?.filter(({ from, until }) => meets(from, until));
  return Math.min(
    plain.mostCalls({ ...problem, horizon: stage.until - stage.from }, { ...portIn(problem, stage, port), openings }),
    port.slots?.filter(([from, until]) => meets(from, until)).length ?? Infinity,
  );
}

/** The fees, set-ups and handling that the tanks call for. It is the bound for problems too large for more. */
export function handlingBound(problem: TreeProblem): number {
  if (problem.stages.some(({ least, most }) => least.some((due, t) => due > most[t] + TOLERANCE))) return Infinity;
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
