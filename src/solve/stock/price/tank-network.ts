/**
 * De Mare's harbour-grade network (4.1.1): a node is an arrival and the quantity moved so far, on a grid.
 * A grid alone would be a restriction. So every limit here is widened by one step, which makes each real sequence
 * a mix of sequences on the grid, and the master's own rows hold that mix to the true limits.
 */
import type { Arrival } from "../arrivals.ts";
import { pumpTime, type TankData } from "../problem.ts";
import type { TimedNetwork, TimedNode } from "./paths.ts";
import { type Rules, Serving } from "./rules.ts";

/** The start or the end of an arrival, with `level` steps moved by then. The source ends turn −1. */
export interface TankNode extends TimedNode {
  event: "start" | "end";
  turn: number;
  level: number;
  served: boolean;
}

/** By turn. Times are priced for each day after the horizon. */
export type TankPrices = { used: number; served: number; lot: number; start: number; end: number }[];

/** The steps of the grid that the largest lot spans. */
const STEPS_PER_LOT = 4;

export function gridStep(tank: TankData, [first]: readonly Arrival[]): number {
  return first.services[tank.slot].largestLot / STEPS_PER_LOT || 1;
}

export function tankNetwork(
  tank: TankData,
  queue: readonly Arrival[],
  rules: Rules,
  prices: TankPrices,
  horizon: number,
): TimedNetwork<TankNode> {
  const step = gridStep(tank, queue);
  const [fewest, most] = [Math.floor(tank.least / step), Math.ceil(tank.most / step)];
  const node = (event: TankNode["event"], turn: number, level: number, served: boolean): TankNode => {
    const window = rules.windows[queue[turn].index];
    // (22) and (23): a call starts before the tank runs out, and ends once there is room for what it brings.
    const [earliest, latest] =
      event === "start"
        ? [window.earliestStart, Math.min(window.latestStart, tank.usage.lasts(tank.cover + (level + 1) * step))]
        : [Math.max(window.earliestEnd, tank.usage.reaches((level - 1) * step - tank.room)), window.latestEnd];
    const rank = 2 * turn + Number(event === "end");
    return {
      key: 2 * (2 * queue.length * level + rank) + Number(served),
      rank,
      event,
      turn,
      level,
      served,
      earliest,
      latest,
      rate: prices[turn][event],
    };
  };

  return {
    source: { key: -1, rank: -1, event: "end", turn: -1, level: 0, served: false, earliest: 0, latest: 0, rate: 0 },
    mayEnd: ({ event, turn, level }) => event === "end" && level >= fewest && !rules.required[queue[turn + 1]?.index],
    arcsFrom({ event, turn, level }) {
      if (event === "end") {
        if (turn + 1 === queue.length) return [];
        const { used, start, end } = prices[turn + 1];
        return [
          {
            to: node("start", turn + 1, level, false),
            days: turn < 0 ? 0 : queue[turn].port.gap,
            cost: used - (start + end) * horizon,
          },
        ];
      }
      const { index } = queue[turn];
      const { length } = rules.windows[index];
      const rule = rules.serving[index][tank.slot];
      const arcs = rule === Serving.Always ? [] : [{ to: node("end", turn, level, false), days: length, cost: 0 }];
      for (
        let steps = Math.floor(tank.minLot / step);
        rule !== Serving.Never && steps <= Math.min(STEPS_PER_LOT, most - level);
        steps++
      )
        arcs.push({
          to: node("end", turn, level + steps, true),
          days: Math.max(length, pumpTime(tank, Math.max(tank.minLot, (steps - 1) * step))),
          cost: prices[turn].served + prices[turn].lot * steps * step,
        });
      return arcs;
    },
  };
}
