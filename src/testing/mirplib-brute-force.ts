/** Solves tiny MIRPLib instances by trying every plan, with the checker as the judge. */
import { replayPlan } from "../check/check.ts";
import type { MirplibInstance } from "../model/mirplib.ts";
import { type Network, networkOf } from "../solve/mirplib/network.ts";
import { type Lot, type Routes, scheduleOf } from "../solve/mirplib/routes.ts";

/** Every route of a ship in whole units, which are enough where the instance's quantities are whole. */
export function allRoutes({ ports, fleets, ships, horizon, split }: Network, ship: number): Lot[][] {
  const { fleet, port: firstPort, firstPeriod, firstCargo } = ships[ship];
  const { capacity, periods, costs } = fleets[fleet];
  const routes: Lot[][] = [];
  const extend = (lots: Lot[], left: number): void => {
    const { port: from, period: since } = lots.at(-1) ?? { port: firstPort, period: firstPeriod };
    if (left === 0) routes.push(lots);
    ports.forEach(({ loading, minAmount, maxAmount }, port) => {
      const crosses = loading !== ports[from].loading;
      const leg = from * ports.length + port;
      if (crosses !== (left === 0) || (port !== from && costs[leg] === Infinity)) return;
      const cargo = crosses ? capacity : left;
      const [least, most] = split ? [Math.max(1, minAmount), Math.min(cargo, maxAmount)] : [capacity, cargo];
      for (let period = since + (port === from ? Math.min(1, lots.length) : periods[leg]); period < horizon; period++)
        for (let quantity = least; quantity <= most; quantity++)
          extend([...lots, { port, period, quantity }], cargo - quantity);
    });
  };
  extend([], firstCargo);
  return routes;
}

/** The least cost, or infinity if there is no plan. */
export function bruteForceMirplib(instance: MirplibInstance): number {
  const network = networkOf(instance);
  const options = instance.ships.map((ship, i) => {
    const alone = { ...instance, ships: [ship] };
    const own = { ...network, ships: [network.ships[i]] };
    return allRoutes(network, i)
      .flatMap((lots) => {
        const { cost, violations } = replayPlan(alone, { ...scheduleOf(own, [lots]), spot: [] });
        // More ships or spot trade can only add to a tank that is overfilled, or take from one that is overdrawn.
        const hopeless = violations.some(({ type, port }) => {
          const loading = instance.ports.find(({ id }) => id === port)!.type === "loading";
          return type === (loading ? "below-min" : "above-max");
        });
        return hopeless ? [] : [{ lots, cost }];
      })
      .sort((a, b) => a.cost - b.cost);
  });
  let best = Infinity;
  const choose = (routes: Routes, cost: number): void => {
    if (routes.length === options.length) {
      const replay = replayPlan(instance, scheduleOf(network, routes));
      if (replay.violations.length === 0) best = Math.min(best, replay.cost);
      return;
    }
    const rest = options.slice(routes.length + 1).reduce((sum, [cheapest]) => sum + (cheapest?.cost ?? Infinity), 0);
    for (const option of options[routes.length])
      if (cost + option.cost + rest < best) choose([...routes, option.lots], cost + option.cost);
  };
  choose([], 0);
  return best;
}
