/** The numbered arrivals of branch-and-price, and what its master and its pricing tell each other about them. */
import { pumpTime, type TankData } from "../../stock/problem.ts";
import type { Stage, TreeProblem } from "../stages.ts";

/** The `turn`-th call at a port in a stage, from 0. With one product, a port has one tank. */
export interface Arrival {
  index: number;
  stage: Stage;
  tank: TankData;
  turn: number;
}

/** The grids of pricing: days between two times, and the number of steps from an empty ship to a full one. */
export interface Grid {
  step: number;
  loads: number;
}

/** Plain data, from which any worker can make the same layout. */
export interface Blueprint {
  /** By stage and port, the number of calls. */
  counts: number[][];
  grid: Grid;
}

export interface Layout extends Blueprint {
  problem: TreeProblem;
  arrivals: Arrival[];
  /** By stage. */
  byStage: Arrival[][];
}

export function layoutOf(problem: TreeProblem, { counts, grid }: Blueprint): Layout {
  let index = 0;
  const byStage = problem.stages.map((stage) =>
    problem.tanks.flatMap((tank) =>
      Array.from({ length: counts[stage.index][tank.port] }, (_, turn) => ({ index: index++, stage, tank, turn })),
    ),
  );
  return { problem, counts, grid, byStage, arrivals: byStage.flat() };
}

const STEPS_PER_STAGE = 48;
const LOADS = 8;

/** The grids are made coarser where a ship's network would have more states than this. */
const MOST_STATES = 1e6;

/** Any grids give a valid bound. Finer ones give a stronger one, more slowly. */
export function gridFor({ stages, ships, ports }: TreeProblem, counts: readonly number[][]): Grid {
  const days = stages.reduce((sum, { from, until }) => sum + until - from, 0);
  const arrivalDays = stages.reduce(
    (sum, { index, from, until }) => sum + (until - from) * counts[index].reduce((all, calls) => all + calls, 0),
    0,
  );
  // A leg that takes less than a step makes pricing go over that time again and again.
  let shortest = Infinity;
  for (const ship of ships)
    for (const from of ship.ports) {
      const [tank] = ports[from].tanks;
      for (const to of ship.ports)
        if (to !== from) shortest = Math.min(shortest, pumpTime(tank, tank.minLot) + ship.days[from][to]);
    }
  const usual = days / stages.length / STEPS_PER_STAGE;
  const step = shortest < usual && shortest > usual / 4 ? shortest : usual;
  return { step: Math.max(step, (arrivalDays * (LOADS + 1)) / MOST_STATES), loads: LOADS };
}

/** In an arc, the two stand for coming into the stage and for leaving it. */
export const OUTSIDE = -1;

/** Numbers the arc between two arrivals of a stage, either or both of which may be `OUTSIDE`. */
export function arcKey({ arrivals }: Layout, stage: Stage, from: number, to: number): number {
  const size = arrivals.length + 1;
  return (stage.index * size + from + 1) * size + to + 1;
}

/** What a node's decisions leave one ship, as plain data. The lists are by arrival, and hold if the ship makes it. */
export interface Rules {
  open: Uint8Array;
  earliest: Float64Array;
  latest: Float64Array;
  leastLot: Float64Array;
  mostLot: Float64Array;
  /** The least that ships have moved for the tank before. */
  before: Float64Array;
  /** Keys of the arcs that it may not take. */
  banned: Set<number>;
}

/** What a schedule is charged: by arrival for making it, for each day of its start and for each unit, and for its first load. */
export interface Prices {
  visit: Float64Array;
  day: Float64Array;
  unit: Float64Array;
  load: number;
}

export interface Call {
  arrival: number;
  start: number;
  lot: number;
}

/** One ship's tree of schedules. */
export interface ShipTree {
  /** What it has aboard on day 0. */
  load: number;
  /** By stage. */
  calls: Call[][];
}

/** The expected cost of a tree's legs. */
export function sailingCost({ problem, arrivals }: Layout, ship: number, { calls }: ShipTree): number {
  const { days, sailCost, startPort } = problem.ships[ship];
  const ends: number[] = [];
  let cost = 0;
  for (const { index, parent, weight } of problem.stages) {
    let from = parent ? ends[parent.index] : startPort;
    for (const { arrival } of calls[index]) {
      const { port } = arrivals[arrival].tank;
      cost += weight * sailCost * days[from][port];
      from = port;
    }
    ends[index] = from;
  }
  return cost;
}

export const stepsBelow = (value: number, step: number): number => Math.floor(value / step + 1e-9);
export const stepsAbove = (value: number, step: number): number => Math.ceil(value / step - 1e-9);
