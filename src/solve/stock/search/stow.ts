/** Rules of thumb for which compartment takes or gives cargo, where products compete for them. */
import { TOLERANCE } from "../../../model/limits.ts";
import type { ShipData, TankData } from "../problem.ts";
import type { Outcome } from "./outcome.ts";

export const EMPTY = 1e-7;

/** Takes from the emptiest holds first, so that they come free for another product. */
export function drain(out: Outcome, { holds }: ShipData, product: number, amount: number): void {
  while (amount > 0) {
    let emptiest = -1;
    for (let h = 0; h < holds.length; h++)
      if (out.product[h] === product && (emptiest < 0 || out.quantity[h] < out.quantity[emptiest])) emptiest = h;
    if (emptiest < 0) return;
    const taken = Math.min(amount, out.quantity[emptiest]);
    amount -= taken;
    // An amount from a written plan may leave a rounding error in a hold that it empties.
    if ((out.quantity[emptiest] -= taken) > 0.1 * TOLERANCE) return;
    out.quantity[emptiest] = 0;
    out.product[emptiest] = -1;
  }
}

/** The space in the holds that are kept for the product. */
export function spaceFor(out: Outcome, { holds }: ShipData, product: number): number {
  let space = 0;
  for (let h = 0; h < holds.length; h++) if (out.product[h] === product) space += holds[h].capacity - out.quantity[h];
  return space;
}

/** Fills the holds that are kept for the product. */
export function fill(out: Outcome, { holds }: ShipData, product: number, amount: number): void {
  for (let h = 0; h < holds.length && amount > 0; h++) {
    if (out.product[h] !== product) continue;
    const added = Math.min(amount, holds[h].capacity - out.quantity[h]);
    out.quantity[h] += added;
    amount -= added;
  }
}

/** Frees the holds that were kept for a product and got none. */
export function releaseEmpty(out: Outcome, { holds }: ShipData): void {
  for (let h = 0; h < holds.length; h++) if (out.quantity[h] <= EMPTY) out.product[h] = -1;
}

/** The smallest empty hold that takes the amount, or else the largest. −1 if none is allowed. */
function bestFit(out: Outcome, { holds }: ShipData, product: number, amount: number): number {
  let best = -1;
  let held = 0;
  for (let h = 0; h < holds.length; h++) {
    if (out.product[h] >= 0 || !holds[h].allows[product]) continue;
    const { capacity } = holds[h];
    if (held < amount ? capacity > held : capacity >= amount && capacity < held) {
      best = h;
      held = capacity;
    }
  }
  return best;
}

/**
 * Shares the empty holds among the loads of a call, each time to the product that lacks most.
 * A product with no space at all counts double. `wanted` is by tank of the port; `lacking` is scratch space.
 */
export function keepHolds(
  out: Outcome,
  ship: ShipData,
  tanks: readonly TankData[],
  wanted: readonly number[],
  lacking: number[],
): void {
  for (let t = 0; t < tanks.length; t++)
    lacking[t] = tanks[t].supply && wanted[t] > 0 ? wanted[t] - spaceFor(out, ship, tanks[t].product) : 0;
  for (;;) {
    let neediest = -1;
    let most = EMPTY;
    for (let t = 0; t < tanks.length; t++) {
      const need = lacking[t] < wanted[t] ? lacking[t] : 2 * lacking[t];
      if (need > most) {
        most = need;
        neediest = t;
      }
    }
    if (neediest < 0) return;
    const { product } = tanks[neediest];
    const hold = bestFit(out, ship, product, lacking[neediest]);
    if (hold >= 0) out.product[hold] = product;
    lacking[neediest] = hold < 0 ? 0 : lacking[neediest] - ship.holds[hold].capacity;
  }
}
