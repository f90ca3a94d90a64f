import type { CargoInstance, CargoPort, CargoShip, Order } from "../../model/cargo.ts";
import { TOLERANCE } from "../../model/limits.ts";
import { shown } from "../replay.ts";
import type { Report } from "../stock/holds.ts";
import type { LegLoad, Supply } from "./findings.ts";

/** Follows a ship from voyage to voyage: what is aboard, where it came from, and how long each side has grown. */
export class Voyages {
  readonly supplies: Supply[] = [];
  private parcels: { load: Order; quantity: number }[] = [];
  private voyage = 0;
  private side?: { type: Order["type"]; port: string; calls: number; entries: number };

  constructor(
    private readonly instance: CargoInstance,
    private readonly ship: CargoShip,
  ) {}

  private get weight(): number {
    return this.parcels.reduce((sum, { quantity }) => sum + quantity, 0);
  }

  private get volume(): number {
    const density = ({ product }: Order): number => this.instance.products.find(({ id }) => id === product)!.density;
    return this.parcels.reduce((sum, { load, quantity }) => sum + quantity / density(load), 0);
  }

  /** Checks the cargo on the leg to a call. Capacity and volume are checked as it is loaded. */
  sail(from: CargoPort, to: CargoPort, days: number, next: Order | undefined, report: Report): LegLoad {
    const { ship, weight, volume } = this;
    const limits: [LegLoad["limitedBy"], number][] = [["capacity", ship.capacity]];
    if (ship.volume !== undefined && volume > TOLERANCE) limits.push(["volume", (ship.volume * weight) / volume]);
    const keep = (limitedBy: LegLoad["limitedBy"], limit: number, what: string): void => {
      limits.push([limitedBy, limit]);
      if (weight <= limit + TOLERANCE) return;
      const cause = `it comes with ${shown(weight)} aboard, and ${what} ${shown(limit)}`;
      report(limitedBy === "bunkers" ? "over-bunker-limit" : "over-draft", cause, weight - limit);
    };
    if (from !== to) {
      keep("maxCargoOut", from.maxCargoOut ?? Infinity, `may leave ${from.id} with at most`);
      keep("maxCargoIn", to.maxCargoIn ?? Infinity, "may enter with at most");
    }
    if (this.side?.type === "load" && next?.type === "discharge" && ship.bunkerUse * days > 0)
      keep("bunkers", ship.capacity - ship.bunkerUse * days, "the bunkers for the leg leave room for");
    const [limitedBy, limit] = limits.reduce((least, other) => (other[1] < least[1] ? other : least));
    return { weight, volume, limit, limitedBy };
  }

  serve(order: Order, quantity: number, report: Report): void {
    this.count(order, report);
    if (order.type === "discharge") return this.discharge(order, quantity);
    this.parcels.push({ load: order, quantity });
    const excess = this.volume - (this.ship.volume ?? Infinity);
    if (excess > TOLERANCE) report("over-volume", `the cargo is ${shown(excess)} over the ship's volume`, excess);
  }

  finish(report: Report): void {
    if (this.side?.type === "load") report("not-empty", "the route ends with a load, not a discharge", this.weight);
    else this.checkEmpty("after the ship's last call", report);
  }

  private checkEmpty(when: string, report: Report): void {
    for (const product of new Set(this.parcels.map(({ load }) => load.product))) {
      const left = this.parcels.reduce((sum, { load, quantity }) => sum + (load.product === product ? quantity : 0), 0);
      if (left > TOLERANCE)
        report("not-empty", `${shown(left)} of ${product} is still aboard ${when}`, left, { product });
    }
  }

  private count({ type, port }: Order, report: Report): void {
    if (this.side?.type !== type) {
      if (type === "load") {
        this.checkEmpty("from the last voyage", report);
        this.voyage++;
      } else if (!this.side) report("not-aboard", "the ship discharges before it has loaded", 0);
      this.side = { type, port, calls: 0, entries: 0 };
    }
    const { side } = this;
    const { maxOrders, maxPorts } = this.instance.voyage;
    if (++side.calls > maxOrders) report("too-many-orders", `a voyage may ${type} at most ${maxOrders} orders`, 1);
    if ((side.calls === 1 || side.port !== port) && ++side.entries > maxPorts)
      report("too-many-ports", `a voyage may enter at most ${maxPorts} ports to ${type}`, 1);
    side.port = port;
  }

  private discharge({ id, product }: Order, quantity: number): void {
    const { ship, voyage } = this;
    let rest = quantity;
    for (const parcel of this.parcels.filter(({ load }) => load.product === product)) {
      const taken = Math.min(rest, parcel.quantity);
      parcel.quantity -= taken;
      rest -= taken;
      if (taken > TOLERANCE)
        this.supplies.push({ ship: ship.id, voyage, product, load: parcel.load.id, discharge: id, quantity: taken });
    }
    this.parcels = this.parcels.filter((parcel) => parcel.quantity > 0);
  }
}
