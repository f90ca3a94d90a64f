/** Given the calls, their order and the stowage, the best times and quantities are one linear program. */
import { difference, LinearModel, scaled, sumOf, type Terms } from "../../lp/model.ts";
import { AMPLE_MARGIN, PROMPTNESS } from "../run/finish.ts";
import { driftAt } from "./drift.ts";
import { berthOrder, type Itinerary, lengthOf, lotOf, type Transfer, type Visit } from "./itinerary.ts";
import { openingAt } from "./openings.ts";
import { isShared, type PortData, type Problem, pumpTime, type ShipData, type TankData } from "./problem.ts";
import type { Stretch } from "./usage.ts";

/** What a tank has used since day 0: by a time, and by the count that opens a day. */
interface Consumption {
  stretches: readonly Stretch[];
  by(time: number): number;
  counted(day: number): number;
}

/** A run of days with its own calls: the whole horizon, or a stage of a demand tree. */
interface Period {
  parent?: Period;
  /** No call but a locked one starts sooner. */
  from: number;
  until: number;
  /** What its costs count for. */
  weight: number;
  /** By tank. `least` and `most` limit what ships have moved in all by its end. */
  usage: readonly Consumption[];
  least: readonly number[];
  most: readonly number[];
}

export function wholeHorizon({ tanks, horizon }: Problem, from = 0): Period {
  return {
    from,
    until: horizon,
    weight: 1,
    usage: tanks.map(({ usage }) => {
      const by = (time: number): number => usage.by(time);
      return { stretches: usage.stretches(horizon), by, counted: by };
    }),
    least: tanks.map(({ least }) => least),
    most: tanks.map(({ most }) => most),
  };
}

/** Comfort counts for this much even in a period that has no chance. */
const LEAST_WEIGHT = 1e-3;

/** How things stand after a period. The numbers are variables, but for `port`, `kept`, `slot` and `opening`. */
interface Standing {
  ships: { port: number; free: number; kept: number[]; levels: number[] }[];
  berths: { free?: number; slot: number; opening: number }[];
  moved: number[];
}

export class Timetable {
  readonly model = new LinearModel();
  /** A second objective, to be minimised among the cheapest solutions. It mirrors `comfort`. */
  readonly discomfort: [variable: number, weight: number][] = [];
  private readonly times = new Map<Visit, { start: number; end: number }>();
  private readonly amounts = new Map<Transfer, { lot: number; byHold: Map<number, number> }>();
  /** By period, and with none on day 0. */
  private readonly standings = new Map<Period | undefined, Standing>();
  private readonly demandTanks: number;

  constructor(
    private readonly problem: Problem,
    private readonly first: Itinerary,
    period = wholeHorizon(problem),
  ) {
    const fixed = (value: number): number => this.model.variable(value, value);
    this.demandTanks = problem.tanks.filter(({ supply }) => !supply).length;
    this.standings.set(undefined, {
      ships: problem.ships.map(({ startPort, startTime, holds }) => ({
        port: startPort,
        free: fixed(startTime),
        kept: holds.map((hold) => (isShared(hold) ? hold.product : hold.allows.indexOf(true))),
        levels: holds.map(({ quantity }) => fixed(quantity)),
      })),
      berths: problem.ports.map(() => ({ slot: 0, opening: 0 })),
      moved: problem.tanks.map(() => fixed(0)),
    });
    this.add(period, first, () => 0);
  }

  private after(later: number, earlier: number, days: number): void {
    this.model.atLeast(difference(later, earlier), days);
  }

  /** Adds a period after its parent. A ship does not leave for its first call there before the day of its `news`. */
  add(period: Period, itinerary: Itinerary, news: (ship: number) => number): void {
    const { problem } = this;
    const standing = structuredClone(this.standings.get(period.parent)!);
    const haste = (PROMPTNESS * Math.max(period.weight, LEAST_WEIGHT)) / (problem.horizon * itinerary.flat().length);
    for (const ship of problem.ships) {
      const state = standing.ships[ship.index];
      itinerary[ship.index].forEach((visit, i) => {
        const leg = ship.days[state.port][visit.port];
        const soonest = Math.max(period.from, i === 0 ? news(ship.index) + leg : 0);
        const { start, end } = this.addCall(period, visit, soonest);
        this.discomfort.push([start, haste]);
        this.after(start, state.free, leg);
        this.addCargo(ship, state, visit.transfers);
        [state.port, state.free] = [visit.port, end];
      });
    }
    berthOrder(problem, itinerary).forEach((queue, p) => {
      const port = problem.ports[p];
      const days = queue.map((visit, i) => this.addBerth(period, port, standing.berths[p], visit, queue.length - i));
      for (const tank of port.tanks)
        standing.moved[tank.index] = this.addTank(period, tank, standing.moved[tank.index], queue, days);
    });
    this.standings.set(period, standing);
  }

