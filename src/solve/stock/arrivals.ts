/**
 * The master's own part, which both decompositions share: each port's numbered arrivals, with the rules on
 * berths, lots and stocks as rows. An arrival that is not used is placed at the horizon, where every row holds
 * for it too, so no row needs a big constant.
 */
import { LinearModel, type Row, scaled, sumOf, type Terms } from "../../lp/model.ts";
import { fewestLots, largestLots, loadsNeeded, soonestStarts } from "./needs.ts";
import type { Opening } from "./openings.ts";
import { place, type Placing } from "./placing.ts";
import { dueBefore, type PortData, type Problem, shortestCall, type TankData } from "./problem.ts";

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
      if (needed > 1e-6)
        this.model.atLeast(
          sumOf(sources.map(({ served }) => served)),
          Math.min(sources.length + 1, Math.ceil(needed / largest - 1e-9)),
        );
    });
  }

  private addPort(port: PortData, soonest: number): Arrival[] {
    const { model } = this;
    const { horizon } = this.problem;
    const lots = largestLots(this.problem, port);
    const limit = this.frame.limits[port.index];
    const queue: Arrival[] = [];
    for (let turn = 0; turn < limit; turn++) {
      const previous = queue.at(-1);
      const used = model.integerVariable(turn < (this.frame.fewest?.[port.index] ?? 0) ? 1 : 0, 1, port.fee);
      const [start, end] = [model.variable(soonest, horizon), model.variable(soonest, horizon)];
      const services = port.tanks.map((tank) =>
        this.addService(tank, lots[tank.slot], turn, previous?.services[tank.slot]),
      );
      const arrival = { index: this.arrivals.length, port, turn, used, start, end, services };
      this.implied.push({
        terms: [
          [start, 1],
          [used, horizon],
        ],
        lower: horizon,
        upper: Infinity,
      });
      this.implied.push({
        terms: [
          [end, 1],
          [start, -1],
          [used, -shortestCall(port)],
        ],
        lower: 0,
        upper: Infinity,
      });
      for (const { served } of services)
        this.implied.push({
          terms: [
            [served, 1],
            [used, -1],
          ],
          lower: -Infinity,
          upper: 0,
        });
      model.atLeast([...sumOf(services.map(({ served }) => served)), [used, -1]], 0);
      if (previous) {
        model.atMost(
          [
            [used, 1],
            [previous.used, -1],
          ],
          0,
        );
        model.atLeast(
          [
            [start, 1],
            [previous.end, -1],
            [used, -port.gap],
          ],
          0,
        );
      }
      this.addPumping(arrival, previous);
      queue.push(arrival);
      this.arrivals.push(arrival);
    }
    for (const tank of port.tanks) {
      const services = queue.map((arrival) => arrival.services[tank.slot]);
      const fewest = Math.min(limit + 1, fewestLots(tank, lots));
      const count = model.integerVariable(fewest, Math.max(fewest, limit));
      model.equal([...sumOf(services.map(({ served }) => served)), [count, -1]], 0);
      this.lotCounts.push(count);
      const total = services.at(-1)?.total ?? model.variable(0, 0);
      model.cost[total] = tank.unitCost;
      model.between([[total, 1]], tank.least, tank.most);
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

  private addService(tank: TankData, largestLot: number, turn: number, previous: Service | undefined): Service {
    const { model } = this;
    const served = model.integerVariable(0, 1, tank.setupCost);
    const total = model.variable(0, largestLot * (turn + 1));
    const lot: Terms = previous
      ? [
          [total, 1],
          [previous.total, -1],
        ]
      : [[total, 1]];
    model.atLeast([...lot, [served, -tank.minLot]], 0);
    model.atMost([...lot, [served, -largestLot]], 0);
    return { tank, served, total, lot, largestLot };
  }

  private addPumping({ port, start, end, services }: Arrival, previous: Arrival | undefined): void {
    const { model } = this;
    const pumping = services.map(({ tank, served, lot }): Terms => [
      [served, tank.setupTime],
      ...scaled(lot, tank.daysPerUnit),
    ]);
    const span: Terms = [
      [start, 1],
      [end, -1],
    ];
    if (port.parallel) for (const days of pumping) model.atMost([...span, ...days], 0);
    else model.equal([...span, ...pumping.flat()], 0);

    if (this.problem.daily) return;
    for (const { tank, total } of services) {
      const before: Terms = previous ? [[previous.services[tank.slot].total, -1]] : [];
      if (tank.cover < Infinity) model.atMost([...this.usageBy(tank, [[start, 1]]), ...before], tank.cover);
      const flowEnd: Terms = port.parallel ? [[start, 1], ...pumping[tank.slot]] : [[end, 1]];
      if (tank.room < Infinity) model.atLeast([...this.usageBy(tank, flowEnd), [total, -1]], -tank.room);
    }
  }

  /** A tank's usage by a time. Where the rate varies, the time is split over the stretches, filled in order. */
  private usageBy(tank: TankData, time: Terms): Terms {
    const { model } = this;
    const stretches = tank.usage.stretches(this.problem.horizon);
    if (stretches.length === 1) return scaled(time, stretches[0].rate);
    const parts = stretches.map(({ from, until }) => model.variable(0, until - from));
    model.equal([...time, ...sumOf(parts, -1)], 0);
    for (let i = 1; i < parts.length; i++) {
      const begun = model.integerVariable();
      model.atLeast(
        [
          [parts[i - 1], 1],
          [begun, -model.upper[parts[i - 1]]],
        ],
        0,
      );
      model.atMost(
        [
          [parts[i], 1],
          [begun, -model.upper[parts[i]]],
        ],
        0,
      );
      this.placings.push(begun);
    }
    return parts.map((part, i) => [part, stretches[i].rate]);
  }
}
