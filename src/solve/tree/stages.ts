/** A demand tree as the methods see it. */
import { type Period, periodsOf, rateIn } from "../../model/demand-tree.ts";
import { TOLERANCE } from "../../model/limits.ts";
import type { StockInstance, Tank } from "../../model/stock.ts";
import { type Problem, problemOf } from "../stock/problem.ts";
import type { Stretch } from "../stock/usage.ts";
import { Curve } from "./curve.ts";

/** A node of the demand tree. It is called a stage here, to tell it from the nodes of branch-and-price. */
export interface Stage {
  index: number;
  id: string;
  parent: Stage | undefined;
  children: Stage[];
  /** From the root to the stage itself. */
  path: Stage[];
  from: number;
  until: number;
  /** The chances of its leaves together, which is what its costs count for. */
  weight: number;
  /** By tank. */
  usage: Curve[];
  /** By tank, the least and the most that ships may have moved in all by the end of the stage. */
  least: number[];
  most: number[];
  /** By tank, the most that any scenario beneath it needs by the horizon. */
  useful: number[];
}

/** The tanks' own `usage`, `least` and `most` do not apply: each stage has its own. `maxCalls` is for a stage. */
export interface TreeProblem extends Problem {
  /** Each is followed at once by all that lie beneath it. */
  stages: Stage[];
}

function stretchesOf({ from, node }: Period, port: string, tank: Tank): Stretch[] {
  const { until } = node;
  const rates = tank.stock === undefined ? 0 : (rateIn(node, port, tank.product) ?? tank.rate);
  if (typeof rates === "number") return [{ from, until, rate: rates }];
  const stretches: Stretch[] = [];
  for (let day = Math.floor(from); day < until; day++) {
    const rate = rates[Math.min(day, rates.length - 1)];
    if (stretches.at(-1)?.rate !== rate) stretches.push({ from: Math.max(from, day), until, rate });
    stretches.at(-1)!.until = Math.min(until, day + 1);
  }
  return stretches;
}

/** The least that a tank has used by a time, over the scenarios that pass the stage. */
function slowest(stage: Stage, tank: number, time: number): number {
  if (time <= stage.until || stage.children.length === 0) return stage.usage[tank].by(time);
  return Math.min(...stage.children.map((child) => slowest(child, tank, time)));
}

/** The children's limits must have been set. */
function setLimits({ tanks, daily }: Problem, stage: Stage, given: readonly Tank[]): void {
  const { until, children } = stage;
  for (const { index: t, supply, cover, room } of tanks) {
    const usage = stage.usage[t];
    usage.midnights.after = slowest(stage, t, Math.floor(until) + 1);
    if (children.length > 0) {
      const due = !daily ? usage.by(until) - cover : until >= 1 ? usage.counted(Math.floor(until)) - cover : 0;
      const fits = (daily ? usage.midnights.after : usage.by(until)) + room;
      stage.least[t] = Math.max(0, due);
      stage.most[t] = Math.min(fits, ...children.map(({ most }) => most[t]));
      stage.useful[t] = Math.max(...children.map(({ useful }) => useful[t]));
      continue;
    }
    const { stock, min, endMin = 0 } = given[t];
    const closing = stock === undefined ? 0 : Math.max(0, endMin - min);
    stage.least[t] = stage.useful[t] = Math.max(0, usage.by(until) - cover + (supply ? 0 : closing));
    stage.most[t] = usage.by(until) + room - (supply ? closing : 0);
  }
  // A tank may begin past its limit under daily counts. If day 0's own rate does not mend that, no ship can.
  for (const { index: t, room } of daily && !stage.parent ? tanks : []) {
    const fits = stage.usage[t].counted(1) + room;
    if (fits < -TOLERANCE) stage.most[t] = Math.min(stage.most[t], fits);
  }
  if (children.length > 0) stage.weight = children.reduce((sum, { weight }) => sum + weight, 0);
}

export function treeProblemOf(instance: StockInstance): TreeProblem {
  const problem = problemOf(instance);
  const given = instance.ports.flatMap(({ tanks }) => tanks);
  const stages = new Map<Period | undefined, Stage>();
  for (const period of periodsOf(instance.demandTree!)) {
    const { from, chance: weight, node } = period;
    const parent = stages.get(period.path.at(-2));
    const usage = problem.tanks.map(({ index: t, port }) => {
      const curve = new Curve(stretchesOf(period, instance.ports[port].id, given[t]), parent?.usage[t].by(from) ?? 0);
      curve.midnights.before = parent?.usage[t].counted(Math.floor(from)) ?? 0;
      return curve;
    });
    const stage: Stage = {
      index: stages.size,
      id: node.id,
      parent,
      children: [],
      path: [],
      from,
      until: node.until,
      weight,
      usage,
      least: [],
      most: [],
      useful: [],
    };
    stage.path = [...(parent?.path ?? []), stage];
    parent?.children.push(stage);
    stages.set(period, stage);
  }
  for (const stage of [...stages.values()].reverse()) setLimits(problem, stage, given);
  return { ...problem, stages: [...stages.values()] };
}

export function leavesOf({ stages }: TreeProblem): Stage[] {
  return stages.filter(({ children }) => children.length === 0);
}
