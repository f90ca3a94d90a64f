/**
 * The optimum of a tiny stock instance with constant rates or daily counts, written from the format alone and sharing nothing with
 * the methods. It tries every order of every set of calls, and solves the rest of each as a small MIP.
 */
import type { LpSolver } from "../lp/highs.ts";
import { LinearModel, scaled, sumOf, type Terms } from "../lp/model.ts";
import { milesTable } from "../model/distances.ts";
import type { Port, Ship, StockInstance, Tank } from "../model/stock.ts";

interface Call {
  ship: Ship;
  port: Port;
  days: number;
}

const BIG = 1000;

function* callOrders(instance: StockInstance, miles: number[][], calls: Call[]): Generator<Call[]> {
  yield calls;
  const index = (id: string): number => instance.ports.findIndex((port) => port.id === id);
  const last = calls.at(-1);
  for (const ship of instance.ships)
    for (const port of instance.ports) {
      if (port.tanks.length === 0 || ship.ports?.includes(port.id) === false) continue;
      if (calls.filter((call) => call.port === port).length >= port.maxCalls!) continue;
      // Calls that share neither ship nor port commute, so one of their two orders is enough.
      if (last && last.port !== port && ship.id < last.ship.id) continue;
      const from = calls.findLast((call) => call.ship === ship)?.port.id ?? ship.start.port;
      yield* callOrders(instance, miles, [
        ...calls,
        { ship, port, days: miles[index(from)][index(port.id)] / 24 / ship.speed },
      ]);
    }
}

/** Follows a ship's cargo. Returns what makes one call: it takes the call's lots by tank. */
function cargoOf(model: LinearModel, instance: StockInstance, ship: Ship): (lots: Map<Tank, number>) => void {
  const holds = ship.compartments?.map((hold) => ({ ...hold, load: hold.load ? [hold.load] : [] })) ?? [
    { capacity: ship.capacity!, load: ship.load ?? [], products: undefined },
  ];
  let levels = holds.map(({ load }) =>
    instance.products.map(({ id }) => {
      const quantity = load.reduce((sum, cargo) => sum + (cargo.product === id ? cargo.quantity : 0), 0);
      return model.variable(quantity, quantity);
    }),
  );
  return (lots) => {
    const after = holds.map(({ capacity, products }) =>
      instance.products.map(({ id }) => model.variable(0, products?.includes(id) === false ? 0 : capacity)),
    );
    instance.products.forEach(({ id }, p) => {
      const [tank, lot] = [...lots].find(([{ product }]) => product === id) ?? [];
      const moves = holds.map((_, h): Terms =>
        scaled(
          [
            [after[h][p], 1],
            [levels[h][p], -1],
          ],
          tank?.role === "demand" ? -1 : 1,
        ),
      );
      for (const move of moves) model.atLeast(move, 0);
      model.equal([...moves.flat(), ...sumOf(lot === undefined ? [] : [lot], -1)], 0);
    });
    holds.forEach(({ capacity }, h) => {
      model.atMost(sumOf(after[h]), capacity);
      if (!ship.compartments) return;
      const chosen = after[h].map(() => model.integerVariable());
      after[h].forEach((level, p) =>
        model.atMost(
          [
            [level, 1],
            [chosen[p], -capacity],
          ],
          0,
        ),
      );
      model.atMost(sumOf(chosen), 1);
    });
    levels = after;
  };
}

/** Puts a call on one of the port's open days, and charges its overtime. */
function chooseDay(
  model: LinearModel,
  { horizon, counting }: StockInstance,
  port: Port,
  start: number,
  end: number,
): { day: number; taken: number }[] {
  const { open = 0, close = 24, overtimeCost = 0, closedDays = [] } = port.hours ?? {};
  const days = Array.from({ length: horizon }, (_, day) => day).filter((day) => !closedDays.includes(day));
  const chosen = days.map((day) => ({ day, taken: model.integerVariable() }));
  const hour = (clock: number): Terms => chosen.map(({ day, taken }) => [taken, -day - clock / 24]);
  model.equal(sumOf(chosen.map(({ taken }) => taken)), 1);
  model.atLeast([[start, 1], ...hour(open)], 0);
  model.atMost([[start, 1], ...hour(Math.min(close, counting === "daily" ? 23.997 : 24))], 0);
  model.atMost([[end, 1], [model.variable(0, BIG, 24 * overtimeCost), -1], ...hour(close)], 0);
  return chosen;
}

