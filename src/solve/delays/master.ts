/** The master problem of Algorithm 4: the compact model, and as much of each scenario's second stage as has been cut in. */
import { difference, type LinearModel, scaled, sumOf, type Terms } from "../../lp/model.ts";
import type { Arrival } from "../stock/arrivals.ts";
import type { ArcFlowModel } from "../stock/compact/model.ts";
import type { Arc } from "../stock/compact/ships.ts";
import { place, usageBy } from "../stock/placing.ts";
import type { TankData } from "../stock/problem.ts";
import type { Scenarios } from "./scenarios.ts";

/** An arrival's start in one scenario. */
interface Timing {
  start: number;
  end: Terms;
  /** Under daily counts, its day. */
  day?: number;
}

/** Each method adds its rows for a scenario `s` once, however often it is asked. */
export class Master {
  readonly model: LinearModel;
  /** How many rows of the kinds that Algorithm 5 separates it has. */
  cuts = 0;
  private readonly timings = new Map<string, Timing>();
  private readonly links = new Set<string>();
  private readonly shortages = new Map<string, number>();
  /** By arrival: the arcs into it, and when its slot opens. */
  private readonly inbound: Arc[][];
  private readonly slotOpens = new Map<Arrival, Terms>();
  /** By scenario, the most that waits and closed ports can add to any path. */
  private readonly holdups: Float64Array;

  constructor(
    readonly compact: ArcFlowModel,
    readonly scenarios: Scenarios,
  ) {
    const { model, arrivals, fleet, queues, problem } = compact;
    const { horizon } = problem;
    this.model = model;
    this.inbound = arrivals.map((arrival) => fleet.flatMap(({ stops }) => stops.get(arrival)?.inbound ?? []));
    const closed = problem.instance.ports.reduce((sum, { hours }) => sum + (hours?.closedDays.length ?? 0), 0);
    this.holdups = scenarios.factors.map((_, s) =>
      arrivals.reduce(
        (sum, { port, turn }) => sum + scenarios.waits(port.index, turn)[s] + (port.openings ? 1 : 0),
        closed,
      ),
    );
    problem.ports.forEach(({ slots }, port) => {
      const windows = slots?.map(([from, until]) => ({ from, until })).filter(({ from }) => from <= horizon);
      if (!windows) return;
      place(model, queues[port], windows, { exclusive: true, horizon }).forEach(({ valueOf }, turn) =>
        this.slotOpens.set(queues[port][turn], valueOf([...windows.map(({ from }) => from), 0])),
      );
    });
  }

  /** The latest that a time of the plan can become. */
  private latest(planned: number, s: number): number {
    return Math.max(1, this.scenarios.factors[s]) * this.model.upper[planned] + this.holdups[s];
  }

  /** What the tank has used by a time, as terms. */
  private usage(tank: TankData, time: Terms, until: number): Terms {
    return usageBy(this.model, tank, time, { from: 0, until }).terms;
  }

  private passage({ days, to }: Arc, s: number): number {
    return this.scenarios.factors[s] * days + this.scenarios.waits(to!.port.index, to!.turn)[s];
  }

  /** Holds a start to a day on which the port is open, and returns that day. */
  private addDay({ port }: Arrival, start: number): number {
    const { model } = this;
    const { instance, daily } = this.compact.problem;
    const { open = 0, close = 24, closedDays = [] } = instance.ports[port.index].hours ?? {};
    const last = Math.ceil(model.upper[start]);
    const day = model.integerVariable(0, last);
    model.between(difference(start, day), open / 24, Math.min(close / 24, daily ? 1 - 1e-5 : 1));
    for (const closed of closedDays.filter((one) => one <= last))
      model.between(difference(day, model.integerVariable(), last + 2), closed - 1 - last, closed - 1);
    return day;
  }

  /** An arrival's start, with the rows that tie it to no other: (5.24), (5.40), (5.41), its slot and opening hours. */
  private timing(arrival: Arrival, s: number): Timing {
    const key = `${arrival.index} ${s}`;
    const known = this.timings.get(key);
    if (known) return known;
    const { model } = this;
    const { ships, daily } = this.compact.problem;
    const { port, services } = arrival;
    const start = model.variable(0, this.latest(arrival.start, s));
    const end: Terms = [[start, 1], ...difference(arrival.end, arrival.start)];
    const day = port.openings && this.addDay(arrival, start);
    const soonest = (arc: Arc): number => ships[arc.ship].startTime + this.passage(arc, s);
    model.atMost([...this.inbound[arrival.index].map((arc) => [arc.sailed, soonest(arc)] as const), [start, -1]], 0);
    if (port.slots) model.atMost([...this.slotOpens.get(arrival)!, [start, -1]], 0);
    for (const { tank, total, served, lot } of services) {
      if (model.upper[total] <= tank.room) continue;
      const flow: Terms = [[start, 1], [served, tank.setupTime], ...scaled(lot, tank.daysPerUnit)];
      const filled: Terms = daily ? sumOf([day!, model.variable(1, 1)]) : port.parallel ? flow : end;
      model.atLeast([...this.usage(tank, filled, this.latest(arrival.end, s) + 2), [total, -1]], -tank.room);
    }
    const timing = { start, end, ...(daily && { day }) };
    this.timings.set(key, timing);
    return timing;
  }

