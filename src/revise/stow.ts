/** Chooses compartments for quantities that were typed in. Whatever does not fit is left for the checker to report. */
import { TOLERANCE } from "../model/limits.ts";
import type { Call, Operation } from "../model/plan.ts";
import type { Port, Ship } from "../model/stock.ts";
import { sum } from "./levels.ts";
import { lotsOf } from "./routes.ts";

interface Hold {
  id?: string;
  capacity: number;
  products?: string[];
  cargo: Map<string, number>;
}

const held = (hold: Hold, product: string): number => hold.cargo.get(product) ?? 0;

function room(hold: Hold, product: string): number {
  const total = sum([...hold.cargo.values()]);
  const taken = hold.id !== undefined && total - held(hold, product) > TOLERANCE;
  return taken || hold.products?.includes(product) === false ? 0 : Math.max(0, hold.capacity - total);
}

/** A ship's cargo, as it goes from call to call. */
export class Stowage {
  private holds: Hold[];

  constructor({ compartments, capacity, load = [] }: Ship) {
    this.holds = compartments?.map((hold) => ({
      ...hold,
      cargo: lotsOf({ operations: hold.load ? [hold.load] : [] }),
    })) ?? [{ capacity: capacity!, cargo: lotsOf({ operations: load }) }];
  }

  /** The most that the ship could load, or discharge. */
  most(product: string, loads: boolean): number {
    return sum(this.holds.map((hold) => (loads ? room : held)(hold, product)));
  }

  /** Returns whether it fits. */
  private move({ product, quantity, compartment }: Operation, loads: boolean): boolean {
    const hold = this.holds.find(({ id }) => id === compartment);
    if (!hold) return false;
    const fits = quantity <= (loads ? room : held)(hold, product) + TOLERANCE;
    hold.cargo.set(product, Math.max(0, held(hold, product) + (loads ? quantity : -quantity)));
    return fits;
  }

  /** Discharging empties the smallest lots first. Loading tops up, and then takes the hold that is least use for more. */
  private nextHold(product: string, quantity: number, loads: boolean): Hold | undefined {
    const free = (hold: Hold): number => (loads ? room : held)(hold, product);
    const rank = (hold: Hold): number[] => {
      if (!loads) return [free(hold)];
      const whole = free(hold) >= quantity - TOLERANCE;
      return [
        Number(held(hold, product) <= TOLERANCE),
        hold.products?.length ?? 1e3,
        Number(!whole),
        whole ? free(hold) : -free(hold),
      ];
    };
    const byRank = (a: Hold, b: Hold): number =>
      rank(a)
        .map((figure, i) => figure - rank(b)[i])
        .find(Boolean) ?? 0;
    return this.holds.filter((hold) => free(hold) > TOLERANCE / 2).sort(byRank)[0];
  }

  /** Spreads one product's quantity over the holds. */
  stow(product: string, quantity: number, loads: boolean): Operation[] {
    const shares = new Map<Hold, number>();
    let left = quantity;
    do {
      const next = this.nextHold(product, left, loads);
      const hold =
        next ??
        [...shares.keys()].at(-1) ??
        this.holds.find(({ products }) => products?.includes(product) ?? true) ??
        this.holds[0];
      const free = next ? (loads ? room : held)(hold, product) : Infinity;
      const share = left <= free + TOLERANCE / 2 ? left : free;
      this.move({ product, quantity: share, compartment: hold.id }, loads);
      shares.set(hold, (shares.get(hold) ?? 0) + share);
      left -= share;
    } while (left > 0);
    return [...shares].map(([{ id }, share]) => ({
      product,
      quantity: Number(share.toFixed(6)),
      ...(id !== undefined && { compartment: id }),
    }));
  }

  /** Works a call, and returns its operations: as they are if they fit or are `fixed`, and otherwise stowed anew. */
  work(call: Call, { tanks }: Port, fixed = false): Operation[] {
    const loads = (product: string): boolean =>
      tanks.some((tank) => tank.product === product && tank.role === "supply");
    const before = this.holds.map((hold) => ({ ...hold, cargo: new Map(hold.cargo) }));
    const inOrder = call.operations.toSorted((a, b) => Number(loads(a.product)) - Number(loads(b.product)));
    const fits = inOrder.map((operation) => this.move(operation, loads(operation.product)));
    if (fixed || fits.every(Boolean)) return call.operations;
    this.holds = before;
    return [...lotsOf(call)]
      .sort(([a, first], [b, second]) => Number(loads(a)) - Number(loads(b)) || second - first)
      .flatMap(([product, quantity]) => this.stow(product, quantity, loads(product)));
  }
}
