import { openingAt } from "../openings.ts";
import { dueBefore, type PortData, type Problem, pumpTime, type TankData } from "../problem.ts";
import type { Call } from "./call.ts";
import { lastChance, NOISE, openingFor } from "./habits.ts";
import { Lots } from "./lots.ts";
import type { Outcome } from "./outcome.ts";
import type { Tables } from "./tables.ts";

/**
 * Works out one call from the two that precede it: its ship's and its port's. Holds, lots, berths, hours and room
 * are never broken; shortages, lateness and surplus calls are recorded as faults.
 */
export class Simulation {
  /** How far the plan reaches so far. The tanks must last until then. */
  planned = 0;
  private readonly lots: Lots;

  constructor(
    private readonly problem: Problem,
    private readonly tables: Tables,
    blank: Outcome,
    /** No call but a locked one may start sooner. */
    private readonly frozenUntil: number,
  ) {
    this.lots = new Lots(problem, tables, blank);
  }

  /** The latest start that finds the tank still within its limits. */
  private lastChance({ usage, cover }: TankData, moved: number): number {
    return lastChance(usage.lasts(Math.max(0, moved + cover)), this.problem.daily);
  }

  /** The latest start, up to `wish`, that finds each tank that the call may serve within its limits. */
  deadline({ port: { tanks }, amounts, ahead }: Call, wish: number): number {
    const { moved } = ahead.outcome;
    for (let t = 0; t < tanks.length; t++) {
      const tank = tanks[t];
      if (amounts[t] !== 0 && tank.usage.by(wish) - tank.cover > moved[t])
        wish = Math.min(wish, this.lastChance(tank, moved[t]));
    }
    return wish;
  }

  /** The latest open time up to `wish`, or else the first after it. `Infinity` if the port opens no more. */
  private whenOpen({ openings = [] }: PortData, earliest: number, wish: number): number {
    const first = openingAt(openings, earliest);
    if (first === openings.length) return Infinity;
    let at = Math.max(first, Math.min(openings.length - 1, openingAt(openings, wish)));
    if (at > first && openings[at].from > wish + 1e-7) at--;
    const { from, until } = openings[at];
    // Under daily counts, a later start on the same day gains nothing.
    return Math.max(earliest, from, this.problem.daily ? 0 : Math.min(wish, until));
  }

  /** The latest start in a slot up to `wish`, or else the first after it. Takes that slot. */
  private inSlot({ slots = [] }: PortData, earliest: number, wish: number, out: Outcome): number {
    let { slot } = out;
    while (slot < slots.length && slots[slot][1] < earliest - 1e-7) slot++;
    if (slot === slots.length) return Infinity;
    while (slot + 1 < slots.length && slots[slot][1] < wish - 1e-7 && slots[slot + 1][0] <= wish + 1e-7) slot++;
    out.slot = slot + 1;
    return Math.max(earliest, slots[slot][0], Math.min(wish, slots[slot][1]));
  }

  /** Moves the start to where the call's lock, or the port's slots and hours, allow. It is no sooner than `out.end`. */
  private keepTimes(call: Call, out: Outcome): void {
    const { port, ahead, locked } = call;
    let earliest = this.problem.daily ? Math.max(out.end, Math.floor(ahead.outcome.start) + 1) : out.end;
    if (locked) {
      if (earliest > call.wish + 1e-6) out.record("late", 0, call.wish, earliest - call.wish, earliest - call.wish);
      earliest = out.start = call.wish;
    }
    let start = port.slots ? this.inSlot(port, earliest, out.start, out) : Math.max(earliest, out.start);
    if (port.openings && start < Infinity && !locked)
      start = this.whenOpen(port, Math.max(earliest, port.slots?.[out.slot - 1][0] ?? 0), start);
    out.start = start < Infinity ? start : earliest;
    if (start < Infinity) return;
    const latest = port.slots ? port.slots.at(-1)?.[1] : port.openings!.at(-1)?.until;
    const late = Math.max(0, earliest - (latest ?? Infinity));
    out.record(late > 0 ? "late" : "surplus", 0, earliest, late, 0.5 + late);
  }

  /** Works out a call. False if it can move nothing. */
  call(call: Call, out: Outcome): boolean {
    const { ship, port, previous, locked, amounts } = call;
    const before = call.ahead.outcome;
    const arrival = previous.outcome.end + ship.days[previous.port.index][port.index];
    const earliest = Math.max(arrival, before.end + port.gap, locked ? 0 : this.frozenUntil);
    out.days = 0;
    out.slot = before.slot;
    out.start = earliest < call.wish ? Math.max(earliest, this.deadline(call, call.wish)) : earliest;
    out.end = earliest;
    if (locked || port.slots || port.openings) this.keepTimes(call, out);
    this.lots.work(call, out);

    let idle = true;
    for (let t = 0; t < amounts.length; t++) {
      if (out.lots[t] > 0) idle = false;
      if (amounts[t] > 0) this.checkSetAmount(call, t, out);
    }
    if (idle && !locked) return false;
    this.book(port, before, out);
    return true;
  }

