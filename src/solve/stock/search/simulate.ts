import { type PortData, type Problem, pumpTime, type ShipData } from "../problem.ts";
import { Lots } from "./lots.ts";
import type { Route, Routes } from "./routes.ts";
import type { Scope } from "./scope.ts";
import { State } from "./state.ts";
import { Step, Trace } from "./trace.ts";

/** Shortfalls below this are rounding. */
const NOISE = 2e-5;

/** When the stop at `position` is due, for a ship that is free at a port at a time. */
function dueTime(ship: ShipData, route: Route, position: number, port: number, free: number): number {
  return position < route.length
    ? Math.max(route[position].time, free + ship.days[port][route[position].port])
    : Infinity;
}

/**
 * Plays routes forward, always making the call that is due first. Holds, lots, berths and room are never
 * broken; shortages, lateness and surplus calls are recorded as faults.
 */
export class Simulation {
  /** After a run, how things stand at its end. */
  readonly state: State;
  readonly lots: Lots;
  /** By tank, the days of shortage that one unit counts as. */
  readonly daysPerShortage: Float64Array;
  private readonly daysPerCargo: Float64Array;
  private readonly restored: Int32Array;
  private readonly pairs: [Step, Step][][];
  private readonly due: Float64Array;

  constructor(readonly problem: Problem) {
    const { ships, tanks, horizon } = problem;
    this.state = new State(problem);
    this.lots = new Lots(problem, this.state);
    this.restored = new Int32Array(problem.ports.length);
    this.pairs = ships.map(() => []);
    this.due = new Float64Array(ships.length);
    this.daysPerShortage = Float64Array.from(
      tanks,
      ({ usage, least }) => horizon / Math.max(usage.by(horizon), least, 1e-6),
    );
    this.daysPerCargo = Float64Array.from({ length: problem.products }, (_, p) =>
      tanks.reduce(
        (least, { product, index }) => (product === p ? Math.min(least, this.daysPerShortage[index]) : least),
        Infinity,
      ),
    );
  }

  /** Plays all of the routes, less the stops that turn out to have nothing to do. */
  play(scope: Scope, routes: Routes): Trace {
    const trace = new Trace(this.problem);
    const kept = routes.slice();
    for (;;) {
      this.run(scope, kept.slice(), trace, trace, Infinity);
      if (!trace.idle) return trace;
      kept[trace.idle.ship] = kept[trace.idle.ship].toSpliced(trace.idle.position, 1);
    }
  }

  /**
   * Plays the routes into `trace`, taking from `base` the calls before the first that may differ.
   * It stops at a call with nothing to do, and when the violation passes `patience`. `intact` is left as it is.
   */
  run(scope: Scope, routes: Routes, base: Trace, trace: Trace, patience: number, intact = trace): void {
    const { due, state, restored } = this;
    const { ships } = this.problem;
    trace.rewind(base, this.commonTurns(scope, routes, base));
    trace.routes = routes;
    state.copy(scope.initial);
    restored.fill(0);
    for (let turn = trace.turns - 1; turn >= 0; turn--) {
      const step = trace.order[turn];
      if (restored[step.port.index]++ === 0) state.restorePort(step);
    }
    for (let s = 0; s < ships.length; s++) {
      if (trace.made[s] > 0) state.restoreShip(trace.steps[s][trace.made[s] - 1]);
      due[s] = dueTime(ships[s], routes[s], trace.made[s], state.position[s], state.free[s]);
    }
    while (trace.violation <= patience) {
      let s = 0;
      for (let other = 1; other < ships.length; other++) if (due[other] < due[s]) s = other;
      if (!(due[s] < Infinity)) return this.close(scope, routes, trace);
      const step = this.spareStep(s, trace, intact);
      step.due = due[s];
      step.port = this.problem.ports[routes[s][step.position].port];
      step.shipBefore = state.shipSum[s];
      step.portBefore = state.portSum[step.port.index];
      const leg = ships[s].sailCost * ships[s].days[state.position[s]][step.port.index];
      if (!this.recall(ships[s], routes[s], step) && !this.call(scope, ships[s], routes[s], step, trace)) {
        trace.idle = step;
        return;
      }
      step.cost = trace.cost += step.ownHandling + step.port.fee + leg;
      step.handling = trace.handling += step.ownHandling;
      step.violation = trace.violation;
      step.faultCount = trace.faults.length;
      step.turn = trace.turns;
      trace.push(step);
      due[s] = dueTime(ships[s], routes[s], trace.made[s], step.port.index, step.end);
    }
  }

