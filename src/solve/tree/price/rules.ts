/** From a node's branching decisions to what they leave each ship. */
import { merged, type Row, scaled } from "../../../lp/model.ts";
import { type Bounds, Propagator } from "../../../lp/propagate.ts";
import { narrowed, type Range } from "../../engine/ranges.ts";
import { soonestStarts } from "../../stock/needs.ts";
import { pumpTime } from "../../stock/problem.ts";
import { arcKey, type Layout, OUTSIDE, type Rules, type ShipTree, stepsAbove, stepsBelow } from "./layout.ts";
import type { ArrivalRows } from "./master.ts";

export type Decision =
  | Range
  /** Whether the ship makes the arrival. */
  | { type: "ship"; ship: number; arrival: number; taken: boolean }
  /** Whether it goes from one arrival of the stage to the other. Arcs of other stages, as of other branches, stay free. */
  | { type: "arc"; ship: number; stage: number; from: number; to: number; taken: boolean };

/** Each of a tree's arcs, with those into and out of every stage. */
export function arcsOf({ calls }: ShipTree): { stage: number; from: number; to: number }[] {
  return calls.flatMap((route, stage) =>
    [...route, undefined].map((call, i) => ({
      stage,
      from: i > 0 ? route[i - 1].arrival : OUTSIDE,
      to: call?.arrival ?? OUTSIDE,
    })),
  );
}

export class RuleBook {
  private readonly propagator: Propagator;
  private readonly root: Bounds | undefined;
  /** By ship and port. */
  private readonly soonest: number[][];

  constructor(private readonly rows: ArrivalRows) {
    const { model, layout, turns } = rows;
    const { problem, arrivals } = layout;
    this.propagator = new Propagator(model, model.rows);
    this.soonest = problem.ships.map((ship) => soonestStarts(problem, ship));
    const bounds = narrowed(model, []);
    for (const { index, tank, stage } of arrivals)
      bounds.lower[turns[index].start] = Math.max(
        stage.from,
        Math.min(...this.soonest.map((starts) => starts[tank.port])),
      );
    this.root = this.propagator.narrow(bounds) ? bounds : undefined;
  }

  /** What a ship's taking an arc says of the times, exactly. */
  private timing({ ship, from, to }: Decision & { type: "arc" }): Row[] {
    const { turns, layout } = this.rows;
    if (from === OUTSIDE || to === OUTSIDE) return [];
    const lower = layout.problem.ships[ship].days[layout.arrivals[from].tank.port][layout.arrivals[to].tank.port];
    return [{ terms: merged([[turns[to].start, 1], ...scaled(turns[from].end, -1)]), lower, upper: Infinity }];
  }

  private narrow(ranges: readonly Omit<Range, "type">[], timings: readonly Row[]): Bounds | undefined {
    if (!this.root) return undefined;
    const bounds = narrowed(this.root, ranges);
    if (
      !this.propagator.narrow(
        bounds,
        ranges.map(({ variable }) => variable),
      )
    )
      return undefined;
    if (timings.length === 0) return bounds;
    const legs = new Propagator(this.rows.model, timings);
    const timed = timings.flatMap(({ terms }) => terms.map(([variable]) => variable));
    for (let round = 0; round < 2; round++)
      if (!legs.narrow(bounds, timed) || !this.propagator.narrow(bounds, timed)) return undefined;
    return bounds;
  }

  /** `undefined` if the decisions plainly leave no plan. */
  under(decisions: readonly Decision[]): { bounds: Bounds; rules: Rules[] } | undefined {
    const { layout, turns } = this.rows;
    const { problem, arrivals, byStage } = layout;
    const open = problem.ships.map(({ ports }) =>
      Uint8Array.from(arrivals, ({ tank }) => Number(ports.includes(tank.port))),
    );
    const banned = problem.ships.map(() => new Set<number>());
    const ranges: Omit<Range, "type">[] = [];
    const timings: Row[] = [];
    const give = (ship: number, arrival: number): void => {
      if (arrival !== OUTSIDE) open.forEach((flags, other) => other !== ship && (flags[arrival] = 0));
    };
    for (const decision of decisions) {
      if (decision.type === "range") ranges.push(decision);
      else if (decision.type === "ship") {
        if (decision.taken) give(decision.ship, decision.arrival);
        else open[decision.ship][decision.arrival] = 0;
      } else {
        const { ship, stage, from, to, taken } = decision;
        const ban = (a: number, b: number): unknown => banned[ship].add(arcKey(layout, problem.stages[stage], a, b));
        if (!taken) ban(from, to);
        else {
          for (const other of [OUTSIDE, ...byStage[stage].map(({ index }) => index)]) {
            if (other !== to) ban(from, other);
            if (other !== from) ban(other, to);
          }
          give(ship, from);
          give(ship, to);
          timings.push(...this.timing(decision));
        }
      }
    }
    const bounds = this.narrow(ranges, timings);
    if (!bounds) return undefined;

    const { lower, upper } = bounds;
    const before = Float64Array.from(turns, (turn) => lower[turn.before]);
    const leastLot = Float64Array.from(turns, (turn, a) =>
      Math.max(arrivals[a].tank.minLot, lower[turn.moved] - upper[turn.before]),
    );
    const mostLot = Float64Array.from(turns, (turn, a) => Math.min(turn.largestLot, upper[turn.moved] - before[a]));
    const latest = Float64Array.from(arrivals, ({ index: a, stage, tank }) =>
      Math.min(upper[turns[a].start], stage.until - pumpTime(tank, leastLot[a])),
    );
    const rules = problem.ships.map(({ index: s, carries }): Rules => {
      const earliest = Float64Array.from(arrivals, ({ index: a, tank }) =>
        Math.max(lower[turns[a].start], this.soonest[s][tank.port]),
      );
      for (const { index: a } of arrivals)
        if (earliest[a] > latest[a] + 1e-7 || leastLot[a] > Math.min(mostLot[a], carries[0]) + 1e-7) open[s][a] = 0;
      return { open: open[s], earliest, latest, leastLot, mostLot, before, banned: banned[s] };
    });
    return arrivals.every(({ index }) => open.some((flags) => flags[index])) ? { bounds, rules } : undefined;
  }
}

/** Whether a tree keeps the rules, as they are widened to the grids. `arcs` are the keys of its arcs. */
export function keeps(
  { grid, problem }: Layout,
  ship: number,
  rules: Rules,
  { calls }: ShipTree,
  arcs: readonly number[],
): boolean {
  const within = (value: number, least: number, most: number, step: number): boolean =>
    value / step > stepsBelow(least, step) - 1e-6 && value / step < stepsAbove(most, step) + 1e-6;
  const unit = problem.ships[ship].carries[0] / grid.loads;
  for (const route of calls)
    for (const { arrival: a, start, lot } of route)
      if (
        !rules.open[a] ||
        !within(start, rules.earliest[a], rules.latest[a], grid.step) ||
        !within(lot, rules.leastLot[a], rules.mostLot[a], unit)
      )
        return false;
  return rules.banned.size === 0 || !arcs.some((arc) => rules.banned.has(arc));
}
