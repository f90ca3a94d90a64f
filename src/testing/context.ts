import { loadLpSolver } from "../lp/highs.ts";
import type { Instance } from "../model/instance.ts";
import { settingsOf, type SolveOptions } from "../solve/options.ts";
import { Board } from "../solve/run/board.ts";
import { Crew } from "../solve/run/crew.ts";
import { type Context, finish, type Task } from "../solve/task.ts";

/** Runs one task to its end on an empty board, with no help from search and no clock. */
export async function runAlone(instance: Instance, task: Task, options: SolveOptions = {}): Promise<Board> {
  const board = new Board(instance);
  const settings = settingsOf(options, 1);
  const context: Context = {
    settings,
    seed: settings.seed,
    lp: await loadLpSolver(),
    board,
    crew: new Crew(),
    spent: () => 0,
    secondsLeft: () => 1000,
    start() {
      throw new Error("This task is to run alone.");
    },
  };
  finish(task(context));
  return board;
}
