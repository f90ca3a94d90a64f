import type { Replay } from "../src/check/replay.ts";
import type { Instance } from "../src/model/instance.ts";
import { hasCalls } from "../src/model/plan.ts";
import type { StockInstance } from "../src/model/stock.ts";
import type { Work } from "./work.ts";

export interface Checked {
  work: Work;
  replay: Replay;
}

const MOST_UNDOS = 100;

/** Whether the solver can keep some calls of a plan for this instance, and plan the rest. */
export const takesLocks = (instance: Instance): instance is StockInstance =>
  instance.kind !== "mirplib" && instance.kind !== "cargo" && !instance.demandTree && !instance.delays;

/** The other plans that the user can go back to, or compare with. */
export class Revisions {
  /** Earlier and undone plans for the same data, the nearest last. */
  past: Work[] = [];
  future: Work[] = [];
  /** The plan before the latest solve, change of data or run of edits. */
  previous?: Checked;
  /** The plan that the user has set aside to compare with. It stays when other work is opened. */
  kept?: Checked;

  /** Takes note that one work gives way to the next. */
  leave(left: Checked, next: Work): void {
    const { instance, plan, planSource } = left.work;
    this.past = next.instance === instance ? [...this.past, left.work].slice(-MOST_UNDOS) : [];
    this.future = [];
    const goesOn = planSource === "stale" || (planSource === "hand" && next.planSource === "hand");
    if (hasCalls(plan) && !(goesOn && this.previous)) this.previous = left;
  }

  /** Gives the work that is one step back or forward from the current one, if there is any. */
  step(current: Work, back: boolean): Work | undefined {
    const [from, to] = back ? [this.past, this.future] : [this.future, this.past];
    if (from.length > 0) to.push(current);
    return from.pop();
  }

  forget(): void {
    [this.past, this.future, this.previous] = [[], [], undefined];
  }
}
