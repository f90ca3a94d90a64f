/** Reasons, found with no solver, why orders cannot be met. Each one proves that the instance has no plan. */
import type { CargoInstance, CargoShip, Order } from "./cargo.ts";
import { shortestMiles } from "./distances.ts";
import { TOLERANCE } from "./limits.ts";

export interface Obstacle {
  type: "unbalanced" | "no-ship" | "unreachable" | "horizon" | "draft" | "capacity";
  product: string;
  /** Unless it is the grade's totals that differ: the order that cannot be met, and where and by when. */
  order?: string;
  port?: string;
  day?: number;
  /** The cause and what would lift it, fit to show to a planner. */
  message: string;
}

const shown = (value: number): string => value.toLocaleString("en-GB", { maximumFractionDigits: value < 1 ? 4 : 2 });
const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

function obstacle({ id, port, product, until }: Order, type: Obstacle["type"], message: string): Obstacle {
  return { type, order: id, port, product, day: until, message };
}

class Survey {
  private readonly miles: number[][];
  private readonly portIndex: Map<string, number>;

  constructor(private readonly instance: CargoInstance) {
    this.miles = shortestMiles(instance);
    this.portIndex = new Map(instance.ports.map(({ id }, i) => [id, i]));
  }

  private amount(quantity: number): string {
    return [shown(quantity), this.instance.units?.quantity].join(" ").trim();
  }

  imbalance(product: string): Obstacle | undefined {
    const orders = this.instance.orders.filter((order) => order.product === product);
    const [loaded, discharged] = ["load", "discharge"].map((side) =>
      total(orders.filter(({ type }) => type === side).map(({ quantity }) => quantity)),
    );
    const difference = Math.abs(loaded - discharged);
    if (difference <= TOLERANCE * orders.length + 1e-13 * loaded) return undefined;
    const message =
      `The orders load ${this.amount(loaded)} of ${product} and discharge ${this.amount(discharged)}. ` +
      `Ships start and finish empty, so ${loaded > discharged ? "discharge" : "load"} ${this.amount(difference)} more, ` +
      `or ${loaded > discharged ? "load" : "discharge"} that much less.`;
    return { type: "unbalanced", product, message };
  }

  private days({ speed }: CargoShip, from: string, to: string): number {
    return this.miles[this.portIndex.get(from)!][this.portIndex.get(to)!] / (24 * speed);
  }

  /** When the ship could be at the discharge with cargo from the load, or `Infinity` if it misses the load. */
  private delivery(ship: CargoShip, load: Order, discharge: Order): number {
    const start = Math.max(load.from, ship.start.time + this.days(ship, ship.start.port, load.port));
    if (start > load.until + TOLERANCE) return Infinity;
    return start + load.minLot / (load.pumpRate ?? Infinity) + this.days(ship, load.port, discharge.port);
  }

  /** The ships that can serve the order in time, each with the orders that could be the other end of its cargo. */
  private carriers(order: Order): Obstacle | { ship: CargoShip; partners: Order[] }[] {
    const { id, port, product, until } = order;
    const calls = (ship: CargoShip, at: string): boolean => ship.ports?.includes(at) ?? true;
    const ships = this.instance.ships.filter((ship) => calls(ship, port));
    if (ships.length === 0) return obstacle(order, "no-ship", `No ship may call at ${port}, where order ${id} is.`);
    const late = (how: string, arrivals: number[]): Obstacle => {
      const soonest = Math.min(...arrivals);
      const cause = `No ship can reach ${port}${how} by day ${shown(until)}, when the window of order ${id} closes.`;
      const first = `The first, ${ships[arrivals.indexOf(soonest)].id}, could be there on day ${shown(soonest)}.`;
      return obstacle(order, "unreachable", soonest < Infinity ? `${cause} ${first}` : cause);
    };
    const opposite = this.instance.orders.filter((other) => other.product === product && other.type !== order.type);
    const allowed = ships.map((ship) => opposite.filter((other) => calls(ship, other.port)));
    const ends = (other: Order): [Order, Order] => (order.type === "load" ? [order, other] : [other, order]);
    const carriers = ships.flatMap((ship, i) => {
      const partners = allowed[i].filter(
        (other) => this.delivery(ship, ...ends(other)) <= ends(other)[1].until + TOLERANCE,
      );
      return partners.length > 0 ? { ship, partners } : [];
    });
    if (carriers.length > 0) return carriers;
    if (order.type === "discharge")
      return late(
        ` with ${product}`,
        ships.map((ship, i) => Math.min(...allowed[i].map((load) => this.delivery(ship, load, order)))),
      );
    const arrivals = ships.map((ship) => ship.start.time + this.days(ship, ship.start.port, port));
    if (Math.min(...arrivals) > until + TOLERANCE) return late("", arrivals);
    return obstacle(
      order,
      "unreachable",
      `No ship that loads order ${id} at ${port} can reach a discharge of ${product} in time.`,
    );
  }

