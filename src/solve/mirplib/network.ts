import type { MirplibInstance, MirplibPort, ShipClass } from "../../model/mirplib.ts";

/**
 * A port as the methods see it. Its cover is its stock at a discharge port and its ullage at a loading port,
 * so that everywhere the rate lowers the cover, and ships and spot trade raise it.
 */
export interface Terminal extends Omit<MirplibPort, "type" | "x" | "y" | "stock" | "rates" | "revenue"> {
  loading: boolean;
  cover: number;
  rates: Float64Array;
  revenue: Float64Array;
  spotLimits: Float64Array;
  spotTotal: number;
}

export interface Fleet {
  capacity: number;
  /** By `from * ports + to`. `costs` includes the fee at `to`, and is infinite where no leg runs. */
  periods: Int32Array;
  costs: Float64Array;
}

export interface Vessel {
  id: string;
  fleet: number;
  port: number;
  firstPeriod: number;
  /** What it must load or discharge before it first crosses over. */
  firstCargo: number;
}

/** An instance by numbers rather than names, cut to its horizon. A fleet is a class of ships. */
export interface Network {
  horizon: number;
  split: boolean;
  ports: Terminal[];
  fleets: Fleet[];
  /** Those that appear within the horizon. */
  ships: Vessel[];
  spotPrices: Float64Array;
  attemptCost: number;
  earlyReward: number;
  /** The fees of the ships' first calls, which every plan pays. */
  firstFees: number;
}

function terminalOf(instance: MirplibInstance, port: MirplibPort): Terminal {
  const { horizon, group, spotPeriodLimit, spotTotalLimit } = instance;
  const { id, region, fee, berths, minAmount, maxAmount, capacity } = port;
  const loading = port.type === "loading";
  const rates = Float64Array.from(port.rates.slice(0, horizon));
  return {
    ...{ id, region, fee, berths, minAmount, maxAmount, capacity, loading, rates },
    cover: loading ? capacity - port.stock : port.stock,
    revenue: rates.map((_, period) => port.revenue?.[period] ?? 0),
    spotLimits: group === 1 ? rates.map((rate) => Math.round(spotPeriodLimit * rate)) : rates,
    spotTotal: group === 1 ? spotTotalLimit * rates[0] : Infinity,
  };
}

function fleetOf({ ports, group, horizon, hoursPerPeriod }: MirplibInstance, shipClass: ShipClass): Fleet {
  const { capacity, speed, costPerKm, emptyDiscount } = shipClass;
  const legs = ports.flatMap((from) =>
    ports.map((to) => {
      const km = Math.hypot(from.x - to.x, from.y - to.y);
      const runs = from.type !== to.type || (group === 1 && from !== to && from.region === to.region);
      const share = from.type === "discharge" && to.type === "loading" ? 1 - emptyDiscount : 1;
      return {
        periods: Math.min(horizon, Math.ceil(km / (speed * 1.852 * hoursPerPeriod))),
        cost: runs ? km * costPerKm * share + to.fee : Infinity,
      };
    }),
  );
  return {
    capacity,
    periods: Int32Array.from(legs, ({ periods }) => periods),
    costs: Float64Array.from(legs, ({ cost }) => cost),
  };
}

export function networkOf(instance: MirplibInstance): Network {
  const { horizon, spotPrice, spotDiscount, attemptCost, earlyReward } = instance;
  const ports = instance.ports.map((port) => terminalOf(instance, port));
  const present = instance.ships.filter(({ firstPeriod }) => firstPeriod < horizon);
  const classes = instance.classes.filter(({ id }) => present.some((ship) => ship.class === id));
  const ships = present.map((ship): Vessel => {
    const port = ports.findIndex(({ id }) => id === ship.port);
    const fleet = classes.findIndex(({ id }) => id === ship.class);
    const firstCargo = ports[port].loading ? classes[fleet].capacity - ship.load : ship.load;
    return { id: ship.id, fleet, port, firstPeriod: ship.firstPeriod, firstCargo };
  });
  return {
    horizon,
    split: instance.group === 1,
    ports,
    fleets: classes.map((shipClass) => fleetOf(instance, shipClass)),
    ships,
    spotPrices: Float64Array.from({ length: horizon }, (_, period) => spotPrice * spotDiscount ** period),
    attemptCost,
    earlyReward,
    firstFees: ships.reduce((sum, { port }) => sum + ports[port].fee, 0),
  };
}

/** What a ship's leaving the plan in this period costs: nothing, or less. */
export function leavingCost({ earlyReward, horizon }: Network, period: number): number {
  return -earlyReward * (horizon - 1 - period);
}

/** For each port, the first period in which a ship of the fleet could be there. */
export function firstArrivals({ ports, fleets, ships }: Network, fleet: number): number[] {
  const { periods, costs } = fleets[fleet];
  const first = ports.map(() => Infinity);
  const reach = (port: number, period: number): void => {
    if (period >= first[port]) return;
    first[port] = period;
    for (let to = 0, leg = port * ports.length; to < ports.length; to++, leg++)
      if (costs[leg] < Infinity) reach(to, period + periods[leg]);
  };
  for (const ship of ships) if (ship.fleet === fleet) reach(ship.port, ship.firstPeriod);
  return first;
}

/** No plan costs more: every ship on the dearest leg and at work in every period, and all the spot trade there is. */
export function costCeiling(network: Network): number {
  const { ships, fleets, ports, horizon, attemptCost, spotPrices, firstFees } = network;
  const dearest = fleets.map(({ costs }) =>
    costs.reduce((most, cost) => (cost < Infinity && cost > most ? cost : most), 0),
  );
  const sailing = ships.reduce((sum, { fleet }) => sum + horizon * (dearest[fleet] + attemptCost * horizon), 0);
  const spot = ports.map(({ spotLimits }) => spotLimits.reduce((sum, most, t) => sum + most * spotPrices[t], 0));
  return spot.reduce((sum, cost) => sum + cost, firstFees + sailing);
}

/** The size of a usual cargo and the cost of a usual leg, by which the methods scale their settings. */
export function scalesOf({ fleets }: Network): { cargo: number; legCost: number } {
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length || 1;
  return {
    cargo: mean(fleets.map(({ capacity }) => capacity)),
    legCost: mean(fleets.flatMap(({ costs }) => Array.from(costs).filter(Number.isFinite))),
  };
}