  private addCall({ until, weight }: Period, visit: Visit, soonest: number): { start: number; end: number } {
    const { model, problem } = this;
    const start = visit.locked ? model.variable(visit.start, visit.start) : model.variable(soonest, Infinity);
    const end = model.variable(0, until);
    const span = difference(end, start);
    const pumping = visit.transfers.map((transfer): Terms[number] => {
      const { minLot, maxLot, unitCost, daysPerUnit } = transfer.tank;
      const [least, most] = visit.locked ? [lotOf(transfer) - 1e-5, lotOf(transfer) + 1e-5] : [minLot, maxLot];
      const lot = model.variable(least, most, weight * unitCost);
      this.amounts.set(transfer, { lot, byHold: new Map() });
      return [lot, -daysPerUnit];
    });
    const setups = visit.transfers.map(({ tank }) => tank.setupTime);
    const allSetups = setups.reduce((sum, time) => sum + time, 0);
    if (problem.ports[visit.port].parallel && setups.length > 1)
      pumping.forEach((term, t) => model.atLeast([...span, term], setups[t]));
    else model.equal([...span, ...pumping], allSetups);
    this.times.set(visit, { start, end });
    return { start, end };
  }

  /** A hold is kept for its product until it takes another, and must then be empty. */
  private addCargo(ship: ShipData, { kept, levels }: Standing["ships"][number], transfers: readonly Transfer[]): void {
    const { model } = this;
    ship.holds.forEach(({ capacity }, hold) => {
      const move = (supply: boolean): void => {
        const transfer = transfers.find(({ tank }) => tank.supply === supply && tank.product === kept[hold]);
        if (!transfer) return;
        const [amount, level] = [model.variable(), model.variable(0, capacity)];
        model.equal([...difference(level, levels[hold]), [amount, supply ? -1 : 1]], 0);
        this.amounts.get(transfer)!.byHold.set(hold, amount);
        levels[hold] = level;
      };
      move(false);
      const product = transfers.find(({ tank, byHold }) => tank.supply && byHold[hold] > 1e-7)?.tank.product;
      if (product !== undefined && product !== kept[hold]) model.atMost([[levels[hold], 1]], 0);
      kept[hold] = product ?? kept[hold];
      move(true);
    });
    for (const transfer of transfers) {
      const { lot, byHold } = this.amounts.get(transfer)!;
      model.equal([[lot, -1], ...sumOf([...byHold.values()])], 0);
    }
    if (ship.pooled) model.atMost(sumOf(levels), ship.capacity);
  }

  /** The call keeps its turn, its slot and its day. Returns that day. `left` counts it and those queued behind it. */
  private addBerth(
    { weight }: Period,
    port: PortData,
    berth: Standing["berths"][number],
    visit: Visit,
    left: number,
  ): number {
    const { model } = this;
    const { slots, openings, gap, overtimeCost } = port;
    const { start, end } = this.times.get(visit)!;
    const within = ([from, until]: readonly number[]): void => {
      model.atLeast([[start, 1]], from);
      model.atMost([[start, 1]], until);
    };
    if (berth.free !== undefined) this.after(start, berth.free, gap);
    berth.free = end;
    if (slots) {
      while (berth.slot < slots.length - left && slots[berth.slot][1] < visit.start - 1e-6) berth.slot++;
      within(slots.at(berth.slot++) ?? [1, 0]);
    }
    if (!openings) return 0;
    // Midnight may end one opening and begin the next, which then has less overtime.
    let position = Math.max(berth.opening, openingAt(openings, visit.start));
    if (openings[position + 1]?.from <= visit.start + 1e-7) position++;
    const { day, from, until, close } = openings.at(position) ?? { day: 0, from: 1, until: 0, close: 0 };
    berth.opening = position + Number(this.problem.daily);
    within([from, until]);
    if (overtimeCost > 0) this.after(model.variable(0, Infinity, weight * overtimeCost), end, -close);
    return day;
  }