  /** The limit on cargo that passes between the order's port and the sea. */
  private draft({ port, type }: Order): number {
    const { maxCargoIn, maxCargoOut } = this.instance.ports[this.portIndex.get(port)!];
    return (type === "load" ? maxCargoOut : maxCargoIn) ?? Infinity;
  }

  obstacleTo(order: Order): Obstacle | undefined {
    const { id, port, product, type, quantity, minLot, from, pumpRate = Infinity } = order;
    const { horizon, products } = this.instance;
    const done = from + minLot / pumpRate;
    if (done > horizon + TOLERANCE) {
      const message = `No call for order ${id} can end before day ${shown(done)}, and the horizon is day ${shown(horizon)}.`;
      return obstacle(order, "horizon", message);
    }
    const carriers = this.carriers(order);
    if (!Array.isArray(carriers)) return carriers;

    const { density } = products.find((grade) => grade.id === product)!;
    const holds = carriers.map(({ ship }) => Math.min(ship.capacity, (ship.volume ?? Infinity) * density));
    // Cargo that is loaded and discharged in one port never meets its draft limit.
    const afloat = carriers.map(({ partners }, i) =>
      partners.some((other) => other.port === port)
        ? holds[i]
        : Math.min(holds[i], this.draft(order), total(partners.map((other) => this.draft(other)))),
    );
    const slack = TOLERANCE * (carriers.length + 1) * (this.instance.orders.length + 1);
    const most = (lots: number[]): number => total(lots.filter((lot) => lot >= minLot - slack));
    if (most(afloat) >= quantity - slack) return undefined;
    const shallow = most(holds) >= quantity - slack;
    const limit =
      this.draft(order) <= Math.max(...afloat)
        ? `A ship may ${type === "load" ? "leave" : "enter"} ${port} with at most ${this.amount(this.draft(order))}. `
        : `Draft limits where ${product} is ${type === "load" ? "discharged" : "loaded"} hold the ships back. `;
    const ships = carriers.length === 1 ? "the one ship" : `the ${carriers.length} ships`;
    const cause =
      most(afloat) === 0 && minLot > 0
        ? `No ship that can serve order ${id} in time can carry its least lot, ${this.amount(minLot)}.`
        : `Order ${id} is for ${this.amount(quantity)}, and ${ships} that can serve it in time can carry ${this.amount(most(afloat))}.`;
    return shallow ? obstacle(order, "draft", limit + cause) : obstacle(order, "capacity", cause);
  }
}

/** With none, there may still be no plan: only a solve can tell that orders compete for the same ships. */
export function cargoObstacles(instance: CargoInstance): Obstacle[] {
  const survey = new Survey(instance);
  const traded = (order: Order): boolean =>
    instance.orders.some(({ product, type }) => product === order.product && type !== order.type);
  return [
    ...instance.products.map(({ id }) => survey.imbalance(id)),
    ...instance.orders.filter(traded).map((order) => survey.obstacleTo(order)),
  ].filter((found) => found !== undefined);
}
