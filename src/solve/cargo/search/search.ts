import { Random } from "../../random.ts";
import type { Context, Steps } from "../../task.ts";
import type { Problem, Route } from "../problem.ts";
import { bestFleet, scheduleOf } from "../schedule.ts";
import { Draft } from "./draft.ts";
import { Fleet, type Trip, tripsOf } from "./fleet.ts";
import { MOVES } from "./moves.ts";
import { type Neighbours, neighboursOf } from "./neighbours.ts";
import { Penalties } from "./penalties.ts";
import { Trial } from "./trial.ts";

const MOVES_PER_STEP = 200;

/** The length of the first round, and how much longer each is than the one before. */
const [MOVES_PER_ORDER, GROWTH] = [150, 1.3];

/** The temperatures at the start and the end of a round, in voyage costs. */
const [HOT, COLD] = [0.08, 0.008];

/** The steps allowed for meeting the orders again after a voyage is taken away. */
const REPAIR_STEPS = 80;

/** Up to this many orders, some rounds start afresh. With more, one round is too short to catch up with the best. */
const FEW_ORDERS = 30;

/** What a plain voyage costs, which sets the scale of temperatures and penalties. */
function voyageCost({ instance, orders, ships, ports, miles }: Problem, neighbours: readonly Neighbours[]): number {
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
  const perMile = mean(ships.map(({ daysPerMile }, s) => daysPerMile * instance.ships[s].sailCost));
  const perDay = mean(instance.ships.map(({ portCost, idleCost }) => Math.max(portCost, idleCost)));
  const costs = orders.flatMap(({ port, pumpDays }, o) =>
    neighbours[o].partners.map(
      (p) => perMile * miles[port][orders[p].port] + 2 * (ports[port].fee + perDay * pumpDays),
    ),
  );
  return mean(costs) || 1;
}

/**
 * Simulated annealing on the calls, in rounds of growing length. Orders may be left short at a penalty, so the search
 * runs along the edge of what is feasible.
 */
export class Search {
  /** Routes for a round to start from, such as a rounded relaxation. They need not meet the orders. */
  hint?: readonly Route[];
  private readonly random: Random;
  private readonly neighbours: Neighbours[];
  private readonly scale: number;
  private readonly penalties: Penalties;
  private readonly trial: Trial;
  private fleet: Fleet;
  private mostTrips = Infinity;
  private round = 0;

  constructor(
    private readonly problem: Problem,
    private readonly context: Context,
  ) {
    this.random = new Random(context.seed);
    this.neighbours = neighboursOf(problem);
    this.scale = voyageCost(problem, this.neighbours);
    this.penalties = new Penalties(problem, this.scale);
    this.trial = new Trial(problem, this.penalties);
    this.fleet = new Fleet(problem);
  }

  *run(rounds = Infinity): Steps {
    const { problem, context } = this;
    for (let done = 0; done < rounds; done++, this.round++) {
      const moves = MOVES_PER_ORDER * Math.max(15, problem.orders.length) * GROWTH ** Math.min(this.round, 12);
      const steps = Math.ceil(moves / MOVES_PER_STEP);
      if (this.hint && this.round % 2 === 0) this.takeHint(this.hint);
      else if (this.round % 4 === 2 && problem.orders.length <= FEW_ORDERS) this.takeHint([]);
      else if (this.round % 2 === 0 || !context.board.best || !(yield* this.dropTrip(steps))) this.returnToBest();
      const began = context.spent();
      for (let step = 0, progress = 0; progress < 1; step++) {
        // The last round is hurried, so that it has cooled by the end of the run.
        progress = Math.max(step / steps, (context.spent() - began) / (1 - began));
        this.step(this.scale * HOT * (COLD / HOT) ** progress);
        yield;
      }
    }
  }

  private returnToBest(): void {
    const best = bestFleet(this.problem, this.context.board);
    this.mostTrips = Infinity;
    if (!best) return;
    this.fleet = new Fleet(this.problem, best);
    this.penalties.reset();
  }

  private takeHint(routes: readonly Route[]): void {
    const { problem } = this;
    this.hint = undefined;
    this.fleet = new Fleet(problem);
    this.penalties.reset();
    routes.forEach((route, s) =>
      this.trial.attempt(this.fleet, new Map([[s, tripsOf(problem, s, route)]]), Infinity, true),
    );
    this.mostTrips = this.fleet.tripCount || Infinity;
  }

  /**
   * Looks for a plan with one voyage fewer than the best. Annealing seldom finds one unaided, since the others must
   * all be packed anew before anything is saved.
   */
  private *dropTrip(steps: number): Steps<boolean> {
    const { random } = this;
    const cargo = ({ lots }: Trip): number => lots!.reduce((sum, lot) => sum + lot, 0);
    for (let left = steps; left > 0; left -= REPAIR_STEPS) {
      this.returnToBest();
      const { fleet } = this;
      const trips = fleet.trips.flat().sort((a, b) => cargo(a) - cargo(b));
      const dropped = trips[Math.floor(random.next() ** 2 * trips.length)];
      if (trips.length < 2) return false;
      const rest = fleet.trips[dropped.ship].filter((trip) => trip !== dropped);
      if (!this.trial.attempt(fleet, new Map([[dropped.ship, rest]]), Infinity, true)) continue;
      this.mostTrips = trips.length - 1;
      for (let step = 0; step < REPAIR_STEPS; step++) {
        this.step(this.scale * HOT);
        if (fleet.isPlan) return true;
        yield;
      }
    }
    return false;
  }

  private step(temperature: number): void {
    const { problem, fleet, random } = this;
    const { board } = this.context;
    for (let move = 0; move < MOVES_PER_STEP; move++) {
      const draft = new Draft(problem, this.neighbours, fleet, random);
      if (!random.pick(MOVES)(draft) || (random.chance(0.25) && !random.pick(MOVES)(draft)) || !draft.finish())
        continue;
      if (draft.addedTrips > 0 && fleet.tripCount + draft.addedTrips > this.mostTrips) continue;
      const allowance = -temperature * Math.log(1 - random.next());
      if (!this.trial.attempt(fleet, draft.changes, allowance, random.chance(0.15))) continue;
      if (fleet.isPlan && fleet.cost < board.cutoff) board.offer(scheduleOf(problem, fleet.snapshot()));
    }
    board.count("moves", MOVES_PER_STEP);
    this.penalties.adapt(fleet);
  }
}
