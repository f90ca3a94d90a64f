/** Given the calls, their order and the stowage, the best times and quantities are one linear program. */
import type { LpSolver } from "../../lp/highs.ts";
import { LinearModel, scaled, sumOf, type Terms } from "../../lp/model.ts";
import { AMPLE_MARGIN, PROMPTNESS } from "../run/finish.ts";
import { type Context, finish, type Steps } from "../task.ts";
import { berthOrder, type Itinerary, lengthOf, lotOf, scheduleOf, type Transfer, type Visit } from "./itinerary.ts";
import { openingAt } from "./openings.ts";
import { isShared, type PortData, type Problem, pumpTime, type ShipData, type TankData } from "./problem.ts";

/** The product that each hold is kept for on leaving each visit, or −1. A hold is kept until it takes another. */
function stowage(ship: ShipData, visits: readonly Visit[]): number[][] {
  let kept = ship.holds.map(({ product }) => product);
  return visits.map(({ transfers }) => {
    const loads = transfers.filter(({ tank }) => tank.supply);
    kept = kept.map((product, hold) => {
      const loaded = loads.find(({ byHold }) => byHold[hold] > 1e-7);
      const spare = product < 0 && !isShared(ship.holds[hold]);
      return loaded?.tank.product ?? (spare ? ship.holds[hold].allows.indexOf(true) : product);
    });
    return kept;
  });
}

export class Timetable {
  readonly model = new LinearModel();
  /** A second objective, to be minimised among the cheapest solutions. It mirrors `comfort`. */
  readonly discomfort: [variable: number, weight: number][] = [];
  private readonly times = new Map<Visit, { start: number; end: number }>();
  private readonly days = new Map<Visit, number>();
  private readonly amounts = new Map<Transfer, { lot: number; byHold: Map<number, number> }>();

  constructor(
    private readonly problem: Problem,
    private readonly itinerary: Itinerary,
    /** No call but a locked one may start sooner. */
    private readonly frozenUntil = 0,
  ) {
    problem.ships.forEach((ship, s) => {
      this.addRoute(ship, itinerary[s]);
      this.addCargo(ship, itinerary[s]);
    });
    berthOrder(problem, itinerary).forEach((queue, port) => {
      this.addBerth(problem.ports[port], queue);
      this.addOpenings(problem.ports[port], queue);
      for (const tank of problem.ports[port].tanks) this.addTank(tank, queue);
    });
    for (const { start } of this.times.values())
      this.discomfort.push([start, PROMPTNESS / (problem.horizon * this.times.size)]);
  }

  private addRoute(ship: ShipData, visits: readonly Visit[]): void {
    const { model, problem } = this;
    visits.forEach((visit, i) => {
      const previous = visits[i - 1] as Visit | undefined;
      const leg = ship.days[previous?.port ?? ship.startPort][visit.port];
      const start = visit.locked
        ? model.variable(visit.start, visit.start)
        : model.variable(this.frozenUntil, problem.horizon);
      const end = model.variable(0, problem.horizon);
      this.times.set(visit, { start, end });
      if (previous)
        model.atLeast(
          [
            [start, 1],
            [this.times.get(previous)!.end, -1],
          ],
          leg,
        );
      else model.atLeast([[start, 1]], ship.startTime + leg);

      const span: Terms = [
        [end, 1],
        [start, -1],
      ];
      const pumping = visit.transfers.map((transfer): Terms[number] => {
        const { tank } = transfer;
        const [least, most] = visit.locked
          ? [lotOf(transfer) - 1e-5, lotOf(transfer) + 1e-5]
          : [tank.minLot, tank.maxLot];
        const lot = model.variable(least, most, tank.unitCost);
        this.amounts.set(transfer, { lot, byHold: new Map() });
        return [lot, -tank.daysPerUnit];
      });
      const setups = visit.transfers.map(({ tank }) => tank.setupTime);
      if (problem.ports[visit.port].parallel) pumping.forEach((term, t) => model.atLeast([...span, term], setups[t]));
      else
        model.equal(
          [...span, ...pumping],
          setups.reduce((sum, time) => sum + time, 0),
        );
    });
  }