  /** How many of the base's calls the routes are sure to begin with. */
  private commonTurns({ initial }: Scope, routes: Routes, base: Trace): number {
    let { turns } = base;
    for (let s = 0; s < routes.length && turns > 0; s++) {
      const route = routes[s];
      if (route === base.routes[s]) continue;
      const steps = base.steps[s];
      let same = 0;
      while (same < route.length && route[same] === base.routes[s][same]) same++;
      let kept = 0;
      while (kept < base.made[s] && steps[kept].reach < same) kept++;
      if (kept < base.made[s]) turns = Math.min(turns, steps[kept].turn);
      const last = kept > 0 ? steps[kept - 1] : undefined;
      const due = dueTime(
        this.problem.ships[s],
        route,
        kept,
        last?.port.index ?? initial.position[s],
        last?.end ?? initial.free[s],
      );
      let turn = last ? last.turn + 1 : 0;
      while (turn < turns && base.order[turn].due < due) turn++;
      turns = Math.min(turns, turn);
    }
    return turns;
  }

  /** An object for the ship's next call, which the trace `intact` does not hold. */
  private spareStep(ship: number, trace: Trace, intact: Trace): Step {
    const position = trace.made[ship];
    if (intact === trace) return (trace.steps[ship][position] ??= new Step(this.problem, ship, position));
    const pair = (this.pairs[ship][position] ??= [
      new Step(this.problem, ship, position),
      new Step(this.problem, ship, position),
    ]);
    return pair[pair[0] === intact.steps[ship][position] ? 1 : 0];
  }

  private arrival(ship: ShipData, port: number): number {
    return this.state.free[ship.index] + ship.days[this.state.position[ship.index]][port];
  }

  /** The latest start in a slot up to `wish`, or else the first after it. Takes that slot. −1 if none is left. */
  private takeSlot({ slots = [], index }: PortData, earliest: number, wish: number): number {
    let slot = this.state.nextSlot[index];
    while (slot < slots.length && slots[slot][1] < earliest - 1e-7) slot++;
    if (slot === slots.length) return -1;
    while (slot + 1 < slots.length && slots[slot][1] < wish - 1e-7 && slots[slot + 1][0] <= wish + 1e-7) slot++;
    this.state.nextSlot[index] = slot + 1;
    return Math.max(earliest, slots[slot][0], Math.min(wish, slots[slot][1]));
  }

  /** A checksum of the stops after `position` up to `reach`, and of their ports as they now stand. */
  private outlook(route: Route, position: number, reach: number): number {
    let sum = 0;
    for (let i = position + 1; i <= reach; i++) {
      if (i >= route.length) return sum - 1;
      const { port, time, amounts } = route[i];
      sum = 0.618 * sum + this.state.portSum[port] + time + port;
      for (let t = 0; t < amounts.length; t++) sum = 0.755 * sum + amounts[t];
    }
    return sum;
  }

  /** Repeats the call as it went before, if nothing that bears on it has changed. Most calls are far from a move. */
  private recall(ship: ShipData, route: Route, step: Step): boolean {
    const { state } = this;
    const { memo } = route[step.position];
    const { port, position } = step;
    if (
      !memo?.sound ||
      memo.ship !== ship.index ||
      memo.shipBefore !== step.shipBefore ||
      memo.portBefore !== step.portBefore
    )
      return false;
    if (Math.max(this.arrival(ship, port.index), state.berthFree[port.index]) > memo.start) return false;
    if (memo.outlook !== this.outlook(route, position, position + memo.reach - memo.position)) return false;
    step.repeat(memo);
    state.restorePort(step);
    state.restoreShip(step);
    return true;
  }

