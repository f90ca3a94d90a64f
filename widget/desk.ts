import { replayPlan } from "../src/check/check.ts";
import type { Replay } from "../src/check/replay.ts";
import { renamePlan, type Renames } from "../src/io/rename.ts";
import { InputError } from "../src/model/input-error.ts";
import { type Instance, instanceNotices } from "../src/model/instance.ts";
import { hasCalls, type Plan, type StockPlan } from "../src/model/plan.ts";
import { locksFor } from "../src/revise/locks.ts";
import { asChecked, decisionsOf, handPlan } from "../src/revise/recheck.ts";
import { type Routes, routesOf } from "../src/revise/routes.ts";
import type { Locks, Progress, SolveOptions } from "../src/solve/options.ts";
import { SolveError } from "../src/solve/run/pool.ts";
import { solveInWorkers } from "./bridge.ts";
import { messageOf, refusal } from "./errors.ts";
import type { Emit } from "./events.ts";
import { Revisions, takesLocks } from "./revisions.ts";
import { estimateAhead } from "./seas.ts";
import { nextTurn } from "./turns.ts";
import { shownCalls, type Work } from "./work.ts";

/** Better plans can come by the hundred, so they are drawn at most this often, in milliseconds. */
const REDRAW_EVERY = 200;

/** Reading, estimating and showing a large instance each take a turn of their own. */
async function prepared(work: Work): Promise<Work> {
  if (work.plan) await nextTurn(work.instance).then(estimateAhead);
  return nextTurn(work);
}

export interface SetAside {
  work?: Work;
  draft: unknown;
}

export interface Run {
  stopper: AbortController;
  timeLimit?: number;
  progress?: Progress;
  /** Whether its plan has taken the place of the one before. */
  adopted?: boolean;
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
  /** What the editor holds while its tables have errors. The work is then the last valid data. */
  draft?: unknown;
  /** Drafts that other work took the place of, each with its last valid work. */
  setAside: SetAside[] = [];
  /** The calls that the Solve button keeps. */
  locks?: Locks;
  readonly revisions = new Revisions();
  private replayed?: { instance: Work["instance"]; calls: unknown; replay: Replay };
  private lastRedraw = 0;

  constructor(
    readonly redraw: () => void,
    private readonly emit: Emit,
  ) {}

  /** The checker's account of the work. It stays the same object for as long as the calls do. */
  get replay(): Replay | undefined {
    if (!this.work) return undefined;
    const { instance } = this.work;
    const plan: Partial<Plan> = shownCalls(this.work) ?? {};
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
      const loading: Promise<void> = work.then(prepared).then(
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
    const { work } = this;
    this.put(undefined);
    this.notices = [];
    this.begin(work);
  }

  private begin(left?: Work): void {
    if (this.draft) this.setAside.push({ work: left, draft: this.draft });
    this.opened++;
    this.revisions.forget();
    this.keepDraft(undefined);
  }

  private put(work: Work | undefined): void {
    this.stop();
    this.run = this.loading = this.failure = undefined;
    this.work = work;
    // Locks go with their calls.
    this.locks &&= work && takesLocks(work.instance) ? locksFor(routesOf(this.replay!), this.locks) : undefined;
    this.redraw();
  }

  private show(work: Work, typed = false): void {
    const { instance, example } = work;
    const left = this.work;
    const isNew = instance !== left?.instance;
    if (!isNew) this.leave(work);
    this.locks = undefined;
    this.put(work);
    if (isNew) {
      if (!typed) this.begin(left);
      this.notices = instanceNotices(instance);
      this.emit("ullage-load", { instance, example });
    }
    // A listener may have opened something else by now.
    if (this.work === work) this.announcePlan();
  }

  private leave(next: Work): void {
    this.revisions.leave({ work: this.work!, replay: this.replay! }, next);
  }

  private change(work: Work, rechecked = true): void {
    this.put(work);
    const replay = this.replay!;
    if (rechecked && work.plan) work.plan = asChecked(work.plan, replay);
    this.emit("ullage-change", { instance: work.instance, plan: work.plan, replay });
  }

  /** Takes edited data. A plan is kept, as a stale one. The first valid data after `clear` is new work. */
  editData(instance: Instance, renames?: Renames): void {
    if (!this.work) return this.show({ instance }, true);
    const { plan } = this.work;
    const renamed = (old: Plan): Plan => (renames ? renamePlan(old, renames) : old);
    const next: Work = hasCalls(plan)
      ? { instance, plan: decisionsOf(renamed(plan)), planSource: "stale" }
      : { instance };
    this.locks &&= { ...this.locks, ships: (renamed(handPlan(this.locks.ships)) as StockPlan).ships! };
    this.notices = instanceNotices(instance);
    this.leave(next);
    this.change(next);
  }

  editCalls(routes: Routes): void {
    const next: Work = { instance: this.work!.instance, plan: handPlan(routes), planSource: "hand" };
    this.leave(next);
    this.change(next);
  }

  /** Goes to the plan before this one, or with `back` false to the one that was undone. */
  undo(back = true): void {
    const work = this.revisions.step(this.work!, back);
    if (work) this.change(work, false);
  }

  lock(locks: Locks | undefined): void {
    this.locks = locks;
    this.redraw();
  }

  discard(aside: SetAside): void {
    this.setAside = this.setAside.filter((other) => other !== aside);
    this.redraw();
  }

  bringBack(aside: SetAside): void {
    this.discard(aside);
    this.clear();
    if (aside.work) this.show(aside.work, true);
    this.keepDraft(aside.draft);
  }

  keepDraft(draft: unknown): void {
    if (draft === this.draft) return;
    this.draft = draft;
    this.redraw();
    this.emit("ullage-draft", { draft });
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
  private adopt(run: Run, plan: Plan): void {
    if (!hasCalls(plan) && this.validPlan) return;
    const work: Work = { instance: this.work!.instance, plan, planSource: "solver" };
    if (!run.adopted) this.leave(work);
    run.adopted = true;
    this.work = work;
  }

  private hear(run: Run, progress: Progress): void {
    run.progress = progress;
    if (hasCalls(progress.plan)) this.adopt(run, progress.plan);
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
      if (plan) this.adopt(run, plan);
      this.redraw();
      if (plan && this.work?.plan === plan) this.announcePlan();
      return true;
    };
    this.stop();
    this.run = run;
    try {
      if (!this.work) throw refusal(this.failure?.message ?? "There is no instance to solve.");
      this.dismissFailure();
      void estimateAhead(this.work.instance);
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
