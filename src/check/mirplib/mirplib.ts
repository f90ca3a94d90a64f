import type { MirplibInstance, MirplibSchedule } from "../../model/mirplib.ts";
import { costsOf } from "../heading.ts";
import type { Replay } from "../replay.ts";
import { callsByShip } from "../routes.ts";
import { Ledger, PRODUCT } from "./ledger.ts";
import { replayPort } from "./ports.ts";
import { replayShip } from "./ships.ts";

export function replayMirplib(instance: MirplibInstance, plan: Partial<MirplibSchedule>): Replay {
  const { ships: routes = [], spot = [] } = plan;
  const ledger = new Ledger(instance);
  const { violations, costs } = ledger;
  const calls = callsByShip(instance, routes, violations);
  const ships = instance.ships.map((ship) => replayShip(ship, calls.get(ship.id) ?? [], ledger));
  for (const { port, period: day } of spot.filter((trade) => !ledger.port(trade.port)))
    violations.push({ type: "unknown-name", message: `There is no port "${port}" for spot trade.`, day, amount: 0 });
  const tanks = instance.ports.map((port) => {
    const trades = spot.filter((trade) => trade.port === port.id);
    return replayPort(port, trades, ledger);
  });
  return {
    ...costsOf({
      Sailing: costs.sailing,
      "Port fees": costs.fees,
      "Spot trade": costs.spot,
      ...(instance.group === 1 && { "Working periods": costs.attempts, Revenue: costs.revenue }),
      "Early finish": costs.reward,
    }),
    violations,
    horizon: instance.horizon,
    units: { time: "period", distance: "km" },
    products: [PRODUCT],
    ports: instance.ports.map(({ id, x, y }) => ({ id, x, y })),
    ships,
    tanks,
  };
}
