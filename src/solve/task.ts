import type { LpSolver } from "../lp/highs.ts";
import type { Settings } from "./options.ts";
import type { Board } from "./run/board.ts";
import type { Crew } from "./run/crew.ts";

/**
 * Work that yields after each step of a few milliseconds, so that its worker can hear news, take turns with
 * another task, or stop. It is stopped by `return()`, so it frees what it holds in a `finally`.
 */
export type Steps<Result = void> = Generator<void, Result, void>;

/** Does all the steps at once, where the work is small or nothing else is waiting. */
export function finish<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

export interface Context {
  readonly settings: Settings;
  /** Differs from worker to worker. */
  readonly seed: number;
  readonly lp: LpSolver;
  /** Takes the task's plans and bounds, and shows it the best from all workers. */
  readonly board: Board;
  /** Spreads pieces of work over the workers. */
  readonly crew: Crew;
  /** How much of the run is over, from 0 to 1. A task reads no other clock, so that a run can repeat exactly. */
  spent(): number;
  /** For work that cannot be cut into steps, such as a whole MIP. */
  secondsLeft(): number;
  /** Adds a task to this worker. `share` is its weight as they take turns, where the others have 1. */
  start(task: Task, share?: () => number): void;
}

export type Task = (context: Context) => Steps;
