import type { Random } from "../../random.ts";
import type { Problem, TankData } from "../problem.ts";
import { pullBack, type Route, type Stop, withAmount } from "./routes.ts";
import type { Scope } from "./scope.ts";
import type { Simulation } from "./simulate.ts";
import { Trace } from "./trace.ts";

/** Routes being changed by a move. A route is copied when it is first edited, so the originals stay as they were. */
export class Draft {
  readonly problem: Problem;
  routes: Route[] = [];
  /** The simulation of the routes as they were when the move began. */
  trace: Trace;

  constructor(
    private readonly simulation: Simulation,
    readonly scope: Scope,
    readonly random: Random,
  ) {
    this.problem = simulation.problem;
    this.trace = new Trace(this.problem);
  }

  begin(trace: Trace): void {
    this.routes = trace.routes.slice();
    this.trace = trace;
  }

  edit(ship: number): Stop[] {
    if (this.routes[ship] === this.trace.routes[ship]) this.routes[ship] = this.trace.routes[ship].slice();
    return this.routes[ship] as Stop[];
  }

  tankAt(port: number, product: number): TankData | undefined {
    return this.simulation.lots.tankAt[port][product];
  }

  setAmount(ship: number, position: number, tank: TankData, amount: number): void {
    const route = this.edit(ship);
    route[position] = withAmount(route[position], tank.slot, amount);
  }

  mayCall(ship: number, port: number): boolean {
    return this.problem.ships[ship].ports.includes(port);
  }

  /** The port that the ship comes from, to the stop at `position`. */
  portBefore(ship: number, position: number): number {
    return position > 0 ? this.routes[ship][position - 1].port : this.scope.initial.position[ship];
  }

  /** The sailing cost of calling at `port` just before the stop at `position`. */
  detour(ship: number, position: number, port: number): number {
    const { days, sailCost } = this.problem.ships[ship];
    const route = this.routes[ship];
    const from = this.portBefore(ship, position);
    const to = position < route.length ? route[position].port : this.scope.engagements[ship]?.port;
    return sailCost * (days[from][port] + (to === undefined ? 0 : days[port][to] - days[from][to]));
  }

  /**
   * Replaces `count` stops from `position` on. Time for the new ones is found by bringing the earlier stops
   * forward, mostly, and otherwise by letting the later ones slip.
   */
  splice(ship: number, position: number, count: number, stops: readonly Stop[]): void {
    const route = this.edit(ship);
    route.splice(position, count, ...stops);
    const kept = position + stops.length - (this.random.chance(0.75) ? 0 : 1);
    pullBack(this.problem.ships[ship], route, kept);
  }
}
