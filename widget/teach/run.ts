import { wrap } from "comlink";
import { replayPlan } from "../../src/check/check.ts";
import type { Replay } from "../../src/check/replay.ts";
import type { Instance } from "../../src/model/instance.ts";
import type { StockInstance } from "../../src/model/stock.ts";
import type { Traces } from "../../src/teach/events.ts";
import { type LessonId, misfit } from "../../src/teach/lessons.ts";
import type { traceLesson } from "../../src/teach/trace.ts";
import { loadRuntime, startWorker } from "../bridge.ts";
import { messageOf } from "../errors.ts";
import { estimateAhead } from "../seas.ts";

/** One lesson on one instance, which the solver works through in a worker of its own. */
export class LessonRun {
  result?: { trace: Traces[LessonId]; instance: StockInstance; idle: Replay };
  /** Why there will be no result. */
  refusal?: string;
  private stopped = false;
  private terminate?: () => void;

  constructor(
    readonly lesson: LessonId,
    readonly instance: Instance,
    settled: () => void,
  ) {
    this.refusal = misfit(lesson, instance);
    if (this.refusal) return;
    void this.solve(instance as StockInstance)
      .catch((error: unknown) => (this.refusal = messageOf(error)))
      .then(() => {
        this.stop();
        settled();
      });
  }

  private async solve(instance: StockInstance): Promise<void> {
    const runtime = await loadRuntime();
    if (this.stopped) return;
    const { endpoint, failure, terminate } = startWorker(runtime, "lesson");
    this.terminate = terminate;
    const solving = Promise.race([wrap<typeof traceLesson>(endpoint)(this.lesson, instance), failure]);
    const [trace] = await Promise.all([solving, estimateAhead(instance)]);
    this.result = { trace, instance, idle: replayPlan(instance, {}) };
  }

  stop(): void {
    this.stopped = true;
    this.terminate?.();
  }
}
