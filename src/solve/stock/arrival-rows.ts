/** The rows of an arrival that are the same however a model tells the time. */
import { difference, type LinearModel, type Row, scaled, sumOf, type Terms } from "../../lp/model.ts";
import type { Arrival, Service } from "./arrivals.ts";
import { largestLots } from "./needs.ts";
import { type PortData, type Problem, shortestCall, type TankData } from "./problem.ts";

/** What a model may leave out, to show what it is worth. */
export interface Strength {
  /** Whether a lot is bounded by what its tank can take, and not by the ships alone. */
  tighten: boolean;
  visitBounds: boolean;
}

/** By tank of the port, the bound on a lot that the model uses. */
export function lotLimits(problem: Problem, port: PortData, { tighten }: Strength): number[] {
  if (tighten) return largestLots(problem, port);
  return port.tanks.map(({ product, maxLot }) =>
    Math.min(maxLot, Math.max(0, ...problem.ships.map(({ carries }) => carries[product]))),
  );
}

/** Adds a tank's part in its port's `turn`-th arrival. */
export function addService(
  model: LinearModel,
  tank: TankData,
  largestLot: number,
  turn: number,
  previous: Service | undefined,
): Service {
  const served = model.integerVariable(0, 1, tank.setupCost);
  const total = model.variable(0, largestLot * (turn + 1));
  const lot: Terms = previous ? difference(total, previous.total) : [[total, 1]];
  model.atLeast([...lot, [served, -tank.minLot]], 0);
  model.atMost([...lot, [served, -largestLot]], 0);
  return { tank, served, total, lot, largestLot };
}

/** Makes the call last as long as its work. Returns, by tank, when its flow ends. */
export function addPumping(model: LinearModel, { port, start, end, services }: Arrival): Terms[] {
  const pumping = services.map(({ tank, served, lot }): Terms => [
    [served, tank.setupTime],
    ...scaled(lot, tank.daysPerUnit),
  ]);
  if (port.parallel) for (const days of pumping) model.atMost([...difference(start, end), ...days], 0);
  else model.equal([...difference(start, end), ...pumping.flat()], 0);
  return pumping.map((days) => (port.parallel ? [[start, 1], ...days] : [[end, 1]]));
}

/** Adds what the tank must have moved over all its `services`. Returns a variable that counts its lots. */
export function addTotals(model: LinearModel, tank: TankData, services: readonly Service[], fewest: number): number {
  const least = Math.min(services.length + 1, fewest);
  const count = model.integerVariable(least, Math.max(least, services.length));
  model.equal([...sumOf(services.map(({ served }) => served)), [count, -1]], 0);
  const total = services.at(-1)?.total ?? model.variable(0, 0);
  model.cost[total] = tank.unitCost;
  model.between([[total, 1]], tank.least, tank.most);
  return count;
}

/** Rows that the ships' side implies. */
export function impliedBy({ port, used, start, end, services }: Arrival): Row[] {
  return [
    { terms: [...difference(end, start), [used, -shortestCall(port)]], lower: 0, upper: Infinity },
    ...services.map(({ served }) => ({ terms: difference(served, used), lower: -Infinity, upper: 0 })),
  ];
}
