import type { Plan, Progress, SolveOptions } from "../src/core.ts";

export type TrialOptions = Pick<SolveOptions, "method" | "timeLimit" | "workers" | "seed">;

/** One solve, in a process or a page of its own. */
export interface Trial {
  plan: Plan;
  /** The cost as it fell. */
  history: Pick<Progress, "seconds" | "cost">[];
  /** The whole process's peak resident memory, with all its workers. */
  megabytes?: number;
}

export interface TrialRequest {
  path: string;
  horizon?: number;
  options: TrialOptions;
}
