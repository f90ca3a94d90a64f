/** Rules of thumb for which hold takes or gives cargo. */
import { TOLERANCE } from "../../../model/limits.ts";
import type { ShipData, TankData } from "../problem.ts";
import type { State } from "./state.ts";

export const EMPTY = 1e-7;

/** Moves up to `amount` in or out of the product's holds, towards the given levels. Returns what is left of it. */
function approach(
  state: State,
  ship: ShipData,
  product: number,
  amount: number,
  levels: readonly number[],
  direction: 1 | -1,
): number {
  const first = state.firstHold[ship.index];
  for (let h = 0; h < ship.holds.length; h++) {
    if (state.product[first + h] !== product) continue;
    const moved = Math.min(amount, Math.max(0, direction * (levels[h] - state.quantity[first + h])));
    state.quantity[first + h] += direction * moved;
    amount -= moved;
    // Levels come from a written plan, which may leave a rounding error in a hold that it empties.
    if (direction < 0 && state.quantity[first + h] <= TOLERANCE) {
      state.quantity[first + h] = 0;
      state.product[first + h] = -1;
    }
  }
  return amount;
}

/** Takes from the emptiest holds first, so that they come free for another product. */
export function drain(state: State, ship: ShipData, product: number, amount: number, levels?: readonly number[]): void {
  if (levels) amount = approach(state, ship, product, amount, levels, -1);
  const first = state.firstHold[ship.index];
  while (amount > 0) {
    let emptiest = -1;
    for (let hold = first; hold < first + ship.holds.length; hold++)
      if (state.product[hold] === product && (emptiest < 0 || state.quantity[hold] < state.quantity[emptiest]))
        emptiest = hold;
    if (emptiest < 0) return;
    const taken = Math.min(amount, state.quantity[emptiest]);
    amount -= taken;
    if ((state.quantity[emptiest] -= taken) > EMPTY) return;
    state.quantity[emptiest] = 0;
    state.product[emptiest] = -1;
  }
}

/** The space in the holds that are kept for the product. */
export function spaceFor(state: State, ship: ShipData, product: number): number {
  const first = state.firstHold[ship.index];
  let space = 0;
  for (let h = 0; h < ship.holds.length; h++)
    if (state.product[first + h] === product) space += ship.holds[h].capacity - state.quantity[first + h];
  return ship.pooled ? Math.min(space, spaceLeft(state, ship)) : space;
}

export function spaceLeft(state: State, ship: ShipData): number {
  let space = ship.capacity;
  for (let hold = state.firstHold[ship.index]; hold < state.firstHold[ship.index + 1]; hold++)
    space -= state.quantity[hold];
  return space;
}

/** Fills the holds that are kept for the product. */
export function fill(state: State, ship: ShipData, product: number, amount: number, levels?: readonly number[]): void {
  if (levels) amount = approach(state, ship, product, amount, levels, 1);
  const first = state.firstHold[ship.index];
  for (let h = 0; h < ship.holds.length && amount > 0; h++) {
    if (state.product[first + h] !== product) continue;
    const added = Math.min(amount, ship.holds[h].capacity - state.quantity[first + h]);
    state.quantity[first + h] += added;
    amount -= added;
  }
}

/** Frees the holds that were kept for a product and got none. */
export function releaseEmpty(state: State, ship: ShipData): void {
  for (let hold = state.firstHold[ship.index]; hold < state.firstHold[ship.index + 1]; hold++)
    if (state.quantity[hold] <= EMPTY) state.product[hold] = -1;
}

/** The smallest empty hold that takes the amount, or else the largest. −1 if none is allowed. */
function bestFit(state: State, ship: ShipData, product: number, amount: number): number {
  const first = state.firstHold[ship.index];
  let best = -1;
  for (let h = 0; h < ship.holds.length; h++) {
    const { capacity, allows } = ship.holds[h];
    if (state.product[first + h] >= 0 || !allows[product]) continue;
    const held = best < 0 ? 0 : ship.holds[best].capacity;
    if (held < amount ? capacity > held : capacity >= amount && capacity < held) best = h;
  }
  return best;
}

/**
 * Shares the empty holds among the loads of a call, each time to the product that lacks most.
 * A product with no space at all counts double. `wanted` is by tank of the port; `lacking` is scratch space.
 */
export function keepHolds(
  state: State,
  ship: ShipData,
  tanks: readonly TankData[],
  wanted: Float64Array,
  lacking: Float64Array,
): void {
  for (let t = 0; t < tanks.length; t++)
    lacking[t] = tanks[t].supply && wanted[t] > 0 ? wanted[t] - spaceFor(state, ship, tanks[t].product) : 0;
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
    const hold = bestFit(state, ship, product, lacking[neediest]);
    if (hold >= 0) state.product[state.firstHold[ship.index] + hold] = product;
    lacking[neediest] = hold < 0 ? 0 : lacking[neediest] - ship.holds[hold].capacity;
  }
}