  private addCargo(ship: ShipData, visits: readonly Visit[]): void {
    const { model } = this;
    const levels = ship.holds.map(({ quantity }) => model.variable(quantity, quantity));
    let before = ship.holds.map(({ product }) => product);
    stowage(ship, visits).forEach((after, i) => {
      const { transfers } = visits[i];
      const move = (transfer: Transfer, hold: number): void => {
        const amount = model.variable();
        const level = model.variable(0, ship.holds[hold].capacity);
        model.equal(
          [
            [level, 1],
            [levels[hold], -1],
            [amount, transfer.tank.supply ? -1 : 1],
          ],
          0,
        );
        this.amounts.get(transfer)!.byHold.set(hold, amount);
        levels[hold] = level;
      };
      ship.holds.forEach((_, hold) => {
        const discharge = transfers.find(({ tank }) => !tank.supply && tank.product === before[hold]);
        const load = transfers.find(({ tank }) => tank.supply && tank.product === after[hold]);
        if (discharge) move(discharge, hold);
        if (after[hold] !== before[hold]) model.atMost([[levels[hold], 1]], 0);
        if (load) move(load, hold);
      });
      for (const transfer of transfers) {
        const { lot, byHold } = this.amounts.get(transfer)!;
        model.equal([[lot, -1], ...sumOf([...byHold.values()])], 0);
      }
      if (ship.pooled) model.atMost(sumOf(levels), ship.capacity);
      before = after;
    });
  }

  private addBerth({ gap, slots }: PortData, queue: readonly Visit[]): void {
    let slot = 0;
    queue.forEach((visit, i) => {
      const { start } = this.times.get(visit)!;
      if (i > 0)
        this.model.atLeast(
          [
            [start, 1],
            [this.times.get(queue[i - 1])!.end, -1],
          ],
          gap,
        );
      if (!slots) return;
      while (slot < slots.length - (queue.length - i) && slots[slot][1] < visit.start - 1e-6) slot++;
      const [from, until] = slots[slot++] ?? [1, 0];
      this.model.atLeast([[start, 1]], from);
      this.model.atMost([[start, 1]], until);
    });
  }

  /** Each call keeps its day. */
  private addOpenings({ openings, overtimeCost }: PortData, queue: readonly Visit[]): void {
    if (!openings) return;
    const { model } = this;
    let next = 0;
    for (const visit of queue) {
      const { start, end } = this.times.get(visit)!;
      // Midnight may end one opening and begin the next, which then has less overtime.
      let position = Math.max(next, openingAt(openings, visit.start));
      if (openings[position + 1]?.from <= visit.start + 1e-7) position++;
      const { day, from, until, close } = openings[position] ?? { day: 0, from: 1, until: 0, close: 0 };
      next = this.problem.daily ? position + 1 : position;
      this.days.set(visit, day);
      model.atLeast([[start, 1]], from);
      model.atMost([[start, 1]], until);
      if (overtimeCost > 0)
        model.atMost(
          [
            [end, 1],
            [model.variable(0, Infinity, overtimeCost), -1],
          ],
          close,
        );
    }
  }

  /** Usage by a time, as terms and a constant. Where the rate varies, the time is held to its present stretch. */
  private usage(tank: TankData, time: Terms, offset: number, present: number): [Terms, number] {
    const stretches = tank.usage.stretches(this.problem.horizon);
    const { from, until, rate } = stretches.find((stretch) => present <= stretch.until) ?? stretches.at(-1)!;
    if (stretches.length > 1) this.model.between(time, from - offset, until - offset);
    return [scaled(time, rate), tank.usage.by(from) + rate * (offset - from)];
  }

