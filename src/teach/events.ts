/** What the solver did in each lesson, as plain data under the instance's own names. Calls are numbered from 1. */
import type { Replay, ShipTimeline, TankRisk, TankTimeline } from "../check/replay.ts";

/** The best plan that `auto` finds with a fixed amount of work. */
export interface Best {
  cost: number;
  proved: boolean;
}

/** What the lessons on numbered calls share. */
export interface Setting {
  best: Best;
  /** Limits on calls that are the solver's own, and not the instance's. The bounds hold within them. */
  ownLimits: { port: string; calls: number }[];
}

export interface BeatTrace {
  best: Best;
  /** The solver's plan with no calls, with its first, with its first two, and so on. */
  stages: { replay: Replay; added?: { ship: number; call: number } }[];
}

/** A column: one ship's whole schedule. Columns are numbered from 1 as they are first met. */
export interface Route {
  number: number;
  ship: number;
  cost: number;
  /** A quantity is positive where it is loaded. */
  visits: { port: string; call: number; start: number; moves: { product: string; quantity: number }[] }[];
}

export type Mix = { route: Route; weight: number }[];

/** The duals of one numbered call: what the master pays for making it, and at each tank for serving it and per unit. */
export interface CallPrices {
  port: string;
  call: number;
  price: number;
  tanks: { product: string; service: number; perUnit: number }[];
}

export interface Offer {
  route: Route;
  /** What the duals pay for the column. Its cost less all these is its reduced cost. */
  earns: { calls: number; cargo: number; times: number; legs: number; ship: number };
  reducedCost: number;
}

export interface Round {
  /** The master's optimum, and how much of it is the penalty for rows that the columns miss. */
  objective: number;
  penalty: number;
  mix: Mix;
  prices: CallPrices[];
  /** Left out of a last round, where the master has met the bound. The best offer is the first. */
  pricing?: { offers: Offer[]; bound: number };
}

export interface ColumnsTrace extends Setting {
  rounds: Round[];
  /** The root's bound. Unless it is `finished`, more rounds would raise it. */
  bound: number;
  finished: boolean;
}

/** A straight part of a cost function. The last one runs level to the horizon. */
export interface Stretch {
  from: number;
  until: number;
  first: number;
  last: number;
}

export interface NetworkNode {
  column: number;
  row: number;
  /** The least cost of coming here by each time. */
  costs: Stretch[];
}

/** A network as de Mare draws it: a node is the start of a call, and the last column is the end. */
export interface Network {
  /** The round of column generation whose prices these are. */
  round: number;
  columns: { port?: string; call?: number }[];
  rows: { product?: string; quantity: number }[];
  nodes: NetworkNode[];
  arcs: [from: number, to: number][];
  /** The cheapest path, with the time at each node. */
  path: { node: number; time: number }[];
  cost: number;
  /** The dual of the block's convexity row. */
  threshold: number;
  /** By column but the first and last: what a path is charged for each unit moved, and for each day of delay. */
  prices: { perUnit: { product: string; price: number }[]; start: number; end: number }[];
}

export interface PricingTrace {
  tank?: Network & { port: string; product: string };
  compartment?: Network & { ship: string; compartment?: string; capacity: number };
}

/** What a node is split on. `value` is what its solution makes of that. */
export interface Question {
  subject: string;
  brief: string;
  value: number;
  answers: [string, string];
}

export interface TreeNode {
  /** In the order in which the nodes were taken, from 0, and which of its answers leads here. */
  parent?: { node: number; side: number };
  fate: "split" | "plan" | "bound" | "infeasible" | "dropped" | "stuck";
  bound: number;
  mix: Mix;
  question?: Question;
  /** Once the node is done with: the cheapest plan's cost, and the bound on the whole tree. */
  incumbent?: number;
  proved: number;
}

export interface BranchingTrace extends Setting {
  /** The first nodes only, if there are many. */
  nodes: TreeNode[];
  end: { nodes: number; incumbent?: number; proved: number; closed: boolean };
}

export interface Relaxation {
  model: "plain" | "arc-load" | "arc-load-flow" | "cuts" | "columns";
  bound: number;
  variables: number;
  rows: number;
  /** Cuts that were kept, or columns that were generated. */
  added: number;
  /** Whether the lesson stopped before the bound was at its highest. */
  unfinished?: boolean;
}

export interface FormulationsTrace extends Setting {
  relaxations: Relaxation[];
}

/** How a plan fares in one future. A `shortage` is a quantity.  */
export interface Outcome {
  ships: ShipTimeline[];
  tanks: TankTimeline[];
  cost: number;
  shortage: number;
}

export type Both<T> = { cheapest: T; hedged: T };

export interface DelaysTrace {
  against: "delays";
  /** Whether the instance states no delays, so that the usual ones stand in. */
  assumed: boolean;
  shortageCost: number;
  plans: Both<Best & { replay: Replay; risks: TankRisk[]; chance: number }>;
  weather: (Both<Outcome> & { probability: number; factor: number })[];
  scenarios: number;
  congested: boolean;
}

export interface DemandsTrace {
  against: "demands";
  plans: Both<Best & { replay: Replay }>;
  futures: (Both<Outcome> & { id: string; chance: number })[];
}

export interface Traces {
  beat: BeatTrace;
  columns: ColumnsTrace;
  pricing: PricingTrace;
  branching: BranchingTrace;
  formulations: FormulationsTrace;
  certainty: DelaysTrace | DemandsTrace;
}
