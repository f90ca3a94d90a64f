/** The kinds of limit that may stand in the way of a plan, and the instance with each one lifted. */
import type { CargoInstance } from "../model/cargo.ts";
import type { Voyaging } from "../model/distances.ts";
import { LIMITS } from "../model/limits.ts";
import type { Port, Ship, StockInstance, Tank } from "../model/stock.ts";
import { sum } from "../revise/levels.ts";
import type { Limit } from "./cause.ts";

export interface Lifting<Instance> {
  limit: Limit;
  /** Completes "... are the limit". */
  name: string;
  /** Completes "There is a plan if ...". */
  lifted: string;
  lift(instance: Instance): Instance;
}

const ports =
  (change: (port: Port) => Partial<Port>) =>
  (instance: StockInstance): StockInstance => ({
    ...instance,
    ports: instance.ports.map((port) => ({ ...port, ...change(port) })),
  });

const tanks = (change: Partial<Tank>) =>
  ports((port) => ({ tanks: port.tanks.map((tank) => ({ ...tank, ...change })) }));

function pooled({ compartments, ...ship }: Ship): Ship {
  if (!compartments) return ship;
  const load = compartments.flatMap((hold) => hold.load ?? []);
  return { ...ship, capacity: sum(compartments.map(({ capacity }) => capacity)), load };
}

const anyPort = <Instance extends Voyaging>(): Lifting<Instance> => ({
  limit: "ship-ports",
  name: "The ships' lists of ports",
  lifted: "every ship may call at every port",
  lift: (instance) => ({ ...instance, ships: instance.ships.map((ship) => ({ ...ship, ports: undefined })) }),
});

/** A twin starts empty, so that it brings no product from nowhere. */
export const twiceTheFleet = <Instance extends Voyaging>(): Lifting<Instance> => ({
  limit: "fleet",
  name: "The ships",
  lifted: "there are two of each ship",
  lift(instance) {
    const twins = instance.ships.map((ship) => ({
      ...ship,
      id: `${ship.id} (twin)`,
      ...("load" in ship && { load: undefined }),
      ...("compartments" in ship && { compartments: ship.compartments?.map((hold) => ({ ...hold, load: undefined })) }),
    }));
    return { ...instance, ships: [...instance.ships, ...twins].slice(0, LIMITS.ships) };
  },
});

export const STOCK_LIMITS: Lifting<StockInstance>[] = [
  {
    limit: "compartments",
    name: "Compartments",
    lifted: "each ship may carry any mix of products, up to the same capacity",
    lift: (instance) => ({ ...instance, ships: instance.ships.map(pooled) }),
  },
  {
    limit: "calls",
    name: "The numbers of calls that ports take",
    lifted: "ports take more calls",
    lift: ports(() => ({ maxCalls: undefined })),
  },
  { limit: "slots", name: "Berth slots", lifted: "calls need no slot", lift: ports(() => ({ slots: undefined })) },
  {
    limit: "lots",
    name: "Lot sizes",
    lifted: "a call may move any quantity",
    lift: tanks({ minLot: 0, maxLot: undefined }),
  },
  { limit: "hours", name: "Opening hours", lifted: "ports are always open", lift: ports(() => ({ hours: undefined })) },
  {
    limit: "end-min",
    name: "Closing minimums",
    lifted: "tanks may end below their closing minimums",
    lift: tanks({ endMin: undefined }),
  },
  anyPort(),
];

const orders =
  (change: (instance: CargoInstance) => object) =>
  (instance: CargoInstance): CargoInstance => ({
    ...instance,
    orders: instance.orders.map((order) => ({ ...order, ...change(instance) })),
  });

export const CARGO_LIMITS: Lifting<CargoInstance>[] = [
  {
    limit: "windows",
    name: "The orders' windows",
    lifted: "orders may be served on any day",
    lift: orders(({ horizon }) => ({ from: 0, until: horizon })),
  },
  { limit: "lots", name: "Lot sizes", lifted: "a call may move any quantity", lift: orders(() => ({ minLot: 0 })) },
  {
    limit: "drafts",
    name: "The ports' limits on cargo",
    lifted: "ships may enter and leave ports with any cargo",
    lift: (instance) => ({
      ...instance,
      ports: instance.ports.map((port) => ({ ...port, maxCargoIn: undefined, maxCargoOut: undefined })),
    }),
  },
  {
    limit: "voyages",
    name: "The rules for voyages",
    lifted: "a voyage may have two more ports and orders, and any wait",
    lift: ({ voyage, ...rest }) => ({
      ...rest,
      voyage: { maxPorts: voyage.maxPorts + 2, maxOrders: voyage.maxOrders + 2 },
    }),
  },
  anyPort(),
];
