import { loadLpSolver } from "../../lp/highs.ts";
import type { Instance } from "../../model/instance.ts";
import { tasksFor } from "../methods.ts";
import type { Locks, Settings } from "../options.ts";
import type { Context, Steps } from "../task.ts";
import { Board, type News } from "./board.ts";
import { Crew } from "./crew.ts";

/** One worker's share of a solve. */
export interface Job {
  instance: Instance;
  settings: Settings;
  locks?: Locks;
  /** Which worker this is, from 0. */
  lane: number;
  /** When to stop, on the clock of `Date.now()`, which all threads share. */
  deadline: number;
}

/** How long a lane works before it lets messages in, in milliseconds. */
const SLICE = 20;

/** How often it reports its counters, in milliseconds. */
const REPORT_EVERY = 200;

/** Lets the event loop turn. A timer would be slowed down in a background tab. */
function breathe(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

/** Runs a job's tasks by turns, in a worker or in the caller's own thread. */
export class Lane {
  private board?: Board;
  private crew?: Crew;
  /** Lets the tasks that wait for a letter go on. */
  private wake = (): void => {};
  private stopped = false;

  /** Resolves when the tasks have ended, the gap has closed, or a limit is reached. */
  async run({ instance, settings, locks, lane, deadline }: Job, report: (news: News) => void): Promise<void> {
    this.stopped = false;
    let lastReport = 0;
    const board: Board = new Board(
      instance,
      (news) => {
        // A bound creeps up at every node, so it is passed on only so often.
        if (news.schedule || news.nearest) report({ ...news, stats: board.stats });
        else if (Date.now() - lastReport >= REPORT_EVERY) reportState();
      },
      locks,
    );
    const reportState = (): void => {
      lastReport = Date.now();
      report({ bound: board.bound, stats: board.stats });
    };
    this.board = board;
    const crew = (this.crew = new Crew(lane, (letter) => report({ letter })));
    const lp = await loadLpSolver();

    const { iterations } = settings;
    const began = Date.now();
    let steps = 0;
    const spent = (): number =>
      Math.min(1, iterations ? steps / iterations : (Date.now() - began) / (deadline - began));
    const secondsLeft = (): number => (deadline - Date.now()) / 1000;
    let running: { steps: Steps; share: () => number; used: number; asleep?: boolean }[] = [];
    let rouse = (): void => {};
    this.wake = () => {
      for (const task of running) task.asleep = false;
      rouse();
    };
    const start: Context["start"] = (task, share = () => 1) => {
      running.push({ steps: task(context), share, used: running[0]?.used ?? 0 });
    };
    const context: Context = {
      settings,
      seed: settings.seed + 7919 * lane,
      lp,
      board,
      crew,
      spent,
      secondsLeft,
      start,
    };
    for (const task of tasksFor(instance, settings, lane)) start(task);
    try {
      let lastBreath = performance.now();
      while (running.length > 0 && !board.closed && !this.stopped && Date.now() < deadline && steps !== iterations) {
        const awake = running.filter(({ asleep }) => !asleep);
        if (awake.length === 0) {
          const timer = setTimeout(() => rouse(), REPORT_EVERY);
          await new Promise<void>((resolve) => (rouse = resolve));
          clearTimeout(timer);
          continue;
        }
        const turn = awake.reduce((a, b) => (b.used < a.used ? b : a));
        const before = performance.now();
        if (turn.steps.next().done) running = running.filter((other) => other !== turn);
        const now = performance.now();
        turn.used += (iterations ? 1 : now - before) / turn.share();
        turn.asleep = crew.waiting;
        if (!crew.waiting) steps++;
        crew.waiting = false;
        // A task that sleeps on a letter should not wait a whole slice for it.
        if (now - lastBreath < (awake.length < running.length ? 1 : SLICE)) continue;
        if (Date.now() - lastReport >= REPORT_EVERY) reportState();
        await breathe();
        lastBreath = performance.now();
      }
    } finally {
      for (const { steps: rest } of running) rest.return();
      reportState();
    }
  }

  /** Takes another worker's plan, bound or letter. */
  hear(news: News): void {
    this.board?.hear(news);
    if (!news.letter) return;
    this.crew?.hear(news.letter);
    this.wake();
  }

  stop(): void {
    this.stopped = true;
    this.wake();
  }
}
