/** The rows that tie the ships' routes to the master's arrivals. */
import { scaled, type Terms } from "../../../lp/model.ts";
import { type ShipData, typicalCallCost } from "../problem.ts";
import type { ArrivalModel } from "../arrivals.ts";
import type { Entries, Stay } from "./columns.ts";

/** Makes link rows, each of which compares the columns' sum with some of the master's own variables. */
export class Links {
  readonly rows: { row: number; penalty: number }[] = [];
  private readonly scale: number;

  constructor(private readonly master: ArrivalModel) {
    this.scale = 10 * typicalCallCost(master.problem);
  }

  /** `unit` is how far the row may be missed for the price of ten calls, which is seldom worth paying. */
  add(relation: "=" | "≤" | "≥", terms: Terms, constant = 0, unit = 1): number {
    const row = this.master.model.between(
      scaled(terms, -1),
      relation === "≤" ? -Infinity : constant,
      relation === "≥" ? Infinity : constant,
    );
    this.rows.push({ row, penalty: this.scale / unit });
    return row;
  }

  /** Columns count times from the horizon, so that one that skips an arrival has no entry for it. */
  addTime(relation: "=" | "≤" | "≥", variable: number): number {
    const { horizon } = this.master.problem;
    return this.add(relation, [[variable, 1]], -horizon, 0.1 * horizon);
  }
}

export interface RoutePrices {
  /** By port and port. */
  legs: number[][];
  /** By arrival: for taking it, and for each day after the horizon that it starts and ends. */
  arrivals: { fixed: number; start: number; end: number }[];
}

export interface Count {
  variable: number;
  row: number;
}

export class RouteLinks {
  /** Rows, by arrival. A ship is in port from no later than the arrival's start until no sooner than its end. */
  readonly used: number[];
  readonly start: number[];
  readonly end: number[];
  /** Rows, by arrival and tank of its port. */
  readonly lot: number[][];
  /** Variables to branch on. By ship and port, its calls. By ship, port and port, its legs. */
  readonly calls: Count[][] = [];
  readonly legs: (Count | undefined)[][][] = [];

  constructor(
    private readonly master: ArrivalModel,
    links: Links,
  ) {
    const { arrivals, queues, problem, model } = master;
    this.used = arrivals.map(({ used }) => links.add("=", [[used, 1]]));
    this.start = arrivals.map(({ start }) => links.addTime("≤", start));
    this.end = arrivals.map(({ end }) => links.addTime("≥", end));
    this.lot = arrivals.map(({ services }) =>
      services.map(({ lot, largestLot }) => links.add("=", lot, 0, 0.3 * largestLot || 1)),
    );

    // Within a frame of fixed legs there is nothing left to count.
    const counted = (most: number): Count => {
      const variable = model.integerVariable(0, most);
      return { variable, row: links.add("=", [[variable, 1]]) };
    };
    for (const { ports, startPort } of master.frame.legs ? [] : problem.ships) {
      const sails = (from: number, to: number): boolean =>
        from !== to && ports.includes(to) && (from === startPort || ports.includes(from));
      if (problem.ships.length > 1) this.calls.push(queues.map(({ length }) => counted(length)));
      this.legs.push(
        queues.map((_, from) => queues.map(({ length }, to) => (sails(from, to) ? counted(length) : undefined))),
      );
    }
  }

  /** The counting rows that a leg, and the call that ends it, enter. */
  private countsOf({ index }: ShipData, from: number, to: number): number[] {
    return [this.calls[index]?.[to], this.legs[index]?.[from][to]].flatMap((count) => (count ? [count.row] : []));
  }

  /** What each part of a route adds to a column's price. It mirrors `enterRoute`. */
  prices(ship: ShipData, duals: Float64Array): RoutePrices {
    return {
      legs: ship.days.map((row, from) =>
        row.map((days, to) =>
          this.countsOf(ship, from, to).reduce((price, count) => price - duals[count], ship.sailCost * days),
        ),
      ),
      arrivals: this.used.map((used, a) => ({
        fixed: -duals[used],
        start: -duals[this.start[a]],
        end: -duals[this.end[a]],
      })),
    };
  }

  /** Enters a route and its times, and returns its cost. */
  enterRoute(entries: Entries, ship: ShipData, stays: readonly Stay[]): number {
    const { horizon } = this.master.problem;
    let cost = 0;
    let from = ship.startPort;
    for (const { arrival, start, end } of stays) {
      entries.add(this.used[arrival.index], 1);
      entries.add(this.start[arrival.index], start - horizon);
      entries.add(this.end[arrival.index], end - horizon);
      for (const row of this.countsOf(ship, from, arrival.port.index)) entries.add(row, 1);
      cost += ship.sailCost * ship.days[from][arrival.port.index];
      from = arrival.port.index;
    }
    return cost;
  }

  enterCargo(entries: Entries, stays: readonly Stay[]): void {
    for (const { arrival, moves } of stays)
      for (const { slot, quantity } of moves) entries.add(this.lot[arrival.index][slot], quantity);
  }
}
