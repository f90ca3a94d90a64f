import type { Random } from "../../random.ts";
import type { Steps } from "../../task.ts";
import { typicalCallCost } from "../problem.ts";
import { Draft } from "./draft.ts";
import { moveAtRandom } from "./moves.ts";
import { repair } from "./repairs.ts";
import { copyOf, type Routes, type Stop } from "./routes.ts";
import type { Scope } from "./scope.ts";
import type { Simulation } from "./simulate.ts";
import { type Fault, Trace } from "./trace.ts";

export interface Candidate {
  routes: Stop[][];
  cost: number;
  violation: number;
}

export interface Cooling {
  moves: number;
  /** The first and last temperatures, as shares of the cost of a typical call. */
  from: number;
  to: number;
  /** Whether to stop at the first routes that keep the rules. */
  untilFeasible?: boolean;
}

export interface Annealed {
  /** The cheapest routes that keep the rules, or failing that the ones that come nearest. */
  best: Candidate;
  /** Cheaper routes that only just break them, which exact quantities and times may yet save. */
  nearMiss?: Candidate;
}

/** The most repairs that may follow one move before it is judged. */
const REPAIRS = 3;
const NEAR_MISS_DAYS = 0.3;
const MOVES_PER_STEP = 250;

/** Simulated annealing in which a move may be followed by repairs, and faults are allowed at a price. */
export class Annealer {
  private readonly scale: number;
  private held: Trace;
  private trial: Trace;
  /** The price of a day of violation, in typical calls. It adapts so that the search hugs the border of the rules. */
  private penalty = 2;
  moves = 0;

  constructor(
    private readonly simulation: Simulation,
    private readonly random: Random,
  ) {
    this.scale = typicalCallCost(simulation.problem);
    this.held = new Trace(simulation.problem);
    this.trial = new Trace(simulation.problem);
  }

  private score({ cost, violation }: Trace): number {
    return cost + this.penalty * this.scale * violation;
  }

  /** A low estimate of the routes' cost, with no simulation: their legs and fees, and handling as at present. */
  private estimate({ routes, scope, problem }: Draft): number {
    let cost = 0;
    let stops = 0;
    for (let s = 0; s < routes.length; s++) {
      const { days, sailCost } = problem.ships[s];
      let from = scope.initial.position[s];
      for (const { port } of routes[s]) {
        cost += sailCost * days[from][port] + problem.ports[port].fee;
        from = port;
      }
      stops += routes[s].length;
      cost += sailCost * days[from][scope.engagements[s]?.port ?? from];
    }
    const { handling, turns } = this.held;
    return cost + handling - (Math.abs(handling) * (1 + Math.max(0, turns - stops))) / Math.max(1, turns);
  }

  /** Simulates the draft, less the stops with nothing to do, as far as it may score within `limit`. */
  private evaluate(draft: Draft, limit: number): boolean {
    const { trial } = this;
    for (;;) {
      const slack = limit - this.estimate(draft);
      if (slack < 0) return false;
      this.simulation.run(
        draft.scope,
        draft.routes,
        draft.trace,
        trial,
        slack / (this.penalty * this.scale),
        this.held,
      );
      draft.begin(trial);
      if (!trial.idle) return true;
      draft.edit(trial.idle.ship).splice(trial.idle.position, 1);
    }
  }

  /** Makes the trial the current state, and its stops take the times that they really got. */
  private accept(): void {
    [this.held, this.trial] = [this.trial, this.held];
    const { order, turns, routes } = this.held;
    for (let turn = 0; turn < turns; turn++) {
      const step = order[turn];
      const stop = routes[step.ship][step.position];
      stop.time = step.due = step.start;
      stop.length = step.end - step.start;
      stop.memo = step;
    }
  }

  /** The trial's faults that the move has caused. Those that were there before are for other moves to mend. */
  private freshFaults(): readonly Fault[] {
    const { faults } = this.trial;
    const old = this.held.faults;
    if (old.length === 0) return faults;
    return faults.filter(
      ({ kind, subject, amount }) =>
        !old.some((fault) => fault.amount === amount && fault.subject === subject && fault.kind === kind),
    );
  }

  /** Tries one move, and repairs it while it still looks like paying. */
  private attempt(draft: Draft, limit: number, repairShare: number): boolean {
    const { trial, held, random } = this;
    draft.begin(held);
    if (!(held.faults.length > 0 && random.chance(repairShare) ? repair(draft, held.faults) : moveAtRandom(draft)))
      return false;
    for (let repairs = 0; this.evaluate(draft, limit); repairs++) {
      if (trial.complete && this.score(trial) <= limit) return true;
      if (repairs === REPAIRS || trial.cost > limit || !repair(draft, this.freshFaults())) break;
    }
    return false;
  }

  *anneal(scope: Scope, start: Routes, { moves, from, to, untilFeasible }: Cooling): Steps<Annealed> {
    const { random } = this;
    const draft = new Draft(this.simulation, scope, random);
    const snapshot = (): Candidate => ({
      routes: copyOf(this.held.routes),
      cost: this.held.cost,
      violation: this.held.violation,
    });
    this.held.rewind(this.held, 0);
    this.held.routes = copyOf(start);
    draft.begin(this.held);
    this.evaluate(draft, Infinity);
    this.accept();
    let best = snapshot();
    let nearMiss: Candidate | undefined;
    let feasible = 0;
    for (let move = 1; move <= moves && !(untilFeasible && best.violation === 0); move++) {
      const temperature = this.scale * from * (to / from) ** (move / moves);
      if (
        this.attempt(
          draft,
          this.score(this.held) - temperature * Math.log(1 - random.next()),
          untilFeasible ? 0.7 : 0.3,
        )
      ) {
        this.accept();
        const { cost, violation } = this.held;
        if (violation < best.violation || (violation === best.violation && cost < best.cost - 1e-7)) best = snapshot();
        else if (
          violation > 0 &&
          violation < NEAR_MISS_DAYS &&
          cost < Math.min(best.cost, nearMiss?.cost ?? Infinity) - 1e-7
        )
          nearMiss = snapshot();
      }
      if (this.held.violation === 0) feasible++;
      if (++this.moves % MOVES_PER_STEP > 0) continue;
      this.penalty = Math.min(20, Math.max(0.2, this.penalty * (feasible < 0.1 * MOVES_PER_STEP ? 1.05 : 0.95)));
      feasible = 0;
      yield;
    }
    return { best, nearMiss: nearMiss && nearMiss.cost < best.cost ? nearMiss : undefined };
  }
}
