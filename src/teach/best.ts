import type { Instance } from "../model/instance.ts";
import type { Schedule } from "../model/plan.ts";
import { settingsOf } from "../solve/options.ts";
import { Board } from "../solve/run/board.ts";
import { Lane } from "../solve/run/lane.ts";
import type { Best } from "./events.ts";

/** Work is limited by steps and never by the clock, so that a lesson is the same on every machine. */
const STEPS = 3000;
const AN_HOUR = 3_600_000;

/** Solves as `auto` does with one worker. `what` names the instance, should it have no plan. */
export async function solveBest(
  instance: Instance,
  what = "this instance",
): Promise<{ best: Best; schedule: Schedule; board: Board }> {
  const board = new Board(instance);
  const settings = settingsOf({ workers: 1, iterations: STEPS }, 1);
  await new Lane().run({ instance, settings, lane: 0, deadline: Date.now() + AN_HOUR }, (news) => board.hear(news));
  if (!board.best) {
    const verdict = board.bound === Infinity ? "There is no plan" : "The solver found no plan in a lesson's time";
    throw new Error(`${verdict} for ${what}, and the lesson needs one.`);
  }
  const { cost, schedule } = board.best;
  return { best: { cost, proved: board.plan("auto", 0, {}).status === "optimal" }, schedule, board };
}
