import type { Instance } from "../../model/instance.ts";
import { InputError } from "../../model/input-error.ts";
import { hasCalls, type Plan, type Stats } from "../../model/plan.ts";
import { parseInstance, parsePlan } from "../../io/read.ts";
import { parseLocks } from "../locks.ts";
import { settingsOf, type SolveOptions } from "../options.ts";
import { refuseUnsupported } from "../refusals.ts";
import { Board, type News } from "./board.ts";
import { FOREMAN } from "./crew.ts";
import type { Job } from "./lane.ts";

/** A lane as the pool sees it, wherever it runs. */
export interface LaneHandle {
  /** Rejects if the worker fails to load or crashes. */
  run(job: Job, report: (news: News) => void): Promise<void>;
  hear(news: News): void;
  /** Ends the lane at once. Nothing is asked of it afterwards. */
  close(): void;
}

/** What differs between a page, Node and a plain thread. */
export interface Platform {
  cores: number;
  /** `workers` is how many lanes this solve opens in all. */
  openLane(workers: number): LaneHandle;
}

/** A worker failed. `plan` is the best answer up to then. */
export class SolveError extends Error {
  override readonly name = "SolveError";

  constructor(
    cause: unknown,
    readonly plan: Plan,
  ) {
    super(`The solver failed: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
  }
}

/** How often progress is reported when there is no news, in milliseconds. */
const TICK = 250;

/** How long past the time limit a lane may take to finish its step, in milliseconds. */
const GRACE = 300;

/**
 * How long the first lane may work alone on a first plan, in milliseconds. Workers that start together compete for
 * the cores with each other's compilers, which on two cores doubles the wait for that plan.
 */
const HEAD_START = 1500;

function pooled(all: readonly Stats[]): Stats {
  const total: Stats = { nodes: 0, columns: 0, iterations: 0 };
  for (const [name, value] of all.flatMap((stats) => Object.entries(stats)))
    total[name] = typeof value === "number" ? Number(total[name] ?? 0) + value : value;
  return total;
}

/** Runs a solve on the platform's lanes, passing each one's plans and bounds to the others. */
export async function solveOn(platform: Platform, source: Instance, options: SolveOptions = {}): Promise<Plan> {
  const began = Date.now();
  const instance = parseInstance(source);
  const settings = settingsOf(options, platform.cores);
  refuseUnsupported(instance, settings);
  const locks = options.locks && parseLocks(options.locks, instance, settings.method);
  const { signal, onProgress } = options;
  const seconds = (): number => (Date.now() - began) / 1000;
  const laneStats: Stats[] = [];
  let firstPlanSeconds: number | undefined;
  let improved = false;
  const board = new Board(
    instance,
    ({ schedule }) => {
      if (!schedule) return;
      firstPlanSeconds ??= seconds();
      improved = true;
    },
    locks,
  );
  const answer = (): Plan =>
    board.plan(settings.method, seconds(), { ...pooled(laneStats), ...(board.best && { firstPlanSeconds }) });

  const start = options.start && parsePlan(options.start, instance);
  if (hasCalls(start)) {
    const [broken] = board.offer(start).violations;
    if (broken) throw new InputError({ place: "start", cause: `the plan to improve breaks a rule. ${broken.message}` });
  }
  if (signal?.aborted) return answer();

  const deadline = began + settings.timeLimit * 1000;
  const lanes: LaneHandle[] = [];
  const over = new AbortController();
  let endHeadStart = (): void => {};
  let headStartTimer: ReturnType<typeof setTimeout> | undefined;
  let ticker: ReturnType<typeof setInterval> | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      const publish = (): void => {
        const plan = answer();
        const { cost, bound } = plan;
        const gap =
          cost === undefined || bound === undefined ? undefined : (cost - bound) / Math.max(Math.abs(cost), 1e-9);
        const progress = { seconds: plan.seconds, cost, bound, gap, plan, improved };
        improved = false;
        try {
          onProgress?.(progress);
        } catch (error) {
          reject(error);
        }
      };
      const reportFrom = (lane: number) => (news: News) => {
        if (over.signal.aborted) return;
        if (news.letter) return lanes[news.letter.to].hear(news);
        const { best, bound } = board;
        laneStats[lane] = news.stats ?? laneStats[lane] ?? {};
        board.hear(news);
        const changes = { schedule: board.best === best ? undefined : board.best?.schedule, bound: board.bound };
        if (changes.schedule || board.bound > bound) lanes.forEach((other, i) => i !== lane && other.hear(changes));
        if (board.best) endHeadStart();
        if (improved) publish();
        if (board.closed) resolve();
      };
      signal?.addEventListener("abort", () => resolve(), { signal: over.signal });
      ticker = setInterval(() => (Date.now() >= deadline + GRACE ? resolve() : publish()), TICK);
      const left = (from: number, to: number): void => lanes[to].hear({ letter: { type: "left", from, to } });
      let foremanLeft = false;
      const runLane = async (lane: number): Promise<void> => {
        if (over.signal.aborted) return;
        const handle = platform.openLane(settings.workers);
        lanes[lane] = handle;
        const run = handle.run({ instance, settings, locks, lane, deadline }, reportFrom(lane));
        handle.hear({ schedule: board.best?.schedule, bound: board.bound });
        if (foremanLeft) left(FOREMAN, lane);
        await run;
        if (over.signal.aborted) return;
        if (lane !== FOREMAN) return left(lane, FOREMAN);
        foremanLeft = true;
        lanes.forEach((_, other) => other !== lane && left(lane, other));
      };
      const first = runLane(0);
      const headStart = new Promise<void>((passed) => {
        endHeadStart = passed;
        if (board.best) passed();
        else headStartTimer = setTimeout(passed, Math.min(HEAD_START, 100 * settings.timeLimit));
      });
      const others = Promise.race([first, headStart]).then(() =>
        Promise.all(Array.from({ length: settings.workers - 1 }, (_, i) => runLane(i + 1))),
      );
      const runs = [first, others];
      Promise.all(runs).then(
        () => resolve(),
        (error: unknown) => reject(new SolveError(error, answer())),
      );
    });
  } finally {
    over.abort();
    clearInterval(ticker);
    clearTimeout(headStartTimer);
    for (const lane of lanes) lane.close();
  }
  return answer();
}