  private isNew(key: string): boolean {
    if (this.links.has(key)) return false;
    this.links.add(key);
    this.cuts++;
    return true;
  }

  /** (5.23), for whichever ship sails from the one arrival to the other. Summed along a path, these give (5.42). */
  linkSailing(from: Arrival, to: Arrival, s: number): void {
    const arcs = this.inbound[to.index].filter((arc) => arc.from === from);
    if (arcs.length === 0 || !this.isNew(`${from.index} ${to.index} ${s}`)) return;
    const slack = this.latest(from.end, s);
    const sailed = arcs.map((arc) => [arc.sailed, slack + this.passage(arc, s)] as const);
    this.model.atMost([...this.timing(from, s).end, [this.timing(to, s).start, -1], ...sailed], slack);
  }

  /** (5.22). */
  linkBerth(arrival: Arrival, s: number): void {
    const { port, turn, used, index } = arrival;
    if (turn === 0 || !this.isNew(`${index} ${s}`)) return;
    const [ahead, own] = [this.timing(this.compact.queues[port.index][turn - 1], s), this.timing(arrival, s)];
    this.model.atMost([...ahead.end, [own.start, -1], [used, port.gap]], 0);
    if (own.day !== undefined) this.model.atMost([...difference(ahead.day!, own.day), [used, 1]], 0);
  }

  /** The variable of a delivery's shortage, if it has one yet. */
  shortage(arrival: Arrival, tank: TankData, s: number): number | undefined {
    return this.shortages.get(`${arrival.index} ${tank.slot} ${s}`);
  }

  /** (5.37), which here binds only if the tank is served. */
  addShortage(arrival: Arrival, tank: TankData, s: number): void {
    if (tank.supply || this.shortage(arrival, tank, s) !== undefined) return;
    const { model, compact, scenarios } = this;
    const { start, day } = this.timing(arrival, s);
    const shortage = model.variable(0, Infinity, scenarios.weights[s] * compact.problem.instance.delays!.shortageCost);
    const latest = model.upper[start];
    // With no delay the tank is within its limits, so it can lack no more than it uses in the longest delay.
    const most = tank.usage.fastest * (latest - model.upper[arrival.start] + (day === undefined ? 0 : 1));
    const ahead = compact.queues[tank.port][arrival.turn - 1] as Arrival | undefined;
    const lacking: Terms = [
      ...this.usage(tank, [[day ?? start, 1]], latest + 1),
      ...sumOf(ahead ? [ahead.services[tank.slot].total] : [], -1),
      [shortage, -1],
      [arrival.services[tank.slot].served, most],
    ];
    if (tank.cover >= 0) model.atMost(lacking, tank.cover + most);
    else {
      // A tank that starts under its minimum is first counted at the end of day 0.
      const counted = model.integerVariable();
      model.atMost(difference(day!, counted, latest + 1), 0);
      model.atMost([...lacking, [counted, -tank.cover]], most);
    }
    this.shortages.set(`${arrival.index} ${tank.slot} ${s}`, shortage);
    this.cuts++;
  }

  /** All of a scenario's second stage. */
  addScenario(s: number): void {
    const { arrivals, queues } = this.compact;
    const { daily } = this.compact.problem;
    for (const arrival of arrivals) {
      for (const from of arrivals) this.linkSailing(from, arrival, s);
      this.linkBerth(arrival, s);
      for (const tank of arrival.port.tanks) this.addShortage(arrival, tank, s);
    }
    // A tank that must be served is served no sooner than its port's first call, whichever call serves it.
    for (const queue of daily ? [] : queues)
      for (const tank of queue[0]?.port.tanks.filter(({ supply, least }) => !supply && least > 0) ?? []) {
        const { start } = this.timing(queue[0], s);
        const shortages = queue.map((arrival) => this.shortage(arrival, tank, s)!);
        this.model.atMost(
          [...this.usage(tank, [[start, 1]], this.model.upper[start] + 1), ...sumOf(shortages, -1)],
          tank.cover,
        );
      }
  }
}
