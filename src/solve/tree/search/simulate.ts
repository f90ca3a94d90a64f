import { openingAt } from "../../stock/openings.ts";
import { type PortData, pumpTime, type ShipData, type TankData } from "../../stock/problem.ts";
import { lastChance, NOISE, openingFor } from "../../stock/search/habits.ts";
import type { TreeProblem } from "../stages.ts";
import { Lots, PASSED } from "./lots.ts";
import { type Fault, type Outcome, type Span, Step, type Stop } from "./spans.ts";
import { State } from "./state.ts";

/**
 * Plays one span's routes from where its parent left off, always making the call that is due first.
 * Holds, berths and room are never broken; all else is recorded as a fault.
 */
export class Simulation {
  readonly state: State;
  readonly lots: Lots;
  /** By tank, the days of violation that a unit of shortage counts as. */
  readonly daysPerShortage: number[];
  /** If set, hears of each call once it is made. */
  onStep: ((span: Span, step: Step) => void) | undefined = undefined;
  private readonly made: Int32Array;
  private readonly due: Float64Array;

  constructor(readonly problem: TreeProblem) {
    const { ships, tanks, stages, horizon } = problem;
    this.state = new State(problem);
    this.lots = new Lots(problem, this.state);
    this.made = new Int32Array(ships.length);
    this.due = new Float64Array(ships.length);
    this.daysPerShortage = tanks.map(({ index, minLot }) => {
      const used = stages.reduce((most, { usage, until }) => Math.max(most, usage[index].by(until)), minLot);
      return horizon / Math.max(used, stages[0].useful[index], 1e-6);
    });
  }

  private fault(out: Outcome, kind: Fault["kind"], tank: number, time: number, amount: number, days: number): void {
    out.faults.push({ kind, tank, turn: out.turns, time, amount });
    out.violation += days;
  }

  private setDue(span: Span, s: number): void {
    const route = span.routes[s];
    const next = this.made[s];
    this.due[s] = next < route.length ? Math.max(route[next].time, this.arrival(s, route[next].port)) : Infinity;
  }

  private arrival(s: number, port: number): number {
    return this.state.free[s] + this.problem.ships[s].days[this.state.position[s]][port];
  }

  /** Plays the span into its outcome. */
  play(span: Span): void {
    const { state, due, made } = this;
    const { ships, products } = this.problem;
    const out = span.outcome;
    state.buffer.set(span.parent ? span.parent.outcome.state : state.initial);
    if (span.from === span.stage.from) state.calls.fill(0);
    out.routes = span.routes;
    out.turns = out.travel = out.handling = out.violation = 0;
    if (out.faults.length > 0) out.faults.length = 0;
    for (let s = 0; s < ships.length; s++) {
      made[s] = 0;
      this.setDue(span, s);
    }
    for (;;) {
      let s = 0;
      for (let other = 1; other < ships.length; other++) if (due[other] < due[s]) s = other;
      if (!(due[s] < Infinity)) break;
      const step = (out.steps[out.turns] ??= new Step(products));
      step.ship = s;
      step.position = made[s]++;
      this.call(span, ships[s], step);
      this.onStep?.(span, step);
      out.turns++;
      this.setDue(span, s);
    }
    this.close(span);
    out.state.set(state.buffer);
  }

  /** The first moment from `time` on at which the port is open and has a slot. `Infinity` if there is none. */
  private admitted({ slots, openings, index }: PortData, time: number): number {
    for (let [start, slot] = [time, this.state.nextSlot[index]]; ;) {
      if (openings) start = Math.max(start, openings.at(openingAt(openings, start))?.from ?? Infinity);
      if (!slots || start === Infinity) return start;
      while (slot < slots.length && slots[slot][1] < start - 1e-7) slot++;
      if (slot === slots.length) return Infinity;
      if (slots[slot][0] <= start) return start;
      start = slots[slot][0];
    }
  }

  /** As near to the stop's wish as the ship, the berth and the tanks allow. `Infinity` if the port cannot take it. */
  private startOf({ stage, until }: Span, port: PortData, stop: Stop, ready: number): number {
    const { moved } = this.state;
    const { daily } = this.problem;
    let latest = Math.min(until, stage.until - stop.length);
    let fits = Infinity;
    for (let t = 0; t < port.tanks.length; t++) {
      const tank = port.tanks[t];
      if (stop.amounts[t] === 0) continue;
      const usage = stage.usage[tank.index];
      const roomy = usage.reaches(moved[tank.index] + tank.minLot - tank.room);
      fits = Math.min(fits, daily ? Math.ceil(roomy) - 1 : roomy - pumpTime(tank, tank.minLot));
      if (tank.cover < Infinity)
        latest = Math.min(latest, lastChance(usage.lasts(moved[tank.index] + tank.cover), daily));
    }
    const earliest = fits < stage.until ? Math.max(ready, fits + 1e-9) : ready;
    const wish = Math.max(earliest, Math.min(stop.time, latest));
    if (!port.slots && !port.openings) return wish;
    const start = this.admitted(port, wish);
    return start <= latest + 1e-7 ? start : this.admitted(port, earliest);
  }

