/**
 * Tries every route that could beat a given cost, a call at a time, for one product. Once a stage's routes are chosen
 * its branches are tried one by one, so their numbers of routes add up and do not multiply. Only where their least
 * costs leave room are they tried together.
 */
import type { Steps } from "../../task.ts";
import type { TreeProblem } from "../stages.ts";
import { Floors } from "./floors.ts";
import { Handling } from "./handling.ts";
import { awaitNews, type Level, levelsOf } from "./levels.ts";
import { MOST_CALLS, MOVED, Ranges } from "./ranges.ts";

const ROUTES_PER_STEP = 500;

interface Goal {
  /** Only what costs less, with all beneath it, is wanted. */
  limit: number;
  /** Hears of routes for the stage, with their cost and the least for each branch. */
  found(cost: number, branches: number[]): Steps | undefined;
}

export class Sieve {
  /** How many beginnings of routes have been tried. */
  tried = 0;
  /** Whether routes were left out for having too many calls. Nothing is then proved. */
  overflowed = false;
  readonly ranges: Ranges;
  readonly handling: Handling;
  private readonly levels: Level[];
  private readonly floors: Floors;

  constructor(private readonly problem: TreeProblem) {
    this.ranges = new Ranges(problem);
    this.handling = new Handling(problem, this.ranges);
    this.floors = new Floors(problem, this.ranges);
    this.levels = levelsOf(problem, this.ranges);
  }

  /**
   * Raises each branch's floor to its least cost, unless together they reach `limit`. The work grows steeply with the
   * money to spend, so each branch first gets only its share of what there is.
   */
  private *settleBranches(children: readonly Level[], floors: number[], limit: number): Steps<boolean> {
    const weightOf = (c: number): number => children[c].stage.weight + 1e-9;
    let open = [...children.keys()].sort((a, b) => floors[a] / weightOf(a) - floors[b] / weightOf(b));
    while (open.length > 0) {
      const tried = open;
      open = [];
      for (const [i, c] of tried.entries()) {
        const slack = floors.reduce((left, floor) => left - floor, limit);
        const reach =
          floors[c] + (slack * weightOf(c)) / tried.slice(i).reduce((sum, other) => sum + weightOf(other), 0);
        const least = yield* this.least(children[c], reach);
        if (least === Infinity && (i === tried.length - 1 || reach === Infinity)) return false;
        if (least === Infinity) open.push(c);
        floors[c] = Math.min(least, reach);
      }
    }
    return true;
  }

  /** Ends the stage with the calls made so far, which cost so much, and goes on to its branches. */
  private *close(level: Level, cost: number, goal: Goal): Steps {
    const { ranges, problem } = this;
    const { stage, children } = level;
    for (let t = 0; t < problem.tanks.length; t++)
      if (ranges.figures[level.tanks[t] + MOVED + 1] < stage.least[t] - 1e-5) return;
    ranges.branch();
    level.closed = true;
    const f = ranges.figures;
    for (let t = 0; t < problem.tanks.length; t++) {
      const moved = level.tanks[t] + MOVED;
      f[moved] = Math.max(f[moved], Math.min(stage.least[t], f[moved + 1]));
      f[moved + 1] = Math.min(f[moved + 1], stage.most[t] + 1e-6);
    }
    for (let s = 0; s < problem.ships.length; s++) awaitNews(ranges, this.levels[0], s, 0);
    if (ranges.narrow()) {
      const branches = children.map((child) => this.floors.of(child, level));
      let own = children.length > 0 ? cost : cost + this.floors.of(level, level);
      let total = branches.reduce((sum, value) => sum + value, own);
      if (total < goal.limit) {
        const handling = this.handling.least(stage);
        if (handling === Infinity) total = Infinity;
        else if (children.length === 0) total = own = Math.max(own, cost + stage.weight * handling);
      }
      if (total < goal.limit && (yield* this.settleBranches(children, branches, goal.limit - own)))
        yield* goal.found(own, branches) ?? [];
    }
    level.closed = false;
    ranges.back();
  }

  /** Tries every way to go on within the stage. Calls that could swap places are taken in the order of their ships. */
  private *extend(level: Level, cost: number, goal: Goal, lastShip: number, lastTank: number): Steps {
    const { ranges, problem } = this;
    const { stage, left } = level;
    if (++this.tried % ROUTES_PER_STEP === 0) yield;
    yield* this.close(level, cost, goal);
    if (ranges.count - ranges.first === MOST_CALLS) this.overflowed = true;
    if (this.overflowed) return;
    for (const ship of problem.ships)
      for (const port of ship.ports) {
        const s = ship.index;
        const {
          fee,
          tanks: [tank],
        } = problem.ports[port];
        const t = tank.index;
        if (left[t] === 0 || (s < lastShip && t !== lastTank)) continue;
        const [shipBefore, portBefore, from, first] = [level.ships[s], level.tanks[t], level.ports[s], level.firsts[s]];
        const total = cost + stage.weight * (fee + tank.setupCost + ship.sailCost * ship.days[from][port]);
        ranges.branch();
        level.ships[s] = level.tanks[t] = ranges.add(stage, ship, tank, level.largest[t], shipBefore, portBefore);
        level.ports[s] = port;
        if (first < 0) level.firsts[s] = level.ships[s];
        left[t]--;
        const hopeful = (): boolean =>
          total + this.floors.of(level, level) < goal.limit && this.floors.reachable(level);
        if (ranges.narrowLast() && hopeful() && ranges.narrow() && hopeful())
          yield* this.extend(level, total, goal, s, t);
        left[t]++;
        [level.ships[s], level.tanks[t], level.ports[s], level.firsts[s]] = [shipBefore, portBefore, from, first];
        ranges.back();
      }
  }

  private enter(level: Level, goal: Goal): Steps {
    const { parent } = level.stage;
    if (parent) {
      const above = this.levels[parent.index];
      [level.ships, level.tanks, level.ports] = [[...above.ships], [...above.tanks], [...above.ports]];
    }
    return this.extend(level, 0, goal, 0, -1);
  }

  /** The least that a branch can cost if its own branches need not agree on times and lots, or `limit` if no less. */
  private *least(level: Level, limit: number): Steps<number> {
    const goal: Goal = {
      limit,
      found: (cost, branches) => void (goal.limit = branches.reduce((sum, value) => sum + value, cost)),
    };
    yield* this.enter(level, goal);
    return goal.limit < limit ? goal.limit : Infinity;
  }

  /** Chooses routes for all the `pending` stages together. */
  private *complete(
    pending: readonly { level: Level; least: number }[],
    spent: number,
    limit: () => number,
    visit: () => Steps,
  ): Steps {
    if (pending.length === 0) return yield* visit();
    const [{ level }, ...others] = pending;
    const reserved = others.reduce((sum, { least }) => sum + least, spent);
    yield* this.enter(level, {
      get limit() {
        return limit() - reserved;
      },
      found: (cost, branches) =>
        this.complete(
          [...level.children.map((child, c) => ({ level: child, least: branches[c] })), ...others],
          spent + cost,
          limit,
          visit,
        ),
    });
  }

  /** Calls `visit` with the calls in `ranges`, for all routes that may cost less than the limit, which may fall meanwhile. */
  sift(limit: () => number, visit: () => Steps): Steps {
    return this.complete([{ level: this.levels[0], least: 0 }], 0, limit, visit);
  }
}
