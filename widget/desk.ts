import { replayPlan } from "../src/check/check.ts";
import type { Replay } from "../src/check/replay.ts";
import { asChecked, decisionsOf } from "../src/revise/recheck.ts";
import { InputError } from "../src/model/input-error.ts";
import { type Instance, instanceNotices } from "../src/model/instance.ts";
import { hasCalls, type Plan } from "../src/model/plan.ts";
import type { Progress, SolveOptions } from "../src/solve/options.ts";
import { SolveError } from "../src/solve/run/pool.ts";
import { solveInWorkers } from "./bridge.ts";
import { messageOf, refusal } from "./errors.ts";
import type { Emit } from "./events.ts";
import type { Work } from "./work.ts";

/** Better plans can come by the hundred, so they are drawn at most this often, in milliseconds. */
const REDRAW_EVERY = 200;

export interface Run {
  stopper: AbortController;
  timeLimit?: number;
  progress?: Progress;
}

/** The state of one planner: its work, the solve that is under way, and the last failure. */
export class Desk {
  work?: Work;
  notices: string[] = [];
  run?: Run;
  failure?: { title: string; message: string };
  /** Work that is on its way. It never rejects. */
  loading?: Promise<void>;
  /** Counts the instances that were opened or begun. Edits leave it as it is. */
  opened = 0;
  private replayed?: { instance: Work["instance"]; calls: unknown; replay: Replay };
  private lastRedraw = 0;

  constructor(
    readonly redraw: () => void,
    private readonly emit: Emit,
  ) {}

  /** The checker's account of the work. It stays the same object for as long as the calls do. */
  get replay(): Replay | undefined {
    if (!this.work) return undefined;
    const { instance, plan = {} as Partial<Plan> } = this.work;
    const calls = plan.ships ?? plan.scenarios;
    if (this.replayed?.instance !== instance || this.replayed.calls !== calls)
      this.replayed = { instance, calls, replay: replayPlan(instance, plan) };
    return this.replayed.replay;
  }

  /** The plan that is shown, if it has calls and they keep every rule. */
  get validPlan(): Plan | undefined {
    return hasCalls(this.work?.plan) && this.replay?.violations.length === 0 ? this.work.plan : undefined;
  }

  /** Shows what `read` gives, unless something else is opened first. If it fails, the work stays as it was. */
  open(read: () => Work | Promise<Work>): Promise<void> {
    const refuse = (error: unknown): void => this.fail("This could not be opened", error);
    try {
      const work = read();
      if (!(work instanceof Promise)) return Promise.resolve(this.show(work));
      const ifLatest =
        <T>(settle: (outcome: T) => void) =>
        (outcome: T): void => {
          if (this.loading !== loading) return;
          this.loading = undefined;
          settle(outcome);
        };
      const loading: Promise<void> = work.then(
        ifLatest((loaded) => this.show(loaded)),
        ifLatest(refuse),
      );
      this.loading = loading;
      this.redraw();
      return loading;
    } catch (error) {
      return Promise.resolve(refuse(error));
    }
  }

  /** Puts the work away, for a new instance to be typed in. */
  clear(): void {
    this.stop();
    this.work = this.run = this.loading = this.failure = undefined;
    this.notices = [];
    this.opened++;
    this.redraw();
  }

  /** Takes edited data. A plan is kept, as a stale one. The first valid data after `clear` is new work. */
  editData(instance: Instance, plan = this.work?.plan): void {
    if (!this.work) return this.show({ instance }, this.opened);
    this.notices = instanceNotices(instance);
    const planSource = this.work.planSource === "hand" ? "hand" : "stale";
    this.change(hasCalls(plan) ? { instance, plan: decisionsOf(plan), planSource } : { instance });
  }

  private change(work: Work): void {
    this.stop();
    this.run = this.loading = this.failure = undefined;
    this.work = work;
    const replay = this.replay!;
    work.plan &&= asChecked(work.plan, replay);
    this.redraw();
    this.emit("ullage-change", { instance: work.instance, plan: work.plan, replay });
  }

  private show(work: Work, opened = this.opened + 1): void {
    const { instance, example } = work;
    const isNew = instance !== this.work?.instance;
    this.stop();
    this.run = this.loading = this.failure = undefined;
    this.work = work;
    this.redraw();
    if (isNew) {
      this.opened = opened;
      this.notices = instanceNotices(instance);
      this.emit("ullage-load", { instance, example });
    }
    // A listener may have opened something else by now.
    if (this.work === work) this.announcePlan();
  }

  private announcePlan(): void {
    const { plan, planSource = "host" } = this.work!;
    if (plan) this.emit("ullage-plan", { plan, source: planSource, replay: this.replay! });
  }

  fail(title: string, error: unknown): void {
    const message = messageOf(error);
    this.failure = { title, message };
    this.redraw();
    this.emit("ullage-error", { message, problems: error instanceof InputError ? error.problems : [], error });
  }

  dismissFailure(): void {
    this.failure = undefined;
    this.redraw();
  }

  /** Takes the solver's answer, but never gives up a valid plan for none. */
  private adopt(plan: Plan): void {
    if (hasCalls(plan) || !this.validPlan) this.work = { instance: this.work!.instance, plan, planSource: "solver" };
  }

  private hear(run: Run, progress: Progress): void {
    run.progress = progress;
    if (hasCalls(progress.plan)) this.adopt(progress.plan);
    if (!progress.improved || performance.now() - this.lastRedraw >= REDRAW_EVERY) {
      this.lastRedraw = performance.now();
      this.redraw();
    }
    this.emit("ullage-progress", progress);
  }

  /** Solves the work, and ends any earlier solve. A failure is shown as well as thrown. */
  async solve(options: SolveOptions): Promise<Plan> {
    const stopper = new AbortController();
    const signal = AbortSignal.any([stopper.signal, ...(options.signal ? [options.signal] : [])]);
    const run: Run = { stopper, timeLimit: options.timeLimit };
    const onProgress = (progress: Progress): void => {
      if (this.run === run) this.hear(run, progress);
      options.onProgress?.(progress);
    };
    const end = (plan?: Plan): boolean => {
      if (this.run !== run) return false;
      this.run = undefined;
      if (plan) this.adopt(plan);
      this.redraw();
      if (plan && this.work?.plan === plan) this.announcePlan();
      return true;
    };
    this.stop();
    this.run = run;
    try {
      if (!this.work) throw refusal(this.failure?.message ?? "There is no instance to solve.");
      this.dismissFailure();
      const plan = await solveInWorkers(this.work.instance, { ...options, signal, onProgress });
      end(plan);
      return plan;
    } catch (error) {
      const best = error instanceof SolveError && hasCalls(error.plan) ? error.plan : undefined;
      if (end(best)) this.fail(best ? "The solve broke off. Its best plan is kept" : "The solve failed", error);
      throw error;
    }
  }

  stop(): void {
    this.run?.stopper.abort();
  }
}
