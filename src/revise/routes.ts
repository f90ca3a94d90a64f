/** The calls of a stock or cargo plan, in the form that is edited. */
import type { Replay } from "../check/replay.ts";
import type { Voyaging } from "../model/distances.ts";
import type { Instance } from "../model/instance.ts";
import type { Call, StockSchedule } from "../model/plan.ts";

/** One route for every ship, in the instance's order. */
export type Routes = StockSchedule["ships"];

/** A call, by the position of its ship and its position in that ship's route. */
export interface CallPlace {
  ship: number;
  index: number;
}

/** Whether a plan for the instance is one route a ship, in continuous time. */
export const hasRoutes = (instance: Instance): instance is Voyaging =>
  instance.kind === "cargo" || (instance.kind !== "mirplib" && !instance.demandTree);

/** The calls as the checker read them, so without whatever names a ship, port or tank that is gone. */
export const routesOf = ({ ships }: Replay): Routes =>
  ships.map(({ id, calls }) => ({
    id,
    calls: calls.map(({ port, order, start, operations }): Call => ({
      port,
      ...(order !== undefined && { order }),
      start,
      operations: operations.map(({ product, quantity, compartment }) => ({
        product,
        quantity,
        ...(compartment !== undefined && { compartment }),
      })),
    })),
  }));

/** A call's total of each product. */
export function lotsOf({ operations }: Pick<Call, "operations">): Map<string, number> {
  const lots = new Map<string, number>();
  for (const { product, quantity } of operations) lots.set(product, (lots.get(product) ?? 0) + quantity);
  return lots;
}
