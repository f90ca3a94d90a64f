/** Cuts from one tank's stock (2.4.3): the (l,S) inequalities, and mixed-integer rounding. */
import { type Row, type Terms, valueOf } from "../../../../lp/model.ts";
import type { ArcFlowModel } from "../model.ts";
import { demandsOf, dueAfter, NEGLIGIBLE, type Separator } from "./demands.ts";

/** An amount that is moved only if `made` is 1. */
export interface Delivery {
  amount: Terms;
  made: number;
}

/** The amount, or `instead` × `made`, whichever is less at these values. */
export function lesser({ amount, made }: Delivery, instead: number, values: ArrayLike<number>): Terms {
  return instead * values[made] <= valueOf(amount, values) + 1e-9 ? [[made, instead]] : amount;
}

/**
 * The most broken (l,S) inequality (2.54) that ends at the last of the deliveries. `due` is what they must add up to
 * after each. Stocks are written as the sum of earlier deliveries.
 */
export function lotSizingCut(deliveries: readonly Delivery[], due: readonly number[], values: ArrayLike<number>): Row {
  const lower = due[deliveries.length - 1];
  const terms = deliveries.flatMap((delivery, turn) => lesser(delivery, lower - (due[turn - 1] ?? 0), values));
  return { terms, lower, upper: Infinity };
}

/** Proposition 2.4.2: if s + `size` × y ≥ `least` for a whole y, then s + `remainder` × y ≥ `lower`. */
export function rounding(least: number, size: number): { remainder: number; lower: number } {
  const count = Math.max(1, Math.ceil(least / size - 1e-4));
  const remainder = Math.min(size, least - (count - 1) * size);
  return { remainder, lower: remainder * count };
}

/** The most broken inequality (2.58), for deliveries that add up to `least`. Those of at most `size` are rounded. */
export function roundingCut(
  deliveries: readonly (Delivery & { most: number })[],
  least: number,
  size: number,
  values: ArrayLike<number>,
): Row {
  const { remainder, lower } = rounding(least, size);
  const terms = deliveries.flatMap((delivery) =>
    delivery.most <= size || least <= size ? lesser(delivery, remainder, values) : delivery.amount,
  );
  return { terms, lower, upper: Infinity };
}

export function lotSizingCuts(compact: ArcFlowModel): Separator {
  return function* (values) {
    for (const tank of compact.problem.tanks) {
      const due = dueAfter(compact, tank);
      const deliveries = compact.queues[tank.port].map(({ services }) => ({
        amount: services[tank.slot].lot,
        made: services[tank.slot].served,
      }));
      for (let last = 0; last < due.length; last++)
        if (due[last] > (due[last - 1] ?? 0) + NEGLIGIBLE)
          yield lotSizingCut(deliveries.slice(0, last + 1), due, values);
    }
  };
}

export function roundingCuts(compact: ArcFlowModel): Separator {
  const sets = compact.problem.tanks.flatMap((tank) =>
    demandsOf(compact, tank).map(({ product, arrivals, quantity }) => ({
      quantity,
      deliveries: arrivals.flatMap((arrival) =>
        compact.fleet.flatMap((route) => {
          const made = route.stops.get(arrival)?.operates.get(product);
          const most = Math.min(route.ship.carries[product], arrival.services[tank.slot].largestLot);
          return made === undefined || most === 0 ? [] : [{ amount: route.lot(arrival, product), made, most }];
        }),
      ),
    })),
  );
  return function* (values) {
    for (const { quantity, deliveries } of sets)
      for (const size of new Set(deliveries.map(({ most }) => most)))
        yield roundingCut(deliveries, quantity, size, values);
  };
}