  private addTank(tank: TankData, queue: readonly Visit[]): void {
    if (tank.room === Infinity && tank.cover === Infinity) return;
    const { model, problem } = this;
    const ample = tank.supply ? 0 : AMPLE_MARGIN * (tank.cover + (tank.room < Infinity ? tank.room : 0));
    const margin = model.variable(0, ample);
    if (ample > 0) this.discomfort.push([margin, -1 / (ample * problem.tanks.filter(({ supply }) => !supply).length)]);
    let moved = model.variable(0, 0);
    const keepCovered = ([terms, constant]: [Terms, number]): void => {
      if (tank.cover < Infinity) model.atLeast([[moved, 1], [margin, -1], ...scaled(terms, -1)], constant - tank.cover);
    };
    for (const visit of queue) {
      const transfer = visit.transfers.find((candidate) => candidate.tank === tank);
      if (!transfer) continue;
      const { start, end } = this.times.get(visit)!;
      const { lot } = this.amounts.get(transfer)!;
      const day = problem.daily ? this.days.get(visit)! : undefined;
      if (day === undefined) keepCovered(this.usage(tank, [[start, 1]], 0, visit.start));
      else if (day > 0) keepCovered([[], tank.usage.by(day)]);
      const total = model.variable();
      model.equal(
        [
          [total, 1],
          [moved, -1],
          [lot, -1],
        ],
        0,
      );
      moved = total;
      const [terms, constant] =
        day !== undefined
          ? [[], tank.usage.by(day + 1)]
          : problem.ports[tank.port].parallel
            ? this.usage(
                tank,
                [
                  [start, 1],
                  [lot, tank.daysPerUnit],
                ],
                tank.setupTime,
                visit.start + pumpTime(tank, lotOf(transfer)),
              )
            : this.usage(tank, [[end, 1]], 0, visit.start + lengthOf(problem, visit));
      if (tank.room < Infinity) model.atMost([[moved, 1], ...scaled(terms, -1)], constant + tank.room);
    }
    keepCovered([[], tank.usage.by(problem.horizon)]);
    model.between([[moved, 1]], tank.least, tank.most);
  }

  /** The variable that holds a transfer's lot. */
  lot(transfer: Transfer): number {
    return this.amounts.get(transfer)!.lot;
  }

  read(values: Float64Array): Itinerary {
    return this.itinerary.map((visits) =>
      visits.map((visit) => ({
        port: visit.port,
        start: values[this.times.get(visit)!.start],
        transfers: visit.transfers.map((transfer) => {
          const { byHold } = this.amounts.get(transfer)!;
          return { tank: transfer.tank, byHold: transfer.byHold.map((_, hold) => values[byHold.get(hold) ?? -1] ?? 0) };
        }),
      })),
    );
  }
}

/** Of a linear program's cheapest solutions, the one with the least `discomfort`. */
export function* cheapestThenEasiest(
  solver: LpSolver,
  model: LinearModel,
  discomfort: Terms,
): Steps<Float64Array | undefined> {
  const lp = solver.open(model);
  try {
    const costs = model.cost.flatMap((cost, variable): Terms => (cost === 0 ? [] : [[variable, cost]]));
    if (costs.length > 0) {
      if ((yield* lp.solveInSteps()) !== "optimal") return undefined;
      const { objective } = lp.solution();
      lp.addRows([{ terms: costs, lower: -Infinity, upper: objective + 1e-11 * Math.abs(objective) }]);
    }
    const weights = new Float64Array(model.cost.length);
    for (const [variable, weight] of discomfort) weights[variable] = 1e4 * weight;
    lp.setCosts(0, weights);
    return (yield* lp.solveInSteps()) === "optimal" ? lp.solution().values : undefined;
  } finally {
    lp.dispose();
  }
}

/**
 * The same calls with the cheapest quantities, and among those with prompt times and a margin in the tanks.
 * The given times and quantities may break limits. `undefined` if no times and quantities keep them all.
 */
export function* settle(
  solver: LpSolver,
  problem: Problem,
  itinerary: Itinerary,
  frozenUntil?: number,
): Steps<Itinerary | undefined> {
  const timetable = new Timetable(problem, itinerary, frozenUntil);
  const values = yield* cheapestThenEasiest(solver, timetable.model, timetable.discomfort);
  return values && timetable.read(values);
}

/** Offers an exact method's solution, settled, in one step. */
export function offerSettled(
  problem: Problem,
  { lp, board }: Pick<Context, "lp" | "board">,
  itinerary: Itinerary,
): void {
  const settled = finish(settle(lp, problem, itinerary));
  if (settled) board.offer(scheduleOf(problem, settled));
  board.offer(scheduleOf(problem, itinerary));
}
