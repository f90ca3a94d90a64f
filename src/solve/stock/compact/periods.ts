/**
 * The ports' side with time as periods (2.3, 3.2.1): an arrival belongs to a stretch of time, and may go unused
 * while later ones are made. An unused arrival sits at the start of its period.
 */
import { difference, LinearModel, type Row, sumOf, type Terms } from "../../../lp/model.ts";
import { addPumping, addService, addTotals, impliedBy, lotLimits, type Strength } from "../arrival-rows.ts";
import type { Arrival } from "../arrivals.ts";
import { fewestLots } from "../needs.ts";
import { usageBy } from "../placing.ts";
import { dueBefore, type PortData, type Problem, pumpTime } from "../problem.ts";

interface Span {
  from: number;
  until: number;
}

/** A chance for one call, which starts between `from` and `until`. */
export interface Period extends Span {
  endBy?: number;
  /** `always`, or `after` the arrival ahead of it has been taken. By default the call is free to be made or not. */
  taken?: "always" | "after";
  /** See `Arrival`. Only a port's last period may have it. */
  repeats?: number;
}

export interface PeriodFrame {
  /** By port, in the order of the berth, and with no `from` before an earlier one. */
  periods: readonly (readonly Period[])[];
  fewest?: readonly number[];
}

/** A window that an arrival may start in, and the variable that says that it does. */
type Choice<Window> = readonly [chosen: number, window: Window];

export class PeriodModel {
  readonly model = new LinearModel();
  readonly arrivals: Arrival[] = [];
  readonly queues: Arrival[][];
  readonly implied: Row[] = [];
  /** Variables that place an arrival in a slot or on a day. */
  readonly placings: number[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly frame: PeriodFrame,
    private readonly strength: Strength,
  ) {
    this.queues = problem.ports.map((port) => this.addPort(port));
  }

  private addPort(port: PortData): Arrival[] {
    const { model, problem, strength } = this;
    const periods = this.frame.periods[port.index];
    const lots = lotLimits(problem, port, strength);
    const times = port.tanks.map((tank) => pumpTime(tank, lots[tank.slot]));
    const longest = port.parallel ? Math.max(...times) : times.reduce((sum, time) => sum + time, 0);
    const queue: Arrival[] = [];
    periods.forEach(({ from, until, endBy = problem.horizon, taken, repeats }, turn) => {
      const previous = queue.at(-1);
      const used = model.integerVariable(taken === "always" ? 1 : 0, 1, port.fee);
      const start = model.variable(from, until);
      const end = model.variable(from, Math.max(from, Math.min(endBy, until + longest * (repeats ?? 1))));
      const services = port.tanks.map((tank, t) => addService(model, tank, lots[t], turn, previous?.services[t]));
      const arrival = { index: this.arrivals.length, port, turn, used, start, end, services, repeats };
      if (repeats) this.repeat(arrival, repeats);
      model.atLeast([...sumOf(services.map(({ served }) => served)), [used, -1]], 0);
      if (taken === "after") model.atMost(difference(used, previous!.used), 0);
      for (const earlier of repeats ? [] : queue)
        this.keepApart(earlier, arrival, taken === "after" && earlier === previous);
      this.addStocks(arrival, addPumping(model, arrival), previous);
      this.implied.push(...impliedBy(arrival));
      queue.push(arrival);
      this.arrivals.push(arrival);
    });
    const fewest = this.frame.fewest?.[port.index] ?? 0;
    const calls = model.integerVariable(0, Math.min(port.maxCalls, queue.length));
    model.equal([...sumOf(queue.map(({ used }) => used)), [calls, -1]], 0);
    if (fewest > 0) model.atLeast([[calls, 1]], fewest);
    const counts = port.tanks.map((tank) =>
      addTotals(
        model,
        tank,
        queue.map(({ services }) => services[tank.slot]),
        strength.visitBounds ? fewestLots(tank, lots) : 0,
      ),
    );
    const repeats = queue.at(-1)?.repeats;
    if (repeats) {
      for (const count of [calls, ...counts])
        [model.integer[count], model.upper[count]] = [false, Math.min(port.maxCalls, queue.length - 1 + repeats)];
    }
    const timed = queue.filter((arrival) => !arrival.repeats);
    this.addSlots(port, timed);
    this.addOpenings(port, timed);
    return queue;
  }

  private repeat({ used, services }: Arrival, repeats: number): void {
    const { model } = this;
    for (const count of [used, ...services.map(({ served }) => served)])
      [model.integer[count], model.upper[count]] = [false, repeats];
    for (const { total, largestLot } of services) model.upper[total] += (repeats - 1) * largestLot;
  }

  /** (2.10) and (3.23), for any two arrivals that could meet, since a call may last for days. */
  private keepApart(first: Arrival, second: Arrival, secondNeedsFirst: boolean): void {
    const { model } = this;
    const overlap = model.upper[first.end] + first.port.gap - model.lower[second.start];
    if (overlap <= 0) return;
    const both = secondNeedsFirst ? [second.used] : [first.used, second.used];
    model.atMost(
      [...difference(first.end, second.start), ...sumOf(both, overlap)],
      both.length * overlap - first.port.gap,
    );
  }

