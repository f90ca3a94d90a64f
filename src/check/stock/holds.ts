import { TOLERANCE } from "../../model/limits.ts";
import type { Cargo, Ship } from "../../model/stock.ts";
import { type CallTimeline, type HoldTimeline, type Series, shown, type ViolationType } from "../replay.ts";

/** Records a violation by the call being replayed. */
export type Report = (
  type: ViolationType,
  cause: string,
  amount: number,
  about?: { product?: string; compartment?: string },
) => void;

type Operation = CallTimeline["operations"][number];

/** A compartment, or with no `id` a pooled hold. */
class Hold {
  private readonly cargo = new Map<string, Series>();

  constructor(
    readonly id: string | undefined,
    private readonly capacity: number,
    private readonly products: readonly string[] | undefined,
    load: readonly Cargo[],
  ) {
    for (const { product, quantity } of load) this.cargo.set(product, [[0, this.level(product) + quantity]]);
  }

  private level(product: string): number {
    return this.cargo.get(product)?.at(-1)?.[1] ?? 0;
  }

  private move(product: string, level: number, from: number, until: number): void {
    const series = this.cargo.get(product) ?? [[0, 0]];
    series.push([from, this.level(product)], [until, level]);
    this.cargo.set(product, series);
  }

  /** Applies a call's total for one product. */
  work({ product, type, quantity }: Operation, from: number, until: number, report: Report): void {
    const name = this.id === undefined ? "the hold" : `compartment ${this.id}`;
    const about = { product, compartment: this.id };
    const level = this.level(product);
    if (this.products && !this.products.includes(product))
      report("product-not-allowed", `${name} may not hold ${product}`, quantity, about);
    if (type === "discharge") {
      if (quantity > level + TOLERANCE)
        report(
          "not-aboard",
          `${name} has ${shown(level)} of ${product}, not ${shown(quantity)}`,
          quantity - level,
          about,
        );
      // Rounding within the tolerance is carried forward, so that it cannot be claimed anew at every call.
      this.move(product, quantity > level + TOLERANCE ? 0 : level - quantity, from, until);
      return;
    }
    const others = [...this.cargo.keys()].filter((other) => other !== product && this.level(other) > TOLERANCE);
    const taken = others.reduce((sum, other) => sum + this.level(other), 0);
    if (this.id !== undefined && others.length > 0 && level + quantity > TOLERANCE)
      report(
        "mixed-products",
        `${name} takes ${product} while it holds ${shown(taken)} of ${others.join(" and ")}`,
        taken,
        about,
      );
    const excess = level + quantity + (this.id === undefined ? taken : 0) - this.capacity;
    if (excess > TOLERANCE) report("over-capacity", `${name} is ${shown(excess)} over its capacity`, excess, about);
    this.move(product, level + quantity, from, until);
  }

  timeline(horizon: number): HoldTimeline {
    const cargo = [...this.cargo].map(([product, series]) => {
      const [time, level] = series[series.length - 1];
      return { product, series: [...series, [Math.max(time, horizon), level]] satisfies Series };
    });
    return { id: this.id, capacity: this.capacity, cargo };
  }
}

/** Follows a ship's cargo from call to call. */
export class Holds {
  private readonly holds: Hold[];

  constructor(ship: Ship) {
    this.holds = ship.compartments?.map(
      ({ id, capacity, products, load }) => new Hold(id, capacity, products, load ? [load] : []),
    ) ?? [new Hold(undefined, ship.capacity!, undefined, ship.load ?? [])];
  }

  work(operations: readonly Operation[], start: number, end: number, report: Report): void {
    for (const { product, compartment, quantity } of operations) {
      if (this.holds.some(({ id }) => id === compartment)) continue;
      const cause =
        compartment === undefined ? `${product} needs a compartment` : `the ship has no compartment "${compartment}"`;
      report("unknown-name", cause, quantity, { product, compartment });
    }
    for (const hold of this.holds) {
      const totals = new Map<string, Operation>();
      for (const operation of operations) {
        if (operation.compartment !== hold.id) continue;
        const quantity = operation.quantity + (totals.get(operation.product)?.quantity ?? 0);
        totals.set(operation.product, { ...operation, quantity });
      }
      const discharges = [...totals.values()].filter(({ type }) => type === "discharge");
      const loads = [...totals.values()].filter(({ type }) => type === "load");
      // The format fixes only the order, so a hold that does both is drawn emptying in the first half of the call.
      const turn = loads.length === 0 ? end : discharges.length === 0 ? start : (start + end) / 2;
      for (const operation of discharges) hold.work(operation, start, turn, report);
      for (const operation of loads) hold.work(operation, turn, end, report);
    }
  }

  timelines(horizon: number): HoldTimeline[] {
    return this.holds.map((hold) => hold.timeline(horizon));
  }
}
