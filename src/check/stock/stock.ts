import { milesBetween } from "../../model/distances.ts";
import type { StockSchedule } from "../../model/plan.ts";
import type { Port, StockInstance, Tank } from "../../model/stock.ts";
import { costsOf, headingOf } from "../heading.ts";
import type { Replay } from "../replay.ts";
import { callsByShip } from "../routes.ts";
import { checkBerth } from "./berths.ts";
import { Ledger } from "./ledger.ts";
import { replayShip } from "./ships.ts";
import { ownRates, type RateSteps, replayTank } from "./tanks.ts";

export function replayStock(
  instance: StockInstance,
  routes: StockSchedule["ships"],
  ratesOf: (tank: Tank, port: Port) => RateSteps = ownRates,
): Replay {
  const { horizon } = instance;
  const daily = instance.counting === "daily";
  const ledger = new Ledger(instance, milesBetween(instance));
  const { violations, costs } = ledger;
  const calls = callsByShip(instance, routes, violations);
  const ships = instance.ships.map((ship) => replayShip(ship, calls.get(ship.id) ?? [], ledger));
  for (const port of instance.ports) checkBerth(port, ledger.stays.get(port) ?? [], daily, violations);
  const tanks = instance.ports.flatMap((port) =>
    port.tanks
      .filter((tank) => tank.stock !== undefined)
      .map((tank) =>
        replayTank(
          port,
          tank,
          ledger.flows.get(tank) ?? [],
          { horizon, daily, rates: ratesOf(tank, port) },
          violations,
        ),
      ),
  );
  return {
    ...costsOf({
      Sailing: costs.sailing,
      "Port fees": costs.fees,
      "Set-ups": costs.setups,
      "Cargo handling": costs.handling,
      ...(instance.ports.some(({ hours }) => hours) && { Overtime: costs.overtime }),
    }),
    violations,
    ...headingOf(instance),
    ships,
    tanks,
  };
}