  /** A set amount counted on the call's expected length. If that is shorter, the call waits for room. */
  private checkSetAmount({ port, ahead, amounts, locked }: Call, t: number, out: Outcome): void {
    const tank = port.tanks[t];
    const lot = out.lots[t];
    if (locked && lot < amounts[t] - NOISE)
      out.record("lot", t, out.start, amounts[t] - lot, (amounts[t] - lot) * this.tables.daysPerUnit[tank.index]);
    const filled = port.parallel ? out.start + pumpTime(tank, lot) : out.end;
    const needed = ahead.outcome.moved[t] + lot - tank.room;
    if (lot === 0 || this.problem.daily || tank.usage.by(filled) >= needed - NOISE) return;
    const wait = Math.min(this.problem.horizon, tank.usage.reaches(needed) - filled);
    if (locked) return out.record("lot", t, out.start, lot, wait);
    out.start += wait;
    out.end += wait;
  }

  /** Adds up the call's cost, and checks the stocks and the port's limits. */
  private book(port: PortData, before: Outcome, out: Outcome): void {
    const { daily, horizon } = this.problem;
    const { tanks } = port;
    const { start, lots, moved } = out;
    let cost = port.openings ? this.overtime(port, out) : 0;
    for (let t = 0; t < tanks.length; t++) {
      const lot = lots[t];
      moved[t] = before.moved[t] + lot;
      if (lot === 0) continue;
      const tank = tanks[t];
      cost += tank.setupCost + tank.unitCost * lot;
      const due = daily ? dueBefore(tank, Math.floor(start)) : tank.usage.by(start) - tank.cover;
      // What was lacking is made up, so that one shortage is not counted again at every later call.
      if (due > before.moved[t] + NOISE) moved[t] += this.short(tank, before.moved[t], due, out);
      if (tank.usage.varies && !daily)
        this.checkMidnights(tank, port.parallel ? pumpTime(tank, lot) : out.end - start, out);
    }
    out.cost = cost;
    out.calls = port.maxCalls < Infinity ? before.calls + 1 : 0;
    if (out.calls > port.maxCalls) out.record("surplus", 0, start, 1, 1);
    const late = Math.max(out.end - horizon, out.slot > before.slot ? start - port.slots![out.slot - 1][1] : 0);
    if (late > 1e-6) out.record("late", 0, start, late, late);
  }

  private short(tank: TankData, moved: number, due: number, out: Outcome): number {
    const time = Math.min(this.planned, this.lastChance(tank, moved));
    out.record("short", tank.slot, time, due - moved, (due - moved) * this.tables.daysPerUnit[tank.index]);
    return due - moved;
  }

  /** Where the rate changes during a flow, the tank may leave its limits between the flow's two ends. */
  private checkMidnights(tank: TankData, flow: number, out: Outcome): void {
    const { start, lots, moved } = out;
    for (let day = Math.floor(start) + 1; day < start + flow; day++) {
      const lead = moved[tank.slot] - lots[tank.slot] * (1 - (day - start) / flow) - tank.usage.by(day);
      const miss = Math.max(lead - tank.room, -lead - tank.cover);
      if (miss > NOISE) out.record("late", 0, start, start + flow - day, miss * this.tables.daysPerUnit[tank.index]);
    }
  }

  /** The cost of the call's overtime. */
  overtime({ openings = [], overtimeCost }: PortData, out: Outcome): number {
    const { start, end } = out;
    const at = openingFor(openings, start);
    if (at === openings.length) return 0;
    const early = openings[at].from - start;
    if (early > 1e-4) out.record("late", 0, start, at > 0 ? start - openings[at - 1].until : 0, early);
    return overtimeCost * Math.max(0, end - openings[at].close);
  }

  /** Checks that a port's tanks last from its last call until the plan ends. */
  close({ port: { tanks }, ahead }: Call, out: Outcome): void {
    const { planned, problem } = this;
    const { moved } = ahead.outcome;
    out.days = out.cost = 0;
    out.start = out.end = planned;
    for (let t = 0; t < tanks.length; t++) {
      const tank = tanks[t];
      const due = planned < problem.horizon ? tank.usage.by(planned) - tank.cover : tank.least;
      if (due > moved[t] + NOISE) this.short(tank, moved[t], due, out);
    }
  }
}
