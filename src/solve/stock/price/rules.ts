/** Branching decisions, and what a node's decisions together allow. */
import type { Bounds } from "../../../lp/propagate.ts";
import type { Range } from "../../engine/ranges.ts";
import { pumpTime, shortestCall } from "../problem.ts";
import type { Arrival, ArrivalModel } from "../arrivals.ts";
import type { StockColumn } from "./columns.ts";

/** Stands for the ship's starting position in a leg. */
export const ORIGIN = -1;

/** Arrivals are named by index. `holds` says whether the statement is made true, or false. */
export type Decision =
  | Range
  /** A range on a variable of the flow relaxation. See `FlowScreen`. */
  | { type: "count"; range: Range }
  | { type: "caller"; ship: number; arrival: number; holds: boolean }
  | { type: "leg"; ship: number; from: number; to: number; holds: boolean }
  /** If true, the compartment leaves the arrival with that product or empty. If false, not with that product. */
  | { type: "stowage"; ship: number; arrival: number; hold: number; product: number; holds: boolean };

export interface TimeWindow {
  earliestStart: number;
  latestStart: number;
  earliestEnd: number;
  latestEnd: number;
  /** The least time from start to end. */
  length: number;
}

export const Serving = { Free: 0, Never: 1, Always: 2 } as const;

/** The arrivals that a decision needs to be used. */
export function arrivalsUsedBy(decision: Decision): number[] {
  if (decision.type === "caller" && decision.holds) return [decision.arrival];
  return decision.type === "leg" && decision.holds
    ? [decision.from, decision.to].filter((arrival) => arrival !== ORIGIN)
    : [];
}

export class Rules {
  /** By arrival: its times if it is used. */
  readonly windows: TimeWindow[];
  /** By arrival and tank of its port. */
  readonly serving: number[][];
  /** By ship and arrival. */
  readonly mayCall: boolean[][];
  /** By arrival: the only ship that may take it, or −1. */
  readonly onlyCaller: number[];
  /** By arrival. */
  readonly required: boolean[];
  private readonly barredLegs = new Set<number>();
  private readonly stowages: Extract<Decision, { type: "stowage" }>[] = [];

  /** `bounds` must already reflect the decisions. */
  constructor(
    private readonly master: ArrivalModel,
    bounds: Bounds,
    decisions: readonly Decision[],
    /** Whether the ship may sail from the one port to the other at all. */
    private readonly mayCross: (ship: number, from: number, to: number) => boolean,
  ) {
    const { arrivals, problem } = master;
    const { lower, upper } = bounds;
    this.serving = arrivals.map(({ services }) =>
      services.map(({ served }) =>
        upper[served] === 0 ? Serving.Never : lower[served] === 1 ? Serving.Always : Serving.Free,
      ),
    );
    this.required = arrivals.map(({ used }) => lower[used] === 1);
    this.windows = [];
    for (const arrival of arrivals) this.windows.push(this.windowOf(arrival, bounds));
    this.mayCall = problem.ships.map(({ ports }) =>
      arrivals.map(({ port, used }) => upper[used] > 0 && ports.includes(port.index)),
    );
    for (const decision of decisions) this.apply(decision);
    this.onlyCaller = arrivals.map(({ index }) => {
      const callers = problem.ships.filter((ship) => this.mayCall[ship.index][index]);
      return callers.length === 1 ? callers[0].index : -1;
    });
  }

  private windowOf({ index, port, turn, start, end, services }: Arrival, { lower, upper }: Bounds): TimeWindow {
    const previous = turn > 0 ? this.master.arrivals[index - 1] : undefined;
    const times = services
      .filter(({ served }) => lower[served] === 1)
      .map(({ tank, total }) =>
        pumpTime(
          tank,
          Math.max(tank.minLot, lower[total] - (previous ? upper[previous.services[tank.slot].total] : 0)),
        ),
      );
    const length = Math.max(
      shortestCall(port),
      port.parallel ? Math.max(0, ...times) : times.reduce((sum, time) => sum + time, 0),
    );
    const earliestStart = Math.max(lower[start], previous ? this.windows[index - 1].earliestEnd + port.gap : 0);
    // The extra moment keeps rounding from closing a window that is a single point.
    const latestEnd = upper[end] + 1e-7;
    const latestStart = Math.min(upper[start] + 1e-7, latestEnd - length);
    return { earliestStart, latestStart, earliestEnd: Math.max(lower[end], earliestStart + length), latestEnd, length };
  }

  private legKey(ship: number, from: number, to: number): number {
    const size = this.master.arrivals.length + 1;
    return (ship * size + from + 1) * size + to;
  }

  private apply(decision: Decision): void {
    if (decision.type === "range" || decision.type === "count") return;
    if (decision.type === "stowage") return void this.stowages.push(decision);
    const { ship, holds } = decision;
    for (const arrival of arrivalsUsedBy(decision))
      this.mayCall.forEach((may, other) => (may[arrival] &&= other === ship));
    if (decision.type === "caller") this.mayCall[ship][decision.arrival] &&= holds;
    else if (!holds) this.barredLegs.add(this.legKey(ship, decision.from, decision.to));
    else
      for (let other = ORIGIN; other < this.master.arrivals.length; other++) {
        if (other !== decision.from) this.barredLegs.add(this.legKey(ship, other, decision.to));
        if (other !== decision.to && other !== ORIGIN) this.barredLegs.add(this.legKey(ship, decision.from, other));
      }
  }

  maySail(ship: number, from: number, to: number): boolean {
    const { arrivals, problem } = this.master;
    const port = from === ORIGIN ? problem.ships[ship].startPort : arrivals[from].port.index;
    return (
      this.mayCall[ship][to] &&
      this.mayCross(ship, port, arrivals[to].port.index) &&
      !this.barredLegs.has(this.legKey(ship, from, to))
    );
  }

  /** Whether any decision is about the ship's stowage at the arrival. */
  restrictsStowage(ship: number, arrival: number): boolean {
    return this.stowages.some((rule) => rule.ship === ship && rule.arrival === arrival);
  }

  mayStow(ship: number, arrival: number, hold: number, product: number): boolean {
    return this.stowages.every(
      (rule) =>
        rule.ship !== ship ||
        rule.arrival !== arrival ||
        rule.hold !== hold ||
        (rule.product === product) === rule.holds,
    );
  }

  /** Whether a ship's or a compartment's schedule keeps the decisions. */
  allows({ ship, stays }: StockColumn): boolean {
    return stays.every(({ arrival: { index }, start, end, served, moves, stowage }, i) => {
      const window = this.windows[index];
      return (
        this.maySail(ship, i > 0 ? stays[i - 1].arrival.index : ORIGIN, index) &&
        start >= window.earliestStart - 1e-6 &&
        start <= window.latestStart + 1e-6 &&
        end >= Math.max(window.earliestEnd, start + window.length) - 1e-6 &&
        end <= window.latestEnd + 1e-6 &&
        served.every((slot) => this.serving[index][slot] !== Serving.Never) &&
        moves.every(({ slot }) => this.serving[index][slot] !== Serving.Never) &&
        stowage.every(({ hold, product }) => this.mayStow(ship, index, hold, product))
      );
    });
  }
}
