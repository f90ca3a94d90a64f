/**
 * Finds a ship's cheapest tree of schedules, by McKinnon and Yu's backward stochastic dynamic program.
 *
 * Times and loads lie on grids, but every limit is widened to the grid, and never narrowed. Round all the times of a
 * real schedule up or down together, at random and without bias, and likewise its loads: each outcome is then a
 * schedule of the network. So the real one is a mix of columns, and the master's bound is valid.
 */
import { pumpTime, type ShipData } from "../../stock/problem.ts";
import type { Steps } from "../../task.ts";
import type { Stage } from "../stages.ts";
import {
  arcKey,
  type Arrival,
  type Call,
  type Layout,
  OUTSIDE,
  type Prices,
  type Rules,
  type ShipTree,
  stepsAbove,
  stepsBelow,
} from "./layout.ts";
import { Labels, type Service, Sweep } from "./sweep.ts";

/** The exit of a ship that waits for the news, or has finished. One that sails blind to port p has `WAIT` − 1 − p. */
const WAIT = -1;

/** A stage's nodes at its two borders. All are by port, and then by time if they have one, and then by load. */
interface Borders {
  first: number;
  last: number;
  /** Split nodes: the ship is bound for the port, and picks its arrival there, or with no label one in a later stage. */
  bound: Float64Array;
  boundLabel: Int32Array;
  /** Split nodes: the ship is at the port as the stage begins, and picks where to go, or with −1 to stay. */
  free: Float64Array;
  freeChoice: Int32Array;
  /** Sum-up nodes: the ship reaches the port by sailing blind, or waits there for the news. */
  blind: Float64Array;
  waiting: Float64Array;
}

export class Network {
  private readonly labels = new Labels();
  private readonly sweep: Sweep;
  private readonly levels: number;
  /** The quantity in one step of load. */
  private readonly unit: number;
  /** How many steps past its stage a blind leg can reach. */
  private readonly overhang: number;
  private readonly borders: Borders[];

  constructor(
    private readonly layout: Layout,
    private readonly ship: ShipData,
  ) {
    const { problem, grid } = layout;
    const levels = (this.levels = grid.loads + 1);
    const places = problem.ports.length;
    this.unit = (ship.carries[0] || 1) / grid.loads;
    this.sweep = new Sweep(levels, this.labels);
    const longest = Math.max(0, ...ship.ports.flatMap((from) => ship.ports.map((to) => ship.days[from][to])));
    this.overhang = 1 + stepsAbove(Math.min(longest, problem.horizon), grid.step);
    this.borders = problem.stages.map(({ from, until, children }) => {
      const [first, last] = [stepsBelow(from, grid.step), stepsAbove(until, grid.step)];
      const states = (times: number): number => places * times * levels;
      return {
        first,
        last,
        bound: new Float64Array(states(last - first + 1)),
        boundLabel: new Int32Array(states(last - first + 1)),
        free: new Float64Array(states(1)),
        freeChoice: new Int32Array(states(1)),
        blind: new Float64Array(children.length > 0 ? states(2 * (last - first + 1) + this.overhang) : 0),
        waiting: new Float64Array(states(1)),
      };
    });
  }

  /** Where a port and a time are in a stage's `bound`. The time must not be past the stage's last. */
  private boundAt({ first, last }: Borders, port: number, time: number): number {
    return (port * (last - first + 1) + Math.max(0, time - first)) * this.levels;
  }

  /** The value of being bound for a port. A leg may outlast the stage, which the ship then `passes` with no call. */
  private boundValue(stage: Stage, port: number, time: number, load: number, passes: readonly boolean[]): number {
    const borders = this.borders[stage.index];
    if (time <= borders.last) return borders.bound[this.boundAt(borders, port, time) + load];
    return passes[stage.index] ? this.sumUp(stage, port, time, load, passes) : Infinity;
  }

  /** (2.24). The legs' costs carry their probabilities, so the branches are simply added. */
  private sumUp({ children }: Stage, port: number, time: number, load: number, passes: readonly boolean[]): number {
    let sum = children.length > 0 ? 0 : Infinity;
    for (const child of children) sum += this.boundValue(child, port, time, load, passes);
    return sum;
  }

  /** The least time from the start of an arrival to its end. */
  private shortest({ tank, index }: Arrival, rules: Rules): number {
    return pumpTime(tank, rules.leastLot[index]);
  }