  /** Makes the call, unless nothing can be moved. */
  private call(scope: Scope, ship: ShipData, route: Route, step: Step, trace: Trace): boolean {
    const { position } = step;
    const { state, problem } = this;
    const { moved } = state;
    const s = ship.index;
    const stop = route[position];
    const { port } = step;
    const faults = trace.faults.length;
    const { tanks } = port;

    let wish = stop.time;
    for (let t = 0; t < tanks.length; t++) {
      const tank = tanks[t];
      if (stop.amounts[t] !== 0 && tank.usage.by(wish) - tank.cover > moved[tank.index])
        wish = tank.usage.lasts(moved[tank.index] + tank.cover);
    }
    const earliest = Math.max(this.arrival(ship, port.index), state.berthFree[port.index]);
    const slotted = port.slots ? this.takeSlot(port, earliest, wish) : Math.max(earliest, wish);
    let start = (step.start = slotted < 0 ? earliest : slotted);
    const length = this.lots.work(ship, route, step, scope.engagements[s]);
    step.outlook = this.outlook(route, position, step.reach);

    let idle = true;
    step.deadline = Infinity;
    for (let t = 0; t < tanks.length; t++) {
      if (step.lots[t] === 0) continue;
      const tank = tanks[t];
      const flow = port.parallel ? pumpTime(tank, step.lots[t]) : length;
      const needed = moved[tank.index] + step.lots[t] - tank.room;
      if (tank.usage.by(start + flow) < needed - NOISE)
        start = Math.min(problem.horizon, tank.usage.reaches(needed) - flow);
      idle = false;
    }
    const end = (step.end = start + length);
    if (idle) return false;
    if (port.slots && slotted >= 0) {
      const late = start - port.slots[state.nextSlot[port.index] - 1][1];
      if (late > 1e-6) trace.fault("late", 0, s, position, start, late, late);
    }
    step.start = start;

    let handling = 0;
    for (let t = 0; t < tanks.length; t++) {
      const lot = step.lots[t];
      if (lot === 0) continue;
      const tank = tanks[t];
      const { index, usage, cover } = tank;
      handling += tank.setupCost + tank.unitCost * lot;
      if (cover < Infinity) {
        const lasts = usage.lasts(moved[index] + cover);
        const short = usage.by(start) - cover - moved[index];
        if (lasts < step.deadline) step.deadline = lasts;
        if (short > NOISE) {
          trace.fault("short", index, s, position, lasts, short, short * this.daysPerShortage[index]);
          // What was lacking is made up, so that one shortage is not counted again at every later call.
          moved[index] += short;
        }
      }
      moved[index] += lot;
    }
    step.ownHandling = handling;
    if (++state.calls[port.index] > port.maxCalls || slotted < 0) trace.fault("surplus", 0, s, position, start, 1, 1);
    const overrun = end - problem.horizon;
    if (overrun > 1e-6) trace.fault("late", 0, s, position, start, overrun, overrun);
    state.free[s] = end;
    state.position[s] = port.index;
    state.berthFree[port.index] = end + port.gap;
    state.save(step);
    step.sound = trace.faults.length === faults;
    return true;
  }

  private close({ required, engagements, until }: Scope, routes: Routes, trace: Trace): void {
    const { state, problem } = this;
    trace.complete = true;
    for (let index = 0; index < required.length; index++) {
      const short = required[index] - state.moved[index];
      if (short <= NOISE) continue;
      const { usage, cover } = problem.tanks[index];
      const lasts = Math.min(until, usage.lasts(state.moved[index] + cover));
      trace.fault("short", index, -1, -1, lasts, short, short * this.daysPerShortage[index]);
    }
    for (let s = 0; s < engagements.length; s++) {
      const engagement = engagements[s];
      if (!engagement) continue;
      const ship = problem.ships[s];
      const last = routes[s].length - 1;
      trace.cost += ship.sailCost * ship.days[state.position[s]][engagement.port];
      const late = this.arrival(ship, engagement.port) - engagement.time;
      if (late > 1e-6) trace.fault("late", 0, s, last, until, late, late);
      for (let product = 0; product < problem.products; product++) {
        const lacking = engagement.cargo[product] > 0 ? engagement.cargo[product] - state.aboard(s, product) : 0;
        if (lacking > NOISE)
          trace.fault("cargo", product, s, last + 1, until, lacking, lacking * this.daysPerCargo[product]);
      }
    }
  }
}
