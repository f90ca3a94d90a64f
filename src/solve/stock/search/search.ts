import type { StockSchedule } from "../../../model/plan.ts";
import { Random } from "../../random.ts";
import type { Context, Steps } from "../../task.ts";
import { type Itinerary, itineraryOf, scheduleOf } from "../itinerary.ts";
import type { Problem } from "../problem.ts";
import { settle } from "../settle.ts";
import { Annealer, type Cooling } from "./anneal.ts";
import { loosened, type Routes } from "./routes.ts";
import { openScope } from "./scope.ts";
import { Simulation } from "./simulate.ts";
import type { Trace } from "./trace.ts";
import { itineraryOfTrace, routesOf } from "./translate.ts";
import { cutWindow } from "./windows.ts";

/** The effort at or below which construction stops at the first routes that keep the rules. */
const HASTY = 10;

/** A long plan built with less effort than this is no better than the hasty one after annealing. */
const THOROUGH = 300;

/** Up to this many calls, a plan is settled in a few milliseconds. */
const SHORT_PLAN = 30;

/** How far into the run a long plan is settled for the last time that can be counted on. */
const CLOSING = 0.8;

/** How long a typical tank lasts between calls. It is the natural unit for the length of a window. */
function cycleOf({ tanks, horizon }: Problem): number {
  const lives = tanks
    .map(({ cover, room, maxLot, usage }) => (horizon * Math.min(cover + room, maxLot)) / usage.by(horizon))
    .filter((days) => days > 0 && days < Infinity)
    .sort((a, b) => a - b);
  return Math.max(horizon / 500, Math.min(horizon, lives[lives.length >> 1] ?? horizon));
}

function isBetter(a: { cost: number; violation: number }, b: { cost: number; violation: number }): boolean {
  return a.violation < b.violation || (a.violation === b.violation && a.cost < b.cost - 1e-6);
}

/** Builds a plan window by window, and then anneals one window after another for as long as it is let. */
export class Search {
  private readonly random: Random;
  private readonly simulation: Simulation;
  private readonly annealer: Annealer;
  private readonly cycle: number;
  /** The plan being worked on. It may break rules. */
  private plan: Trace;
  private readonly callsPerCycle: number;
  private readonly began: number;
  /** The last plan that was settled, and when. */
  private settled = { cost: Infinity, moves: 0, spent: 0 };
  private rounds = 0;
  /** Where the last window was. */
  private sweep = 0;

  constructor(
    private readonly problem: Problem,
    private readonly context: Context,
  ) {
    this.random = new Random(context.seed);
    this.simulation = new Simulation(problem);
    this.annealer = new Annealer(this.simulation, this.random);
    this.cycle = cycleOf(problem);
    this.callsPerCycle = 2 + 1.5 * problem.ports.filter(({ tanks }) => tanks.length > 0).length;
    this.began = context.spent();
    this.plan = this.play(problem.ships.map(() => []));
  }

  /** The number of calls in the plan being worked on. */
  get calls(): number {
    return this.plan.turns;
  }

  private play(routes: Routes, until = this.problem.horizon): Trace {
    return this.simulation.play(openScope(this.problem, undefined, 0, until), routes);
  }

  /** Anneals a window of a plan that reaches to `planned`, and plays the whole result. */
  private *rework(plan: Trace, from: number, until: number, planned: number, cooling: Cooling): Steps<Trace> {
    const { horizon } = this.problem;
    const window = cutWindow(this.simulation, plan, from, until, planned);
    // An adopted plan's fixed amounts cannot follow a change elsewhere, so they are mostly given up.
    const keep = this.random.chance(0.25);
    const start = window.routes.map((route) =>
      route.map((stop) => (stop.stowage?.levels && !keep ? loosened(stop) : stop)),
    );
    const { best, nearMiss } = yield* this.annealer.anneal(window.scope, start, cooling);
    // A first plan for branch-and-price is no part of that method's work.
    if (this.context.settings.method !== "branch-and-price") this.context.board.count("iterations");
    const result = this.play(window.spliced(best.routes), planned);
    if (!nearMiss || planned < horizon || plan.turns > SHORT_PLAN) return result;
    const mended = yield* settle(
      this.context.lp,
      this.problem,
      itineraryOfTrace(this.problem, this.play(window.spliced(nearMiss.routes))),
    );
    if (!mended) return result;
    this.offer(mended);
    const replayed = this.play(routesOf(this.problem, mended));
    return isBetter(replayed, result) ? replayed : result;
  }

  /**
   * Extends the plan a little at a time, annealing its newest part with `effort` moves for each call there.
   * Where it gets stuck it reaches further back and tries for longer.
   */
  private *construct(effort: number): Steps<Trace> {
    const { horizon, ships } = this.problem;
    const hasty = effort <= HASTY;
    let routes: Routes = ships.map(() => []);
    for (let planned = 0; ;) {
      planned += planned === 0 ? this.cycle : this.cycle / 3;
      if (planned > horizon - 0.15 * this.cycle) planned = horizon;
      let plan = this.play(routes, planned);
      for (let tries = 0; tries < 4 && (tries === 0 || plan.violation > 0); tries++) {
        const reach = (hasty ? 0.8 : 1) + 0.4 * tries;
        const untilFeasible = hasty || tries > 0;
        const moves = Math.ceil((untilFeasible ? 30 * 2 ** tries : effort) * this.callsPerCycle * reach);
        const result = yield* this.rework(plan, planned - reach * this.cycle, planned, planned, {
          moves,
          from: untilFeasible ? 0.1 : 1,
          to: 0.05,
          untilFeasible,
        });
        if (isBetter(result, plan)) plan = result;
      }
      if (planned === horizon) return plan;
      routes = plan.routes;
    }
  }