function modelOf(instance: StockInstance, calls: readonly Call[]): LinearModel {
  const model = new LinearModel();
  const { horizon } = instance;
  const cargo = new Map(instance.ships.map((ship) => [ship, cargoOf(model, instance, ship)]));
  const ends = new Map<Ship | Port, number>();
  const daily = instance.counting === "daily";
  const counted: { tank: Tank; day: number; part: number }[] = [];
  const dayOf = new Map<Port, Terms>();
  const slotOf = new Map<Port, Terms>();
  const moved = new Map(instance.ports.flatMap(({ tanks }) => tanks).map((tank) => [tank, [] as number[]]));
  const keepWithin = (tank: Tank, time: Terms, least = tank.min): void => {
    if (tank.stock === undefined) return;
    const change = scaled(
      [...sumOf(moved.get(tank)!), ...scaled(time, -Number(tank.rate))],
      tank.role === "demand" ? 1 : -1,
    );
    model.between(change, least - tank.stock, (tank.max ?? Infinity) - tank.stock);
  };

  for (const { ship, port, days } of calls) {
    const [start, end] = [model.variable(0, horizon), model.variable(0, horizon)];
    model.atLeast(
      [
        [start, 1],
        [ends.get(ship) ?? model.variable(ship.start.time, ship.start.time), -1],
      ],
      days,
    );
    if (ends.has(port))
      model.atLeast(
        [
          [start, 1],
          [ends.get(port)!, -1],
        ],
        port.gap,
      );
    ends.set(ship, end).set(port, end);
    if (port.slots) {
      const taken = port.slots.map(() => model.integerVariable());
      model.equal(sumOf(taken), 1);
      model.atLeast([[start, 1], ...port.slots.map(([from], s) => [taken[s], -from] as const)], 0);
      model.atMost([[start, 1], ...port.slots.map(([, until], s) => [taken[s], -until] as const)], 0);
      const number = taken.map((variable, s) => [variable, s + 1] as const);
      model.atLeast([...number, ...scaled(slotOf.get(port) ?? [], -1)], 1);
      slotOf.set(port, number);
    }
    const chosen = port.hours || daily ? chooseDay(model, instance, port, start, end) : [];
    if (daily)
      model.atLeast(
        [...chosen.map(({ taken, day }) => [taken, day + 1] as const), ...scaled(dayOf.get(port) ?? [], -1)],
        1,
      );
    dayOf.set(
      port,
      chosen.map(({ taken, day }) => [taken, day + 1]),
    );
    const lots = new Map<Tank, number>();
    const operations = port.tanks.map((tank) => {
      const [served, lot] = [model.integerVariable(0, 1, tank.setupCost), model.variable(0, BIG, tank.unitCost)];
      model.atLeast(
        [
          [lot, 1],
          [served, -tank.minLot],
        ],
        0,
      );
      model.atMost(
        [
          [lot, 1],
          [served, -(tank.maxLot ?? BIG)],
        ],
        0,
      );
      const time: Terms = [
        [served, tank.setupTime],
        [lot, 1 / (tank.pumpRate ?? Infinity)],
      ];
      if (daily) {
        const parts = chosen.map(({ taken, day }) => {
          const part = model.variable();
          model.atMost(
            [
              [part, 1],
              [taken, -BIG],
            ],
            0,
          );
          counted.push({ tank, day, part });
          return part;
        });
        model.equal([...sumOf(parts), [lot, -1]], 0);
      } else {
        keepWithin(tank, [[start, 1]]);
        moved.get(tank)!.push(lot);
        keepWithin(tank, port.pumping === "parallel" ? [[start, 1], ...time] : [[end, 1]]);
      }
      lots.set(tank, lot);
      return { served, time };
    });
    model.atLeast(sumOf(operations.map(({ served }) => served)), 1);
    const span: Terms = [
      [start, 1],
      [end, -1],
    ];
    if (port.pumping === "parallel") for (const { time } of operations) model.atMost([...span, ...time], 0);
    else model.equal([...span, ...operations.flatMap(({ time }) => time)], 0);
    cargo.get(ship)!(lots);
  }
  for (const tank of moved.keys()) {
    const floor = Math.max(tank.min, tank.endMin ?? 0);
    if (!daily) keepWithin(tank, [[model.variable(horizon, horizon), 1]], floor);
    const sign = tank.role === "demand" ? 1 : -1;
    const rates = [tank.rate].flat();
    for (let day = 0, level = tank.stock; daily && level !== undefined && day < horizon; day++) {
      level -= sign * (rates[day] ?? rates.at(-1));
      const parts = counted.filter((entry) => entry.tank === tank && entry.day <= day).map(({ part }) => part);
      const least = day === horizon - 1 ? floor : tank.min;
      model.between(sumOf([...parts, model.variable(0, 0)], sign), least - level, (tank.max ?? Infinity) - level);
    }
  }
  return model;
}

/** The least cost, or `Infinity` if there is no plan. Every port with tanks needs a `maxCalls`. */
export function bruteForce(solver: LpSolver, instance: StockInstance): number {
  const orders = [...callOrders(instance, milesTable(instance), [])]
    .map((calls) => ({
      calls,
      cost: calls.reduce((sum, { ship, port, days }) => sum + port.fee + ship.sailCost * days, 0),
    }))
    .sort((a, b) => a.cost - b.cost);
  let best = Infinity;
  for (const { calls, cost } of orders) {
    const model = modelOf(instance, calls);
    const relaxation = solver.open(model);
    const promising = relaxation.solve() === "optimal" && cost + relaxation.solution().objective < best - 1e-6;
    relaxation.dispose();
    if (promising) best = Math.min(best, cost + (solver.solveMip(model, { gap: 0 }).best?.objective ?? Infinity));
  }
  return best;
}
