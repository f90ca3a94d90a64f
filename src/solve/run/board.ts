import { replayPlan } from "../../check/check.ts";
import type { Replay } from "../../check/replay.ts";
import type { Instance } from "../../model/instance.ts";
import type { Plan, Schedule, Stats, Status, StockSchedule } from "../../model/plan.ts";
import { keepsLocks } from "../locks.ts";
import type { Locks } from "../options.ts";
import type { Letter } from "./crew.ts";
import { breachOf, comfort, written } from "./finish.ts";

/** What one board tells another. A bound of `Infinity` says that there is no plan. */
export interface News {
  schedule?: Schedule;
  bound?: number;
  stats?: Stats;
  nearest?: StockSchedule;
  /** For one lane only. Boards take no notice of it. */
  letter?: Letter;
}

/** The gap within which a plan may be called optimal. */
const OPTIMAL_GAP = 1e-4;

/** The gap at which the solvers stop looking, which is far smaller so that they report the optimum itself. */
const CLOSED_GAP = 1e-6;

/** The best plan and bound so far. It takes no plan that the checker has not passed. */
export class Board {
  best?: { schedule: Schedule; cost: number; comfort: number };
  /** Until there is a plan: the calls that break the rules by the least. */
  nearest?: { schedule: StockSchedule; breach: number };
  bound = -Infinity;
  /** Counters and notes for the plan's `stats`. Numbers are added up over the workers. */
  readonly stats: Stats = {};

  constructor(
    private readonly instance: Instance,
    private readonly announce: (news: News) => void = () => {},
    /** No plan is taken that does not keep these. */
    readonly locks?: Locks,
  ) {}

  /** A part of the search whose bound reaches this holds no plan worth finding. */
  get cutoff(): number {
    return this.best ? this.best.cost - CLOSED_GAP * Math.max(1, Math.abs(this.best.cost)) : Infinity;
  }

  get closed(): boolean {
    return this.bound >= this.cutoff;
  }

  /** Keeps the schedule if it breaks no rule, and is cheaper, or as cheap and more comfortable. */
  offer(schedule: Schedule): Replay {
    const replay = replayPlan(this.instance, schedule);
    if (replay.violations.length > 0 || (this.locks && !keepsLocks(replay, this.locks))) return replay;
    const { best } = this;
    const ease = comfort(replay);
    const tie = best && Math.abs(replay.cost - best.cost) <= 1e-9 * Math.max(1, Math.abs(best.cost));
    if (!best || (tie ? ease > best.comfort + 1e-6 : replay.cost < best.cost)) {
      this.best = { schedule: written(schedule, replay), cost: replay.cost, comfort: ease };
      this.announce({ schedule: this.best.schedule });
    }
    return replay;
  }

  /** Keeps a schedule that breaks rules, if there is no plan and none has come nearer. */
  offerNearest(schedule: StockSchedule): void {
    const replay = this.offer(schedule);
    const breach = breachOf(replay);
    if (this.best || breach === 0 || breach >= (this.nearest?.breach ?? Infinity)) return;
    this.nearest = { schedule: written(schedule, replay) as StockSchedule, breach };
    this.announce({ nearest: this.nearest.schedule });
  }

  /** Records that no plan for the instance, as stated, costs less. */
  raiseBound(bound: number): void {
    if (!(bound > this.bound)) return;
    this.bound = bound;
    this.announce({ bound });
  }

  count(name: string, amount = 1): void {
    this.stats[name] = Number(this.stats[name] ?? 0) + amount;
  }

  hear({ schedule, bound, nearest }: News): void {
    if (schedule) this.offer(schedule);
    if (nearest) this.offerNearest(nearest);
    if (bound !== undefined) this.raiseBound(bound);
  }

  plan(method: string, seconds: number, stats: Stats): Plan {
    const summary = (status: Status, figures: { cost?: number; bound?: number } = {}): Plan => ({
      format: "ullage-plan/1",
      status,
      ...figures,
      method,
      seconds: Number(seconds.toFixed(3)),
      stats,
    });
    const rounded = (money: number): number => Number(money.toFixed(6));
    const { best, bound } = this;
    if (!best) {
      const verdict =
        bound === Infinity ? summary("infeasible") : summary("unknown", bound > -Infinity ? { bound } : {});
      return this.nearest ? { ...verdict, nearest: this.nearest.schedule } : verdict;
    }
    const { cost } = best;
    const slack = OPTIMAL_GAP * Math.abs(cost) + CLOSED_GAP;
    // A checked plan below the bound can only be one that lives on the format's tolerance. It voids the bound.
    const known = bound > -Infinity && bound <= cost + slack;
    const figures = { cost: rounded(cost), ...(known && { bound: rounded(this.closed ? cost : bound) }) };
    return { ...summary(known && bound >= cost - slack ? "optimal" : "feasible", figures), ...best.schedule } as Plan;
  }
}