  private offer(itinerary: Itinerary): void {
    this.context.board.offer(scheduleOf(this.problem, itinerary));
  }

  /**
   * Offers the plan if it is the best. Settling a long plan is slow, so a large gain is offered as it stands, and a
   * small one waits until the search has earned the time, or the run is nearly over.
   */
  private *publish(): Steps {
    const { plan, annealer, context, settled } = this;
    const known = context.board.best?.cost ?? Infinity;
    if (plan.violation > 0 || plan.cost > known + 1e-6 || plan.cost >= settled.cost - 1e-6) return;
    const closing = context.spent() > CLOSING && settled.spent <= CLOSING;
    const due = plan.turns <= SHORT_PLAN || closing || annealer.moves - settled.moves >= 2 * plan.turns ** 2;
    const large = plan.cost + 0.01 * Math.abs(plan.cost) < known;
    if (!due && !large) return;
    const itinerary = itineraryOfTrace(this.problem, plan);
    if (!context.board.best || !due) this.offer(itinerary);
    if (!due) return;
    yield;
    this.settled = { cost: plan.cost, moves: annealer.moves, spent: context.spent() };
    const better = yield* settle(context.lp, this.problem, itinerary);
    if (better) this.offer(better);
    this.offer(itinerary);
  }

  /** Takes over the board's plan, if it is better. */
  private adopt(): void {
    const { best } = this.context.board;
    if (!best || !isBetter({ cost: best.cost, violation: 0 }, this.plan)) return;
    const adopted = this.play(routesOf(this.problem, itineraryOf(this.problem, best.schedule as StockSchedule)));
    if (isBetter(adopted, this.plan)) this.plan = adopted;
  }

  /** Anneals one window: around the first fault if there is one, and otherwise a little further on. */
  private *improve(effort: number): Steps {
    const { random, plan, cycle } = this;
    const { horizon } = this.problem;
    const length = cycle * random.between(1.2, 2.2);
    this.sweep = (this.sweep + random.between(0.3, 0.8) * length) % horizon;
    const middle = plan.faults.length > 0 ? random.pick(plan.faults).time : this.sweep;
    const from = Math.min(middle - length / 2, horizon - length);
    const until = Math.min(horizon, Math.max(0, from) + length);
    const calls = 5 + plan.turns * Math.min(1, length / horizon);
    const cooling = { moves: Math.ceil(effort * 30 * calls), from: random.between(0.1, 0.6), to: 0.03 };
    let result = yield* this.rework(plan, from, until, horizon, cooling);
    // A saving in the window may upset the calls after it, so those get a chance to adjust.
    for (let tries = 0; tries < 3 && plan.violation === 0 && result.violation > 0 && result.cost < plan.cost; tries++) {
      const { time } = result.faults[0];
      const mending = { moves: 20 * calls, from: 0.03, to: 0.02, untilFeasible: true };
      result = yield* this.rework(result, time - cycle, Math.min(horizon, time + cycle / 2), horizon, mending);
    }
    if (!isBetter(plan, result)) this.plan = result;
  }

  /** How many moves the rest of the run has room for, by the pace so far. */
  private movesLeft(): number {
    const spent = this.context.spent() - this.began;
    return spent > 0 ? (this.annealer.moves * (1 - this.context.spent())) / spent : Infinity;
  }

  /**
   * Searches until `rounds` are over. The first builds any plan, in haste. Each later one builds a plan afresh with
   * more effort, while there is time for that, and anneals each part of the best one a few times.
   */
  *run(rounds = Infinity): Steps {
    const windows = Math.ceil(this.problem.horizon / this.cycle);
    this.adopt();
    for (let left = rounds; left > 0; left--) {
      const round = this.rounds++;
      const movesPerEffort = 2.5 * windows * this.callsPerCycle;
      const affordable = (0.4 * this.movesLeft()) / movesPerEffort;
      const effort = round === 0 ? HASTY : Math.min(affordable, windows <= 2 ? 40 * round : THOROUGH);
      if (round === 0 ? this.plan.violation > 0 : windows <= 2 || effort >= THOROUGH || this.plan.violation > 0) {
        const built = yield* this.construct(effort);
        // A fresh plan that is nearly as good gets its chance, since annealing has yet to do its part.
        if (
          built.violation <= this.plan.violation &&
          (this.plan.violation > 0 || windows <= 2 || built.cost < this.plan.cost + 0.02 * Math.abs(this.plan.cost))
        )
          this.plan = built;
        yield* this.publish();
      }
      for (let window = 0; window < (round === 0 ? 2 : 2 * windows); window++) {
        yield* this.improve(round === 0 ? 1 : Math.min(8, 0.5 + round / 2));
        yield* this.publish();
        yield;
      }
      this.adopt();
    }
  }
}
