import type { Network } from "../network.ts";
import type { Routes } from "../routes.ts";
import { PortAccount } from "./port-account.ts";
import { CRUMB, Route } from "./route.ts";

/** A plan under search. Every route keeps its ship's rules, but the ports' rules may be broken, at a price. */
export class Draft {
  readonly routes: Route[];
  readonly accounts: PortAccount[];
  /** The new routes of the move in hand. */
  private readonly edits: Route[];
  private editCount = 0;
  private readonly touched: Int32Array;
  private touchedCount = 0;

  constructor(
    private readonly network: Network,
    clashFault: number,
  ) {
    this.routes = network.ships.map((_, ship) => new Route(network).clear(ship));
    this.accounts = network.ports.map((_, port) => new PortAccount(network, port, clashFault));
    this.edits = [new Route(network), new Route(network)];
    this.touched = new Int32Array(network.ports.length);
  }

  /** Without the price of broken rules. */
  get cost(): number {
    let cost = this.network.firstFees;
    for (const route of this.routes) cost += route.cost;
    for (const account of this.accounts) cost += account.spotCost;
    return cost;
  }

  get feasible(): boolean {
    for (const account of this.accounts) if (account.fault > CRUMB) return false;
    return true;
  }

  snapshot(): Routes {
    return this.routes.map((route) => route.lots());
  }

  restore(routes: Routes): void {
    routes.forEach((lots, ship) => {
      this.begin();
      const route = this.rewrite(ship);
      for (const { port, period, quantity } of lots) route.push(port, period, quantity);
      route.price();
      this.attempt(Infinity);
    });
  }

  begin(): void {
    this.editCount = 0;
  }

  /** An empty route, which replaces the ship's if the move is taken. A move may rewrite two ships. */
  rewrite(ship: number): Route {
    return this.edits[this.editCount++].clear(ship);
  }

  edit(route: Route): Route {
    return this.rewrite(route.ship).append(route, 0, route.length);
  }

  private touch(port: number): PortAccount {
    const account = this.accounts[port];
    if (account.changedFrom === this.network.horizon) this.touched[this.touchedCount++] = port;
    return account;
  }

  /** Books the lots in which the routes differ. */
  private book(before: Route, after: Route): void {
    let i = 0;
    let j = 0;
    while (i < before.length || j < after.length) {
      const was = i < before.length ? before.periods[i] : Infinity;
      const is = j < after.length ? after.periods[j] : Infinity;
      if (was === is && before.ports[i] === after.ports[j] && before.quantities[i] === after.quantities[j]) {
        i++;
        j++;
      } else if (was <= is) this.touch(before.ports[i]).remove(before.periods[i], before.quantities[i++]);
      else this.touch(after.ports[j]).add(after.periods[j], after.quantities[j++]);
    }
  }

  /** Takes the move in hand if it adds no more than `allowance` to the cost with the price of broken rules. */
  attempt(allowance: number): boolean {
    const { routes, edits, accounts, touched, editCount } = this;
    this.touchedCount = 0;
    for (let i = 0; i < editCount; i++) {
      allowance -= edits[i].cost - routes[edits[i].ship].cost;
      this.book(routes[edits[i].ship], edits[i]);
    }
    const { touchedCount } = this;
    for (let i = 0; i < touchedCount; i++) allowance += accounts[touched[i]].charge;
    for (let i = 0; i < touchedCount && allowance >= 0; i++) {
      const charge = accounts[touched[i]].review(allowance, false);
      allowance -= charge;
    }
    if (allowance >= 0) {
      for (let i = 0; i < touchedCount; i++) accounts[touched[i]].commit();
      for (let i = 0; i < editCount; i++) {
        const route = edits[i];
        edits[i] = routes[route.ship];
        routes[route.ship] = route;
      }
      return true;
    }
    for (let i = 0; i < editCount; i++) this.book(edits[i], routes[edits[i].ship]);
    for (let i = 0; i < touchedCount; i++) accounts[touched[i]].changedFrom = this.network.horizon;
    return false;
  }
}
