/** The optimum of a small one-product tree with pooled holds, by a plain MIP that shares nothing with the methods. */
import type { LpSolver } from "../lp/highs.ts";
import { LinearModel, scaled, sumOf, type Terms } from "../lp/model.ts";
import { type Period, periodsOf, rateIn } from "../model/demand-tree.ts";
import { milesTable } from "../model/distances.ts";
import type { Port, StockInstance } from "../model/stock.ts";

const BIG_TIME = 30;
const BIG_LOT = 400;

interface Visit {
  period: Period;
  port: Port;
  made: number;
  start: number;
  end: number;
  lot: number;
  /** By ship: whether it makes the call, and its cargo afterwards. */
  by: { makes: number; cargo: number }[];
}

/** `Infinity` if there is no plan. Each tank must start within its limits. */
export function treeOptimum(lp: LpSolver, instance: StockInstance): number {
  const { ports, ships, horizon } = instance;
  const model = new LinearModel();
  const one = model.variable(1, 1);
  const [miles, periods] = [milesTable(instance), periodsOf(instance.demandTree!)];
  const leaves = periods.filter(({ children }) => children.length === 0);
  const difference = (a: number, b: number): Terms => [...sumOf([a]), [b, -1]];
  /** `terms` ≥ `least`, if all the `when` are 1. */
  const demand = (terms: Terms, least: number, big: number, ...when: number[]): number =>
    model.atLeast([...terms, ...sumOf(when, -big)], least - big * when.length);
  const pick = (made: number, time: number, windows: number[][]): number[] => {
    const picks = windows.map(([from, until]) => {
      const chosen = model.integerVariable();
      demand([[time, 1]], from, BIG_TIME, chosen);
      demand([[time, -1]], -until, BIG_TIME, chosen);
      return chosen;
    });
    model.equal([...sumOf(picks), [made, -1]], 0);
    return picks;
  };
  const days = Array.from({ length: horizon }, (_, day) => day);

  const visits = periods.flatMap((period) =>
    ports.flatMap((port) =>
      Array.from({ length: port.tanks.length > 0 ? port.maxCalls! : 0 }, (): Visit => {
        const [{ setupCost, setupTime, unitCost, minLot, maxLot = BIG_LOT, pumpRate = Infinity }] = port.tanks;
        const made = model.integerVariable(0, 1, period.chance * (port.fee + setupCost));
        const [start, end] = [0, 1].map(() => model.variable(period.from, period.node.until));
        const lot = model.variable(0, maxLot, period.chance * unitCost);
        model.atLeast([...sumOf([lot]), [made, -minLot]], 0);
        model.atMost([...sumOf([lot]), [made, -maxLot]], 0);
        model.equal([...difference(end, start), [made, -setupTime], [lot, -1 / pumpRate]], 0);
        const by = ships.map(({ capacity }) => ({
          makes: model.integerVariable(),
          cargo: model.variable(0, capacity),
        }));
        model.equal([...sumOf(by.map(({ makes }) => makes)), [made, -1]], 0);
        if (port.hours) {
          const { open, close, closedDays, overtimeCost } = port.hours;
          const opened = days.filter((day) => !closedDays.includes(day));
          const overtime = model.variable(0, Infinity, period.chance * 24 * overtimeCost);
          const windows = opened.map((day) => [day + open / 24, day + close / 24]);
          pick(made, start, windows).forEach((chosen, i) =>
            demand(difference(overtime, end), -windows[i][1], BIG_TIME, chosen),
          );
        }
        return { period, port, made, start, end, lot, by };
      }),
    ),
  );

  for (const { path } of leaves)
    for (const port of ports.filter(({ tanks }) => tanks.length > 0)) {
      const [tank] = port.tanks;
      const queue = visits.filter((visit) => visit.port === port && path.includes(visit.period));
      const inTurn = (picks: number[][]): void =>
        picks.forEach((own, i) => {
          for (const later of picks.slice(i + 1))
            own.forEach((chosen, n) => model.atMost(sumOf([chosen, ...later.slice(0, n + 1)]), 1));
        });
      queue.forEach((visit, i) => {
        for (const later of queue.slice(i + 1))
          demand(difference(later.start, visit.end), port.gap, BIG_TIME, visit.made, later.made);
      });
      if (port.slots) inTurn(queue.map(({ made, start }) => pick(made, start, port.slots!)));
      const daily = instance.counting === "daily";
      const onDay = daily
        ? queue.map(({ made, start }) =>
            pick(
              made,
              start,
              days.map((day) => [day, day + 0.99988]),
            ),
          )
        : [];
      inTurn(onDay);
      if (tank.stock === undefined) continue;

      const own = [tank.rate].flat();
      const rateAt = (time: number): number =>
        rateIn(path.findLast(({ from }) => from <= time)!.node, port.id, tank.product) ??
        own[Math.min(own.length - 1, Math.floor(time))];
      const corners = [...new Set([...days, ...path.map(({ from }) => from)])]
        .sort((a, b) => a - b)
        .filter((time) => time === 0 || path.some(({ from }) => from === time) || rateAt(time) !== rateAt(time - 1e-6));
      const pieces = corners.map((from, i) => [from, corners.at(i + 1) ?? horizon]);
      const usedBy = (time: number): number =>
        pieces.reduce((sum, [from, until]) => sum + rateAt(from) * Math.max(0, Math.min(time, until) - from), 0);
      const keep = (used: Terms, calls: number, least: number, ...when: number[]): void => {
        const net = [...sumOf(queue.slice(0, calls).map(({ lot }) => lot)), ...scaled(used, -1)];
        const level = scaled(net, tank.role === "demand" ? 1 : -1);
        demand(level, least - tank.stock!, BIG_LOT, ...when);
        demand(scaled(level, -1), tank.stock! - tank.max!, BIG_LOT, ...when);
      };
      keep([[one, usedBy(horizon)]], queue.length, Math.max(tank.min, tank.endMin ?? 0));
      queue.forEach(({ made, start, end, period }, i) => {
        for (const after of [0, 1]) {
          if (daily) onDay[i].forEach((chosen, day) => keep([[one, usedBy(day + after)]], i + after, tank.min, chosen));
          const [time, within] = [
            after ? end : start,
            pieces.filter(([from]) => from >= period.from && from < period.node.until),
          ];
          (daily ? [] : within.length === 1 ? [made] : pick(made, time, within)).forEach((chosen, n) => {
            const [from] = within[n];
            keep(
              [...sumOf([time], rateAt(from)), [one, usedBy(from) - rateAt(from) * from]],
              i + after,
              tank.min,
              chosen,
            );
          });
        }
      });
    }

  ships.forEach((ship, s) => {
    const home = ports.find(({ id }) => id === ship.start.port)!;
    const aboard = ship.load?.[0]?.quantity ?? 0;
    const arcs = leaves.flatMap((leaf) => {
      const own = visits.filter(({ period }) => leaf.path.includes(period));
      const made = [undefined, ...own].flatMap((from) =>
        own
          .filter(
            (to, i) =>
              !from || (to.period.from >= from.period.from && (to.port !== from.port || i > own.indexOf(from))),
          )
          .map((to) => {
            const leg = miles[ports.indexOf(from?.port ?? home)][ports.indexOf(to.port)] / (24 * ship.speed);
            return { leaf, from, to, leg, taken: model.integerVariable(0, 1, leaf.chance * ship.sailCost * leg) };
          }),
      );
      const taken = (side: "from" | "to", visit?: Visit): Terms =>
        sumOf(made.filter((arc) => arc[side] === visit).map((arc) => arc.taken));
      model.atMost(taken("from"), 1);
      for (const visit of own) {
        model.equal([...taken("to", visit), [visit.by[s].makes, -1]], 0);
        model.atMost([...taken("from", visit), [visit.by[s].makes, -1]], 0);
      }
      return made;
    });
    for (const { leaf, from, to, leg, taken } of arcs) {
      const [free, cargo] = from
        ? [sumOf([from.end]), sumOf([from.by[s].cargo])]
        : [sumOf([one], ship.start.time), sumOf([one], aboard)];
      demand([[to.start, 1], ...scaled(free, -1)], leg, BIG_TIME, taken);
      const change: Terms = [
        [to.by[s].cargo, 1],
        ...scaled(cargo, -1),
        [to.lot, to.port.tanks[0].role === "supply" ? -1 : 1],
      ];
      for (const sign of [1, -1]) demand(scaled(change, sign), 0, 2 * BIG_LOT, taken);
      // Another scenario makes the same call, or is bound for the same port, or else the ship has waited for the news.
      for (const other of leaves.filter((candidate) => candidate !== leaf)) {
        const shared = leaf.path.filter((period) => other.path.includes(period));
        if (from && !shared.includes(from.period)) continue;
        const alike = arcs.filter((arc) => arc.leaf === other && arc.from === from && arc.to.port === to.port);
        if (shared.includes(to.period)) model.equal(difference(taken, alike.find((arc) => arc.to === to)!.taken), 0);
        else
          demand(
            [
              [to.start, 1],
              ...sumOf(
                alike.map((arc) => arc.taken),
                BIG_TIME,
              ),
            ],
            shared.at(-1)!.node.until + leg,
            BIG_TIME,
            taken,
          );
      }
    }
  });
  const { status, best } = lp.solveMip(model, { gap: 1e-7 });
  if (status === "stopped") throw new Error("The MIP was not solved.");
  return best?.objective ?? Infinity;
}