  private call(span: Span, ship: ShipData, step: Step): void {
    const { state, problem } = this;
    const { stage, outcome: out } = span;
    const s = ship.index;
    const stop = span.routes[s][step.position];
    const port = problem.ports[(step.port = stop.port)];
    const { tanks, slots, openings, index: p } = port;
    const ready = Math.max(stage.from, this.arrival(s, p), state.berthFree[p]);
    const admitted = this.startOf(span, port, stop, ready);
    const start = (step.start = admitted < Infinity ? admitted : ready);
    const lacking = this.lots.work(span, ship, span.routes[s], port, step);
    const { end } = step;
    const day = Math.floor(start + 1e-6);

    for (let t = 0; t < tanks.length; t++) {
      const lot = step.lots[t];
      if (lot === PASSED) continue;
      const tank = tanks[t];
      const { index, cover } = tank;
      const usage = stage.usage[index];
      out.handling += tank.setupCost + tank.unitCost * lot;
      this.cover(span, tank, (!problem.daily ? usage.by(start) : day > 0 ? usage.counted(day) : -Infinity) - cover);
      if (lacking > NOISE) this.fault(out, "void", index, start, lacking, (0.5 * lacking) / tank.minLot);
      if (!usage.steady && !problem.daily)
        this.watchFlow(span, tank, start, port.parallel ? pumpTime(tank, lot) : end - start, lot);
      state.moved[index] += lot;
    }
    if (++state.calls[p] > port.maxCalls || admitted === Infinity) this.fault(out, "surplus", 0, start, 1, 1);
    if (end > stage.until + 1e-6) this.fault(out, "late", 0, start, end - stage.until, end - stage.until);
    if (slots) while (state.nextSlot[p] < slots.length && slots[state.nextSlot[p]++][1] < start - 1e-7);
    if (openings && port.overtimeCost > 0) {
      const opening = openings.at(openingFor(openings, start));
      out.handling += port.overtimeCost * Math.max(0, end - (opening?.close ?? end));
    }
    out.travel += port.fee + ship.sailCost * ship.days[state.position[s]][p];
    state.free[s] = end;
    state.position[s] = p;
    state.berthFree[p] = Math.max(end + port.gap, problem.daily ? day + 1 : 0);
  }

  /** What is lacking of `due` is made up, so that one shortage is not counted again at every later call. */
  private cover({ stage, outcome }: Span, { index, cover }: TankData, due: number): void {
    const { moved } = this.state;
    const short = due - moved[index];
    if (!(short > NOISE)) return;
    const time = Math.min(stage.until, Math.max(stage.from, stage.usage[index].lasts(moved[index] + cover)));
    this.fault(outcome, "short", index, time, short, short * this.daysPerShortage[index]);
    moved[index] = due;
  }

  /** Where the rate changes during a slow flow, the tank may leave its limits in the middle of it. */
  private watchFlow({ stage, outcome }: Span, tank: TankData, start: number, days: number, lot: number): void {
    const usage = stage.usage[tank.index];
    for (const { from } of usage.stretches) {
      if (from <= start || from >= start + days) continue;
      const ahead = this.state.moved[tank.index] + (lot * (from - start)) / days - usage.by(from);
      const miss = Math.max(ahead - tank.room, -ahead - tank.cover);
      if (miss > NOISE) this.fault(outcome, "late", 0, start, from - start, miss * this.daysPerShortage[tank.index]);
    }
  }

  private close(span: Span): void {
    const { state, problem } = this;
    const { stage, until, outcome: out } = span;
    for (const tank of problem.tanks) {
      const used = stage.usage[tank.index].by(problem.daily ? Math.max(stage.from, Math.floor(until)) : until);
      if (until === stage.until) this.cover(span, tank, stage.least[tank.index]);
      else if (!problem.daily || Math.floor(until) > stage.from) this.cover(span, tank, used - tank.cover);
    }
    if (span.ahead.length === 0) return this.creditLeftovers(span);
    for (let s = 0; s < problem.ships.length; s++) {
      out.blind[s] = Number(span.inner || span.heading(s) >= 0);
      if (!out.blind[s]) state.free[s] = Math.max(state.free[s], until);
    }
  }

  /** Ships fill up, and settling later trims what a last load leaves over. That saving is counted here already. */
  private creditLeftovers({ stage, outcome: out }: Span): void {
    const { state, problem } = this;
    for (const ship of problem.ships)
      for (let product = 0; product < problem.products; product++) {
        let left = state.aboard(ship, product);
        for (let turn = out.turns - 1; turn >= 0 && left > 0; turn--) {
          const { ship: s, port, lots } = out.steps[turn];
          const tank = this.lots.tankAt[port][product];
          if (s !== ship.index || !tank?.supply || lots[tank.slot] === PASSED) continue;
          const spare = Math.min(
            left,
            lots[tank.slot] - tank.minLot,
            state.moved[tank.index] - stage.least[tank.index],
          );
          if (tank.unitCost > 0 && spare > 0) {
            out.handling -= tank.unitCost * spare;
            state.moved[tank.index] -= spare;
          }
          left = 0;
        }
      }
  }
}
