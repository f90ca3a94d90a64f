/** The search works on spans: the stages of the tree, with each long one cut into several. */
import type { PortData } from "../../stock/problem.ts";
import { AUTO } from "../../stock/search/habits.ts";
import type { Stage, TreeProblem } from "../stages.ts";

/** A call as the search wishes it. It is never changed, only replaced. */
export interface Stop {
  readonly port: number;
  /** It starts no sooner, unless a tank would run out. */
  readonly time: number;
  /** How long it took when last played. */
  readonly length: number;
  /** By tank of the port: `AUTO`, the most to move, or 0 to pass. */
  readonly amounts: readonly number[];
}

export type Route = readonly Stop[];

export function stopAt({ index, tanks }: PortData, time: number): Stop {
  return { port: index, time, length: tanks[0].setupTime, amounts: tanks.map(() => AUTO) };
}

export function retimed({ port, length, amounts }: Stop, time: number): Stop {
  return { port, time, length, amounts };
}

export function withAmount({ port, time, length, amounts }: Stop, slot: number, amount: number): Stop {
  return { port, time, length, amounts: amounts.with(slot, amount) };
}

/** A stop as it was played. */
export class Step {
  ship = 0;
  position = 0;
  port = 0;
  start = 0;
  end = 0;
  /** By tank of the port. */
  readonly lots: Float64Array;
  readonly limits: Uint8Array;

  constructor(tanks: number) {
    this.lots = new Float64Array(tanks);
    this.limits = new Uint8Array(tanks);
  }
}

export interface Fault {
  /** A tank runs out, a call ends too late, it cannot move its least lot, or the port has no turn left for it. */
  kind: "short" | "late" | "void" | "surplus";
  tank: number;
  /** How many of the span's steps come before it. */
  turn: number;
  time: number;
  amount: number;
}

/** What came of playing a span's routes. */
export class Outcome {
  routes: readonly Route[] = [];
  /** How things stand afterwards. */
  readonly state: Float64Array;
  /** By ship, whether it may sail on before the news. */
  readonly blind: Uint8Array;
  /** The first `turns` are in use. */
  readonly steps: Step[] = [];
  turns = 0;
  readonly faults: Fault[] = [];
  /** Legs and fees, and all other costs. */
  travel = 0;
  handling = 0;
  /** The faults together, in days. */
  violation = 0;

  constructor(stateSize: number, ships: number) {
    this.state = new Float64Array(stateSize);
    this.blind = new Uint8Array(ships);
  }
}

export class Span {
  readonly children: Span[] = [];
  /** The children that are in play. While a plan is being built, the far future is left out or thinned. */
  ahead: Span[] = [];
  /** The index that follows all the spans beneath it. */
  end = 0;
  /** What its costs count for: its chance, and that of any spans left out beside it. 0 if it is not in play. */
  weight = 0;
  /** The price of a day of violation, in typical calls. */
  penalty = 2;
  editable = false;
  /** Whether it must be played again. */
  stale = false;
  /** By ship. */
  routes: readonly Route[];
  /** The routes before the present move, if it has changed them, and whether `spare` is the outcome before it. */
  former: readonly Route[] | undefined = undefined;
  replayed = false;
  outcome: Outcome;
  spare: Outcome;

  constructor(
    readonly index: number,
    readonly stage: Stage,
    readonly parent: Span | undefined,
    readonly from: number,
    readonly until: number,
    outcome: () => Outcome,
  ) {
    this.outcome = outcome();
    this.spare = outcome();
    this.routes = Array.from(this.outcome.blind, () => []);
  }

  /** The port of the ship's first call from this span on, if it is the same in every scenario in play. Otherwise −1. */
  firstPort(ship: number): number {
    return this.routes[ship].length > 0 ? this.routes[ship][0].port : this.heading(ship);
  }

  /** The same for its next call after the span. A caller that has one child's `firstPort` may pass it in. */
  heading(ship: number, known?: Span, knownPort = -1): number {
    let port = -1;
    for (const child of this.ahead) {
      const next = child === known ? knownPort : child.firstPort(ship);
      if (next < 0 || (port >= 0 && next !== port)) return -1;
      port = next;
    }
    return port;
  }

  /** Whether it ends before its stage does, so that there is no news to wait for. */
  get inner(): boolean {
    return this.until < this.stage.until;
  }
}

/** Each span is followed at once by all that lie beneath it. */
export function spansOf(problem: TreeProblem, cycle: number, stateSize: number): Span[] {
  const spans: Span[] = [];
  const outcome = (): Outcome => new Outcome(stateSize, problem.ships.length);
  const grow = (stage: Stage, above: Span | undefined): void => {
    const { from, until } = stage;
    const pieces = Math.max(1, Math.floor((until - from) / cycle));
    const cut = (piece: number): number => (piece === pieces ? until : from + ((until - from) * piece) / pieces);
    const first = spans.length;
    for (let piece = 0; piece < pieces; piece++) {
      const parent = piece === 0 ? above : spans.at(-1);
      spans.push(new Span(spans.length, stage, parent, cut(piece), cut(piece + 1), outcome));
      parent?.children.push(spans.at(-1)!);
    }
    const own = spans.slice(first);
    for (const child of stage.children) grow(child, own.at(-1));
    for (const span of own) span.end = spans.length;
  };
  grow(problem.stages[0], undefined);
  return spans;
}
