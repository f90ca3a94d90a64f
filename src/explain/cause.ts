import { shown } from "../check/replay.ts";
import type { InstanceBase } from "../model/base.ts";

/** A kind of limit that can be lifted, to see whether it is to blame. */
export type Limit =
  | "locks"
  | "compartments"
  | "calls"
  | "slots"
  | "lots"
  | "hours"
  | "end-min"
  | "ship-ports"
  | "windows"
  | "drafts"
  | "voyages"
  | "fleet";

/** A reason why there is no plan. A tank is named by `port` and `product`. */
export interface Cause {
  /**
   * `limit`: a plan was found with `limits` lifted. `time`: one was found that needs none lifted.
   * `shortage`: where the plan with the least shortage falls short.
   * Each of the others proves by itself that there is no plan.
   */
  type:
    | "too-late"
    | "no-ship"
    | "too-little"
    | "lot-too-large"
    | "compartments"
    | "no-supply"
    | "order"
    | "limit"
    | "time"
    | "shortage";
  message: string;
  port?: string;
  product?: string;
  order?: string;
  scenario?: string;
  day?: number;
  /** The shortfall, or for a supply tank the overflow. */
  amount?: number;
  limits?: Limit[];
}

export const quantityOf = ({ units }: Pick<InstanceBase, "units">, figure: number): string =>
  units?.quantity ? `${shown(figure)} ${units.quantity}` : shown(figure);

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export const listed = (names: readonly string[]): string => new Intl.ListFormat("en-GB").format(names);
