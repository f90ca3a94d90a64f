import type { Replay } from "../replay.ts";

export interface TreeFindings {
  /** Each node is followed at once by all that lie beneath it. */
  nodes: NodeFindings[];
  /** One for each leaf, in the order of `nodes`. */
  scenarios: ScenarioFindings[];
  /** The scenario whose timelines the replay itself holds. */
  likeliest: string;
}

export interface NodeFindings {
  id: string;
  parent?: string;
  from: number;
  until: number;
  /** Given its parent. */
  probability: number;
  /** Seen from day 0. */
  chance: number;
  /** The rates that the node sets, each beside the tank's own mean rate over the period. */
  rates: { port: string; product: string; rate: number; own: number }[];
}

/** A scenario's own cost, timelines and violations. */
export interface ScenarioFindings extends Pick<Replay, "cost" | "costs" | "ships" | "tanks" | "violations"> {
  id: string;
  chance: number;
  /** The nodes from the root to its leaf. */
  path: string[];
}

export type TreeViolationType = "missing-scenario" | "repeated-scenario" | "unstated" | "outside-node" | "peeking";