  private legSteps(arrival: Arrival, port: number, rules: Rules): number {
    const from = arrival.tank.port;
    const between = from === port ? this.layout.problem.ports[port].gap : this.ship.days[from][port];
    return stepsBelow(this.shortest(arrival, rules) + between, this.layout.grid.step);
  }

  private lotsOf({ index, tank, stage }: Arrival, rules: Rules, prices: Prices): Service["lots"] {
    const { unit, layout } = this;
    const [least, most] = [rules.leastLot[index], rules.mostLot[index]];
    const lots: Service["lots"] = [];
    for (let size = stepsBelow(least, unit); size <= Math.min(layout.grid.loads, stepsAbove(most, unit)); size++) {
      // The real lot that this one stands for is less than a step away.
      const [low, high] = [Math.max(least, (size - 1) * unit), Math.min(most, (size + 1) * unit)];
      const roomy = stage.usage[tank.index].reaches(rules.before[index] + low - tank.room) - pumpTime(tank, high);
      lots.push({
        change: tank.supply ? size : -size,
        charge: prices.unit[index] * size * unit,
        steps: stepsBelow((low - least) * tank.daysPerUnit, layout.grid.step),
        first:
          layout.problem.daily || !(roomy > 0) ? 0 : stepsBelow(Math.min(roomy, 2 * stage.until), layout.grid.step),
      });
    }
    return lots;
  }

  private servicesOf(stage: Stage, open: readonly Arrival[], rules: Rules, prices: Prices): Service[] {
    const { layout, ship, levels } = this;
    const { step } = layout.grid;
    const { first, last, blind, waiting } = this.borders[stage.index];
    const span = 2 * (last - first + 1) + this.overhang;
    return open.map((arrival): Service => {
      const { index, tank, turn } = arrival;
      const costTo = (port: number): number => stage.weight * ship.sailCost * ship.days[tank.port][port];
      const allowed = (to: number): boolean => !rules.banned.has(arcKey(layout, stage, index, to));
      const exits: Service["exits"] = [{ values: waiting, offset: tank.port * levels, stride: 0, cost: 0, exit: WAIT }];
      for (const port of stage.children.length > 0 ? ship.ports : []) {
        const steps = this.legSteps(arrival, port, rules);
        const offset = (port * span + steps - first) * levels;
        if (port !== tank.port && last - first + steps < span)
          exits.push({ values: blind, offset, stride: levels, cost: costTo(port), exit: WAIT - 1 - port });
      }
      return {
        arrival: index,
        first: Math.max(first, stepsBelow(rules.earliest[index], step)),
        last: Math.min(last, stepsAbove(rules.latest[index], step)),
        charge: prices.visit[index],
        chargePerStep: prices.day[index] * step,
        lots: this.lotsOf(arrival, rules, prices),
        legs: open.flatMap((next, to) =>
          (next.tank !== tank || next.turn > turn) && allowed(next.index)
            ? [{ to, cost: costTo(next.tank.port), steps: this.legSteps(arrival, next.tank.port, rules) }]
            : [],
        ),
        exits: allowed(OUTSIDE) ? exits : [],
      };
    });
  }

  /** When a ship that waited for the stage's news can reach a port. */
  private arrivalFrom({ from }: Stage, origin: number, port: number): number {
    return stepsBelow(Math.max(from, this.ship.startTime) + this.ship.days[origin][port], this.layout.grid.step);
  }