  /** Usage by a time, as terms and a constant. Where the rate varies, the time is held to its present stretch. */
  private usageBy(usage: Consumption, time: Terms, offset: number, present: number): [Terms, number] {
    const { stretches } = usage;
    const { from, until, rate } = stretches.find((stretch) => present <= stretch.until) ?? stretches.at(-1)!;
    if (stretches.length > 1) this.model.between(time, from - offset, until - offset);
    return [scaled(time, -rate), usage.by(from) + rate * (offset - from)];
  }

  /** Returns the variable for what ships have moved in all by the end of the period. */
  private addTank(period: Period, tank: TankData, before: number, queue: readonly Visit[], days: number[]): number {
    const { model, problem } = this;
    const { index, cover, room, supply } = tank;
    if (room === Infinity && cover === Infinity) return before;
    const usage = period.usage[index];
    const ample = supply ? 0 : AMPLE_MARGIN * Math.max(0, cover + (room < Infinity ? room : 0));
    const margin = model.variable(0, ample);
    if (ample > 0) this.discomfort.push([margin, -Math.max(period.weight, LEAST_WEIGHT) / (ample * this.demandTanks)]);
    const allowance = problem.daily ? 0 : driftAt(Math.max(...usage.stretches.map(({ rate }) => rate)));
    let moved = before;
    const keepCovered = ([terms, used]: [Terms, number], extra = 0): void => {
      if (cover < Infinity) model.atLeast([[moved, 1], [margin, -1], ...terms], used - cover + extra);
    };
    queue.forEach((visit, i) => {
      const transfer = visit.transfers.find((candidate) => candidate.tank === tank);
      if (!transfer) return;
      const { start, end } = this.times.get(visit)!;
      const { lot } = this.amounts.get(transfer)!;
      const drift = visit.locked ? 0 : allowance;
      if (!problem.daily) keepCovered(this.usageBy(usage, [[start, 1]], 0, visit.start), Math.min(cover, drift));
      else if (days[i] > 0) keepCovered([[], usage.counted(days[i])]);
      const total = model.variable();
      model.equal([[total, -1], ...sumOf([moved, lot])], 0);
      moved = total;
      if (room === Infinity) return;
      const ownFlow: Terms = [...sumOf([start]), [lot, tank.daysPerUnit]];
      const [terms, used] = problem.daily
        ? [[], usage.counted(days[i] + 1)]
        : problem.ports[tank.port].parallel
          ? this.usageBy(usage, ownFlow, tank.setupTime, visit.start + pumpTime(tank, lotOf(transfer)))
          : this.usageBy(usage, [[end, 1]], 0, visit.start + lengthOf(problem, visit));
      model.atMost([[moved, 1], ...terms], used + room - drift);
    });
    if (!problem.daily || period.until >= 1)
      keepCovered([[], problem.daily ? usage.counted(Math.floor(period.until)) : usage.by(period.until)]);
    model.atLeast([[moved, 1]], period.least[index]);
    model.atMost([[moved, 1]], period.most[index]);
    return moved;
  }

  /** The variable that holds a transfer's lot. */
  lot(transfer: Transfer): number {
    return this.amounts.get(transfer)!.lot;
  }

  /** A period's calls, with a solution's times and quantities. */
  read(values: Float64Array, itinerary = this.first): Itinerary {
    const settled = (visit: Visit): Visit => ({
      port: visit.port,
      start: values[this.times.get(visit)!.start],
      transfers: visit.transfers.map((transfer) => {
        const { byHold } = this.amounts.get(transfer)!;
        return { tank: transfer.tank, byHold: transfer.byHold.map((_, hold) => values[byHold.get(hold) ?? -1] ?? 0) };
      }),
    });
    return itinerary.map((visits) => visits.map(settled));
  }
}
