import type { LpSolver } from "../lp/highs.ts";
import type { Settings } from "./options.ts";
import type { Board } from "./run/board.ts";

/**
 * Work that yields after each step of a few milliseconds, so that its worker can hear news, take turns with
 * another task, or stop. It is stopped by `return()`, so it frees what it holds in a `finally`.
 */
export type Steps<Result = void> = Generator<void, Result, void>;

export interface Context {
  readonly settings: Settings;
  /** Differs from worker to worker. */
  readonly seed: number;
  readonly lp: LpSolver;
  /** Takes the task's plans and bounds, and shows it the best from all workers. */
  readonly board: Board;
  /** How much of the run is over, from 0 to 1. A task reads no other clock, so that a run can repeat exactly. */
  spent(): number;
}

export type Task = (context: Context) => Steps;
