/**
 * The master's own part, which both decompositions share: each port's numbered arrivals, with the rules on
 * berths, lots and stocks as rows. An arrival that is not used is placed at the horizon, where every row holds
 * for it too, so no row needs a big constant.
 */
import { difference, LinearModel, type Row, sumOf, type Terms } from "../../lp/model.ts";
import { addPumping, addService, addTotals, impliedBy, lotLimits, type Strength } from "./arrival-rows.ts";
import { fewestLots, loadsNeeded, soonestStarts } from "./needs.ts";
import type { Opening } from "./openings.ts";
import { place, type Placing, usageBy } from "./placing.ts";
import { dueBefore, type PortData, type Problem, type TankData } from "./problem.ts";

/** A tank's part in an arrival. */
export interface Service {
  tank: TankData;
  /** Variables: whether the tank is served, and what ships have moved in all once it has been. */
  served: number;
  total: number;
  lot: Terms;
  largestLot: number;
}

/** The `turn`-th call at a port, from 0. `used`, `start` and `end` are variables. */
export interface Arrival {
  index: number;
  port: PortData;
  turn: number;
  used: number;
  start: number;
  end: number;
  /** By tank of the port. */
  services: Service[];
  /** In a forecast, it stands for up to this many calls, which may be made in part and keep no timetable. */
  repeats?: number;
}

/** The plans that a model covers. */
export interface Frame {
  /** By port, the most calls and the fewest. */
  limits: readonly number[];
  fewest?: readonly number[];
  /** By ship, port and port: exactly how often the ship sails from the one to the other. */
  legs?: readonly number[][][];
}

export class ArrivalModel {
  readonly model = new LinearModel();
  readonly arrivals: Arrival[] = [];
  /** By port. */
  readonly queues: Arrival[][];
  /** Rows that the columns imply. They are of use only for narrowing bounds. */
  readonly implied: Row[] = [];
  /** Variables that count how often a tank is served. */
  readonly lotCounts: number[] = [];
  /** Variables that place an arrival in a slot, on a day or in a stretch of constant rate. */
  readonly placings: number[] = [];

  /** With `only` some ports, the model is of those alone. */
  constructor(
    readonly problem: Problem,
    readonly frame: Frame,
    only = problem.ports,
    private readonly strength: Strength = { tighten: true, visitBounds: true },
  ) {
    const soonest = problem.ships.map((ship) => soonestStarts(problem, ship));
    this.queues = only.map((port) =>
      this.addPort(port, Math.min(problem.horizon, ...soonest.map((starts) => starts[port.index]))),
    );
    loadsNeeded(problem).forEach((needed, product) => {
      if (
        problem.tanks.some(
          (tank) => tank.supply && tank.product === product && !only.includes(problem.ports[tank.port]),
        )
      )
        return;
      const sources = this.arrivals
        .flatMap(({ services }) => services)
        .filter(({ tank }) => tank.supply && tank.product === product);
      const largest = sources.reduce((most, { largestLot }) => Math.max(most, largestLot), 1e-9);
      if (needed > 1e-6 && strength.visitBounds)
        this.model.atLeast(
          sumOf(sources.map(({ served }) => served)),
          Math.min(sources.length + 1, Math.ceil(needed / largest - 1e-9)),
        );
    });
  }

  private addPort(port: PortData, soonest: number): Arrival[] {
    const { model } = this;
    const { horizon } = this.problem;
    const lots = lotLimits(this.problem, port, this.strength);
    const limit = this.frame.limits[port.index];
    const queue: Arrival[] = [];
    for (let turn = 0; turn < limit; turn++) {
      const previous = queue.at(-1);
      const used = model.integerVariable(turn < (this.frame.fewest?.[port.index] ?? 0) ? 1 : 0, 1, port.fee);
      const [start, end] = [model.variable(soonest, horizon), model.variable(soonest, horizon)];
      const services = port.tanks.map((tank) =>
        addService(model, tank, lots[tank.slot], turn, previous?.services[tank.slot]),
      );
      const arrival = { index: this.arrivals.length, port, turn, used, start, end, services };
      this.implied.push(
        { terms: difference(start, used, -horizon), lower: horizon, upper: Infinity },
        ...impliedBy(arrival),
      );
      model.atLeast([...sumOf(services.map(({ served }) => served)), [used, -1]], 0);
      if (previous) {
        model.atMost(difference(used, previous.used), 0);
        model.atLeast([...difference(start, previous.end), [used, -port.gap]], 0);
      }
      this.addStocks(arrival, addPumping(model, arrival), previous);
      queue.push(arrival);
      this.arrivals.push(arrival);
    }
    for (const tank of port.tanks) {
      const services = queue.map((arrival) => arrival.services[tank.slot]);
      this.lotCounts.push(addTotals(model, tank, services, this.strength.visitBounds ? fewestLots(tank, lots) : 0));
    }
    const slots = port.slots?.map(([from, until]) => ({ from, until })).filter(({ from }) => from <= horizon);
    if (slots) this.place(queue, slots, true);
    if (port.openings) this.addOpenings(port.openings, queue);
    return queue;
  }

  private place(
    queue: readonly Arrival[],
    windows: readonly { from: number; until: number }[],
    exclusive: boolean,
  ): Placing[] {
    const placings = place(this.model, queue, windows, { exclusive, horizon: this.problem.horizon });
    this.placings.push(...placings.flatMap(({ past }) => past));
    return placings;
  }

  /** Each arrival's day, with its overtime, and under daily counts with the stocks before and after that day. */
  private addOpenings(openings: readonly Opening[], queue: readonly Arrival[]): void {
    const { model } = this;
    const { horizon, daily } = this.problem;
    this.place(queue, openings, daily).forEach(({ valueOf }, turn) => {
      const { port, end, services } = queue[turn];
      if (port.overtimeCost > 0) {
        const overtime = model.variable(0, horizon, port.overtimeCost);
        model.atLeast([[overtime, 1], [end, -1], ...valueOf([...openings.map(({ close }) => close), horizon])], 0);
      }
      const days = [...openings.map(({ day }) => day), horizon];
      for (const { tank, total } of daily ? services : []) {
        const before = sumOf(turn > 0 ? [queue[turn - 1].services[tank.slot].total] : [], -1);
        const used = days.map((day) => tank.usage.by(Math.min(horizon, day + 1)));
        if (tank.cover < Infinity) model.atMost([...valueOf(days.map((day) => dueBefore(tank, day))), ...before], 0);
        if (tank.room < Infinity) model.atLeast([...valueOf(used), [total, -1]], -tank.room);
      }
    });
  }

  private addStocks({ start, services }: Arrival, flowEnds: readonly Terms[], previous: Arrival | undefined): void {
    const { model } = this;
    if (this.problem.daily) return;
    for (const { tank, total } of services) {
      const before: Terms = previous ? [[previous.services[tank.slot].total, -1]] : [];
      if (tank.cover < Infinity) model.atMost([...this.usageBy(tank, [[start, 1]]), ...before], tank.cover);
      if (tank.room < Infinity) model.atLeast([...this.usageBy(tank, flowEnds[tank.slot]), [total, -1]], -tank.room);
    }
  }

  private usageBy(tank: TankData, time: Terms): Terms {
    const { terms, switches } = usageBy(this.model, tank, time, { from: 0, until: this.problem.horizon });
    this.placings.push(...switches);
    return terms;
  }
}