  /** (3.28)–(3.33). Under daily counts, these rows hold for the period as a whole, and `addOpenings` has the days'. */
  private addStocks(
    { start, end, services, repeats }: Arrival,
    flowEnds: readonly Terms[],
    previous: Arrival | undefined,
  ): void {
    const { model, problem } = this;
    const [from, until, latest] = [model.lower[start], model.upper[start], model.upper[end]];
    for (const { tank, served, total } of services) {
      const before = previous?.services[tank.slot].total;
      const moved = sumOf(before === undefined ? [] : [before], -1);
      const most = tank.room + tank.usage.by(problem.daily ? Math.floor(until) + 1 : latest);
      const mostBefore = before === undefined ? 0 : model.upper[before];
      model.upper[total] = Math.min(model.upper[total], Math.max(mostBefore, most));
      if (problem.daily) {
        if (tank.cover < Infinity) model.atMost(moved, -dueBefore(tank, Math.floor(from)));
        continue;
      }
      if (tank.cover < Infinity) {
        const { terms, constant } = usageBy(model, tank, [[start, 1]], { from, until });
        model.atMost([...terms, ...moved], tank.cover - constant);
      }
      if (tank.room === Infinity || repeats) continue;
      // An earlier call may still be flowing, so the row binds only if this one serves the tank.
      const excess = Math.max(0, mostBefore - tank.room - tank.usage.by(from));
      const { terms, constant } = usageBy(model, tank, flowEnds[tank.slot], { from, until: latest });
      model.atLeast([...terms, [total, -1], [served, -excess]], -tank.room - constant - excess);
    }
  }

  /** Has a used arrival start in one of the windows. */
  private choose<Window extends Span>({ used, start }: Arrival, windows: readonly Window[]): Choice<Window>[] {
    const { model } = this;
    const [from, until] = [model.lower[start], model.upper[start]];
    const open = windows.filter((window) => window.from <= until && window.until >= from);
    const choices = open.map((window): Choice<Window> => [open.length > 1 ? model.integerVariable() : used, window]);
    if (open.length > 1) this.placings.push(...choices.map(([chosen]) => chosen));
    if (open.length !== 1) model.equal([...sumOf(choices.map(([chosen]) => chosen)), [used, -1]], 0);
    model.atLeast([[start, 1], ...weighed(choices, (window) => Math.min(0, from - window.from))], from);
    model.atMost([[start, 1], ...weighed(choices, (window) => Math.max(0, until - window.until))], until);
    return choices;
  }

  private takeOnce(choices: readonly Choice<Span>[], windows: readonly Span[]): void {
    for (const window of windows) {
      const takers = choices.filter(([, other]) => other === window).map(([chosen]) => chosen);
      if (takers.length > 1) this.model.atMost(sumOf(takers), 1);
    }
  }

  private addSlots(port: PortData, queue: readonly Arrival[]): void {
    const slots = port.slots?.map(([from, until], rank) => ({ from, until, rank }));
    if (!slots) return;
    const choices = queue.map((arrival) => this.choose(arrival, slots));
    this.takeOnce(choices.flat(), slots);
    // Calls that take two slots out of order can swap them, unless one slot lies inside the other.
    choices.forEach((own, turn) => {
      for (const [chosen, slot] of own)
        for (const [later, outer] of choices.slice(turn + 1).flat())
          if (outer.rank < slot.rank && outer.until > slot.until) this.model.atMost(sumOf([chosen, later]), 1);
    });
  }

  /** (2.5), (2.6), (2.8), (2.15) and (2.16). */
  private addOpenings({ openings, overtimeCost }: PortData, queue: readonly Arrival[]): void {
    if (!openings) return;
    const { model, problem } = this;
    const all = queue.flatMap((arrival, turn) => {
      const { start, end, services } = arrival;
      const days = this.choose(arrival, openings);
      const from = model.lower[start];
      if (overtimeCost > 0) {
        const overtime = model.variable(0, problem.horizon, overtimeCost);
        model.atMost([...difference(end, overtime), ...weighed(days, ({ close }) => from - close)], from);
      }
      for (const { tank, total } of problem.daily ? services : []) {
        const before = sumOf(turn > 0 ? [queue[turn - 1].services[tank.slot].total] : [], -1);
        const most = model.upper[total];
        if (tank.cover < Infinity && days.some(({ 1: { day } }) => day > from))
          model.atMost([...weighed(days, ({ day }) => Math.max(0, dueBefore(tank, day))), ...before], 0);
        if (tank.room < Infinity)
          model.atMost(
            [[total, 1], ...weighed(days, ({ day }) => Math.max(0, most - tank.room - tank.usage.by(day + 1)))],
            most,
          );
      }
      return days;
    });
    if (problem.daily) this.takeOnce(all, openings);
  }
}

function weighed<Window>(choices: readonly Choice<Window>[], weight: (window: Window) => number): Terms {
  return choices.map(([chosen, window]) => [chosen, weight(window)]);
}
