/** Rules of thumb for which compartment takes or gives cargo. */
import { TOLERANCE } from "../../../model/limits.ts";
import type { ShipData, TankData } from "../problem.ts";
import { EMPTY } from "./habits.ts";

/** What is in each of a ship's holds. An empty one's product is −1. */
export interface Stowage {
  readonly product: Record<number, number>;
  readonly quantity: Record<number, number>;
}

/** Takes from the emptiest holds first, so that they come free for another product. */
export function drain(stowage: Stowage, { holds }: ShipData, product: number, amount: number): void {
  while (amount > 0) {
    let emptiest = -1;
    for (let h = 0; h < holds.length; h++)
      if (stowage.product[h] === product && (emptiest < 0 || stowage.quantity[h] < stowage.quantity[emptiest]))
        emptiest = h;
    if (emptiest < 0) return;
    const taken = Math.min(amount, stowage.quantity[emptiest]);
    amount -= taken;
    // An amount from a written plan may leave a rounding error in a hold that it empties.
    if ((stowage.quantity[emptiest] -= taken) > 0.1 * TOLERANCE) return;
    stowage.quantity[emptiest] = 0;
    stowage.product[emptiest] = -1;
  }
}

/** The space in the holds that are kept for the product. */
export function spaceFor(stowage: Stowage, { holds }: ShipData, product: number): number {
  let space = 0;
  for (let h = 0; h < holds.length; h++)
    if (stowage.product[h] === product) space += holds[h].capacity - stowage.quantity[h];
  return space;
}

/** Fills the holds that are kept for the product, and returns what is left over. */
export function fill(stowage: Stowage, { holds }: ShipData, product: number, amount: number): number {
  for (let h = 0; h < holds.length && amount > 0; h++) {
    if (stowage.product[h] !== product) continue;
    const added = Math.min(amount, holds[h].capacity - stowage.quantity[h]);
    stowage.quantity[h] += added;
    amount -= added;
  }
  return amount;
}

/** Frees the holds that were kept for a product and got none. */
export function releaseEmpty(stowage: Stowage, { holds }: ShipData): void {
  for (let h = 0; h < holds.length; h++) if (stowage.quantity[h] <= EMPTY) stowage.product[h] = -1;
}

/** The smallest empty hold that takes the amount, or else the largest. −1 if none is allowed. */
export function bestFit(stowage: Stowage, { holds }: ShipData, product: number, amount: number): number {
  let best = -1;
  let held = 0;
  for (let h = 0; h < holds.length; h++) {
    if (stowage.product[h] >= 0 || !holds[h].allows[product]) continue;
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
  stowage: Stowage,
  ship: ShipData,
  tanks: readonly TankData[],
  wanted: readonly number[],
  lacking: number[],
): void {
  for (let t = 0; t < tanks.length; t++)
    lacking[t] = tanks[t].supply && wanted[t] > 0 ? wanted[t] - spaceFor(stowage, ship, tanks[t].product) : 0;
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
    const hold = bestFit(stowage, ship, product, lacking[neediest]);
    if (hold >= 0) stowage.product[hold] = product;
    lacking[neediest] = hold < 0 ? 0 : lacking[neediest] - ship.holds[hold].capacity;
  }
}

/** Shares a lot among holds that no other product can use, and updates their levels. */
export function spread({ holds }: ShipData, levels: number[], product: number, lot: number, supply: boolean): number[] {
  return holds.map(({ allows, capacity }, h) => {
    const part = allows[product] ? Math.max(0, Math.min(lot, supply ? capacity - levels[h] : levels[h])) : 0;
    levels[h] += supply ? part : -part;
    lot -= part;
    return part;
  });
}

/** By hold, how much of a product has gone in or out. */
export function movedBetween(before: Stowage, after: Stowage, { holds }: ShipData, product: number): number[] {
  const held = (stowage: Stowage, h: number): number => (stowage.product[h] === product ? stowage.quantity[h] : 0);
  return holds.map((_, h) => Math.abs(held(after, h) - held(before, h)));
}
