import { expect, it } from "vitest";
import { replayPlan } from "../../../check/check.ts";
import { allRoutes } from "../../../testing/mirplib-brute-force.ts";
import { tinyMirplib } from "../../../testing/mirplib-instances.ts";
import { priceOf } from "../../engine/decomposition.ts";
import { Random } from "../../random.ts";
import { networkOf } from "../network.ts";
import { scheduleOf } from "../routes.ts";
import { obeys } from "./decisions.ts";
import { RouteMaster } from "./master.ts";
import { RoutePricer } from "./pricer.ts";

/** Enumeration leaves out lots of nothing, so the ports here take none. */
function instanceOf(seed, group) {
  const instance = tinyMirplib(seed, group);
  for (const port of instance.ports) port.minAmount ||= 1;
  return instance;
}

it.each([1, 2])("prices Group %i as enumeration does, under any decisions, and at c − πA", (group) => {
  const outcomes = { routes: 0, none: 0 };
  for (let seed = 1; seed <= 40; seed++) {
    const network = networkOf(instanceOf(seed, group));
    const [ship] = network.ships;
    const master = new RouteMaster(network);
    const pricer = new RoutePricer(network, master, ship.fleet, 1);
    const columns = allRoutes(network, 0).map((lots) => master.column(0, lots));
    const random = new Random(seed);
    for (let count = 0; count < 5; count++) {
      const duals = Float64Array.from(master.model.rows, () => random.between(-40, 60));
      const decisions = Array.from({ length: count }, (_, i) => ({
        type: random.pick(group === 1 ? ["works", "rests"] : ["works", "rests", "avoids-leg"]),
        ...{ ship: 0, port: random.below(3), period: ship.firstPeriod + ((seed + i) % 4), to: random.below(3) },
      })).filter(({ period }) => period < network.horizon);
      const allowed = (lots) => decisions.every((decision) => obeys(lots, decision));
      const prices = columns.filter(({ lots }) => allowed(lots)).map((column) => priceOf(column, duals));
      pricer.solve(duals, decisions);
      const route = pricer.route(ship);
      outcomes[route ? "routes" : "none"]++;
      expect(route?.price ?? Infinity).toBeCloseTo(Math.min(...prices), 6);
      if (!route) continue;
      expect(allowed(route.lots)).toBe(true);
      expect(priceOf(master.column(0, route.lots), duals)).toBeCloseTo(route.price, 6);
    }
  }
  expect(Math.min(outcomes.routes, outcomes.none)).toBeGreaterThan(10);
});

it.each([1, 2])("gives a column of Group %i the cost that the checker does", (group) => {
  const whole = instanceOf(3, group);
  const instance = { ...whole, ships: whole.ships.slice(0, 1) };
  const network = networkOf(instance);
  const master = new RouteMaster(network);
  const routes = allRoutes(network, 0);
  expect(routes.length).toBeGreaterThan(5);
  for (const lots of routes) {
    const { cost } = replayPlan(instance, { ...scheduleOf(network, [lots]), spot: [] });
    expect(master.column(0, lots).cost + network.firstFees).toBeCloseTo(cost, 6);
  }
});