  /** The stages beneath it must have been solved. */
  private solveStage(stage: Stage, rules: Rules, prices: Prices, passes: readonly boolean[]): void {
    const { layout, ship, levels, sweep } = this;
    const borders = this.borders[stage.index];
    const { first, last, bound, boundLabel, free, freeChoice, blind, waiting } = borders;
    const span = 2 * (last - first + 1) + this.overhang;
    waiting.fill(0);
    blind.fill(0);
    for (const child of stage.children) {
      const below = this.borders[child.index];
      for (let at = 0; at < waiting.length; at++) waiting[at] += below.free[at];
      for (const port of ship.ports)
        for (let time = first, at = port * span * levels; time < first + span; time++) {
          const there = time <= below.last ? this.boundAt(below, port, time) : -1;
          for (let load = 0; load < levels; load++)
            blind[at++] += there >= 0 ? below.bound[there + load] : this.boundValue(child, port, time, load, passes);
        }
    }

    const open = layout.byStage[stage.index].filter(({ index }) => rules.open[index]);
    const services = this.servicesOf(stage, open, rules, prices);
    const instant = services.filter(({ legs }, i) => legs.some(({ to, steps }) => steps === 0 && to < i)).length;
    sweep.run(services, first, last, 1 + instant);

    const onward = passes[stage.index] && stage.children.length > 0;
    boundLabel.fill(-1);
    if (!onward) bound.fill(Infinity);
    for (const port of onward ? ship.ports : [])
      bound.set(
        blind.subarray(port * span * levels, (port * span + last - first + 1) * levels),
        this.boundAt(borders, port, first),
      );
    open.forEach(({ index, tank }, position) => {
      if (rules.banned.has(arcKey(layout, stage, OUTSIDE, index))) return;
      for (let time = first; time <= services[position].last; time++) {
        const [state, at] = [sweep.reached(position, time), this.boundAt(borders, tank.port, time)];
        for (let load = 0; load < levels; load++) {
          if (!(sweep.valueAt(state + load) < bound[at + load])) continue;
          bound[at + load] = sweep.valueAt(state + load);
          boundLabel[at + load] = sweep.labelAt(state + load);
        }
      }
    });

    freeChoice.fill(-1);
    if (passes[stage.index]) free.set(waiting);
    else free.fill(Infinity);
    for (const origin of new Set([ship.startPort, ...ship.ports]))
      for (const port of ship.ports) {
        const time = this.arrivalFrom(stage, origin, port);
        const cost = stage.weight * ship.sailCost * ship.days[origin][port];
        for (let load = 0, at = origin * levels; load < levels; load++, at++) {
          const value = cost + this.boundValue(stage, port, time, load, passes);
          if (value < free[at]) [free[at], freeChoice[at]] = [value, port];
        }
      }
  }

  /** Follows the choices of a ship that is at a port as the stage begins, or at a `time` is bound for it. */
  private follow(
    stage: Stage,
    port: number,
    time: number | undefined,
    load: number,
    rules: Rules,
    calls: Call[][],
  ): void {
    const borders = this.borders[stage.index];
    let [place, due, aboard] = [port, time, load];
    const choice = due === undefined ? borders.freeChoice[port * this.levels + load] : -1;
    if (choice >= 0) [place, due] = [choice, this.arrivalFrom(stage, port, choice)];
    let label =
      due === undefined || due > borders.last ? -1 : borders.boundLabel[this.boundAt(borders, place, due) + load];
    calls[stage.index] = [];
    while (label >= 0) {
      const { arrival, time: start, change, steps, next } = this.labels.read(label);
      const made = this.layout.arrivals[arrival];
      calls[stage.index].push({ arrival, start: start * this.layout.grid.step, lot: Math.abs(change) * this.unit });
      aboard += change;
      label = next;
      place = next < WAIT ? WAIT - 1 - next : made.tank.port;
      due = next < WAIT ? start + steps + this.legSteps(made, place, rules) : undefined;
    }
    for (const child of stage.children) this.follow(child, place, due, aboard, rules, calls);
  }

  /** The cheapest trees, one for each of the loads next to the ship's first, and the least price. */
  *cheapest(rules: Rules, prices: Prices): Steps<{ least: number; trees: ShipTree[] }> {
    const { layout, ship, unit } = this;
    const { stages } = layout.problem;
    const passes = stages.map((stage) => !rules.banned.has(arcKey(layout, stage, OUTSIDE, OUTSIDE)));
    this.labels.clear();
    for (const stage of stages.toReversed()) {
      this.solveStage(stage, rules, prices, passes);
      if (stage.index % 4 === 3) yield;
    }
    const aboard = ship.holds.reduce((sum, { quantity }) => sum + quantity, 0);
    let least = Infinity;
    const trees = [...new Set([stepsBelow(aboard, unit), stepsAbove(aboard, unit)])].flatMap((load) => {
      const price = this.borders[0].free[ship.startPort * this.levels + load] + prices.load * load * unit;
      if (!(price < Infinity)) return [];
      least = Math.min(least, price);
      const calls: Call[][] = [];
      this.follow(stages[0], ship.startPort, undefined, load, rules, calls);
      return [{ load: load * unit, calls }];
    });
    return { least, trees };
  }
}
