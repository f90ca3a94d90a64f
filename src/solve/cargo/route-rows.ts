/** The rules of one route as rows on its lots, which are the variables of a `SmallLp` from `base` on. */
import { legDays, legLimit } from "./legs.ts";
import { type Problem, type Route, type Ship, SPECK } from "./problem.ts";
import type { SmallLp } from "../../lp/small.ts";

export class RouteRows {
  constructor(
    private readonly problem: Problem,
    private readonly lp: SmallLp,
  ) {}

  /** The first call starts at `opens` or later, and each day until the last call ends costs `endCost`. */
  add(ship: Ship, route: Route, base: number, opens: number, endCost: number): void {
    const { orders } = this.problem;
    for (let begin = 0, end = 0; begin < route.length; begin = end) {
      while (orders[route[end]].isLoad) end++;
      const turn = end;
      while (end < route.length && !orders[route[end]].isLoad) end++;
      this.addCargo(ship, route, base, begin, turn, end);
    }
    this.addDeadlines(ship, route, base, opens, endCost);
    if (this.problem.maxWait < Infinity) this.addWaits(ship, route, base);
  }

  /** One voyage, which loads from `begin` and discharges from `turn` up to `end`. */
  private addCargo(ship: Ship, route: Route, base: number, begin: number, turn: number, end: number): void {
    const { problem, lp } = this;
    const { orders } = problem;
    for (let i = begin; i < end; i++) {
      const { grade } = orders[route[i]];
      let first = begin;
      while (orders[route[first]].grade !== grade) first++;
      if (first < i) continue;
      for (let k = i; k < end; k++) if (orders[route[k]].grade === grade) lp.term(base + k, k < turn ? 1 : -1);
      lp.row(0, 0);
    }
    const laden = legLimit(problem, ship, route[turn - 1], route[turn]);
    for (let leg = begin + 1; leg < end; leg++) {
      const limit = legLimit(problem, ship, route[leg - 1], route[leg]);
      if (leg !== turn && limit >= laden) continue;
      if (leg <= turn) for (let k = begin; k < leg; k++) lp.term(base + k, 1);
      else for (let k = leg; k < end; k++) lp.term(base + k, 1);
      lp.row(-Infinity, limit);
    }
    let bulkiest = 0;
    for (let k = begin; k < turn; k++) bulkiest = Math.max(bulkiest, orders[route[k]].bulk);
    if (bulkiest * laden <= ship.volume) return;
    for (let k = begin; k < turn; k++) lp.term(base + k, orders[route[k]].bulk);
    lp.row(-Infinity, ship.volume);
  }

  /** The days of pumping from call `from` up to call `to`. */
  private pumping(route: Route, base: number, from: number, to: number): void {
    for (let k = from; k < to; k++) this.lp.term(base + k, this.problem.orders[route[k]].pumpDays);
  }

  /**
   * Start times need no variables. They exist if, for any two calls, the work between them fits from the opening of
   * the first window to the close of the second; and, with the longest waits, stretches from the close to the opening.
   */
  private addDeadlines(ship: Ship, route: Route, base: number, opens: number, endCost: number): void {
    const { problem, lp } = this;
    const { orders } = problem;
    const end = lp.variable(0, problem.horizon, endCost);
    lp.row(opens - orders[route[0]].until, Infinity);
    let arrival = -Infinity;
    for (let i = 0; i < route.length; i++) {
      const from = Math.max(orders[route[i]].from, i === 0 ? opens : 0);
      // A window that opens before the ship can be there holds nothing back.
      for (let j = i + 1, sailed = from, longest = from; from > arrival; j++) {
        if (j === route.length) {
          this.pumping(route, base, i, j);
          lp.term(end, -1);
          lp.row(-Infinity, -sailed);
          break;
        }
        const days = legDays(problem, ship, route[j - 1], route[j]);
        sailed += days;
        longest += days + orders[route[j - 1]].pumpDays * lp.upper[base + j - 1];
        if (longest < orders[route[j]].from - SPECK) break;
        if (longest <= orders[route[j]].until) continue;
        this.pumping(route, base, i, j);
        lp.row(-Infinity, orders[route[j]].until - sailed);
      }
      arrival = Math.max(arrival, from) + orders[route[i]].pumpDays * lp.lower[base + i];
      if (i + 1 < route.length) arrival += legDays(problem, ship, route[i], route[i + 1]);
    }
  }

  private addWaits(ship: Ship, route: Route, base: number): void {
    const { problem, lp } = this;
    const { orders, maxWait } = problem;
    for (let i = 0; i < route.length; i++)
      for (let j = i + 1, idled = orders[route[i]].until, pumped = 0; j < route.length; j++) {
        const { from, until } = orders[route[j]];
        idled += legDays(problem, ship, route[j - 1], route[j]) + maxWait;
        pumped += orders[route[j - 1]].pumpDays * lp.lower[base + j - 1];
        if (idled + pumped >= until) break;
        if (idled + pumped >= from) continue;
        this.pumping(route, base, i, j);
        lp.row(from - idled, Infinity);
      }
  }
}
