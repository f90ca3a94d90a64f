/** Hennig's section 5: a choice of one route for each ship, with the lots, times and cargo aboard as variables. */
import { LinearModel, scaled, sumOf, type Terms } from "../../../lp/model.ts";
import { advance, atOrigin, legDays, legLimit, legsCost, ORIGIN, sidesOf } from "../legs.ts";
import type { Problem, Route, Ship } from "../problem.ts";

interface Leg {
  from: number;
  to: number;
  /** The variables of the routes that sail it. */
  routes: number[];
  /** Those that can be aboard. */
  grades: Set<number>;
}

export class PathFlowModel {
  readonly model = new LinearModel();
  /** By ship and route, the variable that says whether it is sailed. */
  readonly sailed: number[][];
  /** By order. */
  private readonly lots: number[][];

  constructor(
    private readonly problem: Problem,
    private readonly routes: readonly (readonly Route[])[],
  ) {
    this.lots = problem.orders.map(() => []);
    this.sailed = problem.ships.map((ship) => this.addShip(ship, routes[ship.index]));
    problem.orders.forEach(({ quantity }, o) => this.model.equal(sumOf(this.lots[o]), quantity)); // (8)
  }

  routesIn(values: Float64Array): Route[] {
    return this.sailed.map((variables, s) => this.routes[s][variables.findIndex((v) => values[v] > 0.5)] ?? []);
  }

  private legsOf(routes: readonly Route[], variables: readonly number[]): Leg[] {
    const { orders } = this.problem;
    const legs = new Map<string, Leg>();
    routes.forEach((route, r) => {
      const sides = sidesOf(this.problem, route);
      let from = ORIGIN;
      sides.forEach((side, s) =>
        side.forEach((to, i) => {
          const key = `${from} ${to}`;
          if (!legs.has(key)) legs.set(key, { from, to, routes: [], grades: new Set() });
          const leg = legs.get(key)!;
          leg.routes.push(variables[r]);
          // No grade is aboard on a ballast leg, which is what empties the ship between voyages.
          for (const o of s % 2 === 0 ? side.slice(0, i) : side.slice(i)) leg.grades.add(orders[o].grade);
          from = to;
        }),
      );
    });
    return [...legs.values()];
  }

  private addShip(ship: Ship, routes: readonly Route[]): number[] {
    const { model, problem } = this;
    const { orders, horizon, maxWait } = problem;
    // Whole legs make whole routes, and a leg is far better to branch on.
    const variables = routes.map((route) => model.variable(0, 1, legsCost(problem, ship, route)));
    model.atMost(sumOf(variables), 1); // (2)
    const end = model.variable(0, horizon, ship.idleCost);
    const soonest = (route: Route): number => advance(problem, ship, atOrigin(ship), route)?.soonest ?? 0;
    model.atLeast([[end, 1], ...routes.map((route, r) => [variables[r], -soonest(route)] as const)], 0);

    const legs = this.legsOf(routes, variables).map((leg) => {
      const sailed = model.integerVariable();
      model.equal([[sailed, -1], ...sumOf(leg.routes)], 0);
      return {
        ...leg,
        sailed,
        aboard: new Map([...leg.grades].map((grade) => [grade, model.variable(0, ship.capacity)])),
      };
    });
    const calls = new Map<number, { start: number; finish: Terms }>();
    for (const o of new Set(legs.map(({ to }) => to))) {
      const { grade, isLoad, until, pumpDays } = orders[o];
      const [inward, outward] = [legs.filter(({ to }) => to === o), legs.filter(({ from }) => from === o)];
      const served = model.integerVariable();
      model.equal([[served, -1], ...sumOf(inward.map(({ sailed }) => sailed))], 0);
      const lot = model.variable(0, ship.most[o], ship.portCost * pumpDays);
      model.atLeast(
        [
          [lot, 1],
          [served, -ship.least[o]],
        ],
        0,
      ); // (10)
      model.atMost(
        [
          [lot, 1],
          [served, -ship.most[o]],
        ],
        0,
      );
      this.lots[o].push(lot);
      for (const g of new Set([grade, ...[...inward, ...outward].flatMap(({ grades }) => [...grades])])) {
        const carried = (side: typeof legs, sign: number): Terms =>
          sumOf(
            side.flatMap(({ aboard }) => aboard.get(g) ?? []),
            sign,
          );
        model.equal([...carried(inward, 1), ...carried(outward, -1), [lot, g !== grade ? 0 : isLoad ? 1 : -1]], 0); // (7)
      }
      const start = model.variable(Math.min(ship.reach[o], until), until); // (4)
      const finish: Terms = [
        [start, 1],
        [lot, pumpDays],
      ];
      model.atMost([...finish, [end, -1], [served, until]], until);
      calls.set(o, { start, finish });
    }

    // A hold far larger than the orders would make a leg that is all but unsailed enough to carry them.
    const heaviest = problem.maxOrders * Math.max(...ship.most);
    for (const { from, to, sailed, aboard } of legs) {
      const [days, { start }] = [legDays(problem, ship, from, to), calls.get(to)!];
      if (from === ORIGIN) {
        model.atLeast(
          [
            [start, 1],
            [sailed, ship.reach[to] - ship.time - days],
          ],
          model.lower[start],
        );
        continue;
      }
      // This is `days` plus the wait, if the leg is sailed.
      const gap: Terms = [[start, 1], ...scaled(calls.get(from)!.finish, -1)];
      const least = model.lower[start] - orders[from].until - orders[from].pumpDays * ship.most[from];
      const most = orders[to].until - model.lower[calls.get(from)!.start];
      if (least < days) model.atLeast([...gap, [sailed, least - days]], least); // (3)
      if (most > days + maxWait) model.atMost([...gap, [sailed, most - days - maxWait]], most);
      if (aboard.size === 0) continue;
      model.atMost(
        [...sumOf([...aboard.values()]), [sailed, -Math.min(legLimit(problem, ship, from, to), heaviest)]],
        0,
      ); // (5)
      const volumes = [...aboard].map(([g, weight]) => [weight, 1 / problem.instance.products[g].density] as const);
      if (ship.volume < Infinity) model.atMost([...volumes, [sailed, -ship.volume]], 0); // (6)
    }
    return variables;
  }
}
