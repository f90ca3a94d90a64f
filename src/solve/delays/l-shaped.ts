/** Algorithm 4: the best plan for a set of scenarios, by a master problem and optimality cuts. */
import type { Frame } from "../stock/arrivals.ts";
import { addRootCuts } from "../stock/compact/cuts/root.ts";
import { ArcFlowModel } from "../stock/compact/model.ts";
import { type ArcFilter, sailings } from "../stock/compact/ships.ts";
import { isOversize } from "../stock/compact/size.ts";
import { flowBound } from "../stock/flow/bound.ts";
import { scheduleOf } from "../stock/itinerary.ts";
import { callLimits, mostCalls } from "../stock/needs.ts";
import type { Board } from "../run/board.ts";
import type { Context, Steps } from "../task.ts";
import { type Appraisal, cheaper } from "./appraise.ts";
import { branchAndCut, type Judge } from "./branch.ts";
import { hedge } from "./hedge.ts";
import { Master } from "./master.ts";
import type { Network } from "./network.ts";
import { separate } from "./separate.ts";
import { SideBoard } from "./side-board.ts";

/** The gap at which it stops looking. */
const CLOSED_GAP = 5e-7;

/** The gap within which it has finished. */
const OPTIMAL_GAP = 1e-4;

/** A plan that is better by this share starts the tree again. */
const LEAP = 0.05;

/** Has the flow relaxation prune by the expected cost of the solver's best plan. */
class Referee extends SideBoard {
  constructor(
    private readonly solver: LShaped,
    main: Board,
  ) {
    super(solver.network.problem, main);
  }

  override get cutoff(): number {
    return this.solver.cutoff;
  }
}

export class LShaped implements Judge {
  best?: Appraisal;
  /** No plan costs less over the scenarios. */
  bound = -Infinity;
  /** Where it had to choose limits on calls: those, by port, and a bound on the plans within them. */
  restricted?: { maxCalls: Record<string, number>; bound: number };

  /** It stops when the run has `reserve` seconds left. */
  constructor(
    readonly network: Network,
    private readonly context: Context,
    private readonly reserve = 0,
  ) {}

  get cutoff(): number {
    return this.best ? this.best.cost - CLOSED_GAP * Math.max(1, Math.abs(this.best.cost)) : Infinity;
  }

  /** Whether a bound has met the best plan, or shown that there is none. */
  meets(bound: number): boolean {
    return bound >= this.cutoff - OPTIMAL_GAP * Math.abs(this.best?.cost ?? 0);
  }

  get late(): boolean {
    return this.context.secondsLeft() <= this.reserve;
  }

  private firstStage(frame: Frame): ArcFlowModel {
    const { legs } = frame;
    const allows: ArcFilter = ({ index, startPort }, from, to) => {
      const origin = from?.port.index ?? startPort;
      return !legs || !to || origin === to.port.index || legs[index][origin][to.port.index] > 0;
    };
    const compact = new ArcFlowModel(this.network.problem, frame, { ...this.context.settings.formulation, allows });
    compact.fleet.forEach(({ arcs, ship }, s) =>
      legs?.[s].forEach((counts, origin) =>
        counts.forEach((count, goal) => {
          const along = arcs.filter(
            ({ from, to }) => (from?.port.index ?? ship.startPort) === origin && to?.port.index === goal,
          );
          if (count > 0) compact.model.equal(sailings(along), count);
        }),
      ),
    );
    return compact;
  }

  /** Finds the best plan in a frame, and returns a bound on it. The master begins with the worst weather. */
  private *solveFrame(frame: Frame): Steps<number> {
    const { network, context } = this;
    const { lp, board } = context;
    const compact = this.firstStage(frame);
    const bound = frame.legs
      ? -Infinity
      : (yield* addRootCuts(compact, context, context.settings.formulation.cuts)).bound;
    const master = new Master(compact, network.scenarios);
    const { factors } = network.scenarios;
    master.addScenario(factors.indexOf(Math.max(...factors)));
    board.count("iterations");
    board.count("columns", master.model.cost.length);

    return Math.max(bound, yield* branchAndCut(lp, master, this));
  }

  count(name: string, amount = 1): void {
    this.context.board.count(name, amount);
  }

  *examine(master: Master, values: Float64Array): Steps {
    const { network } = this;
    const { cuts, compact } = master;
    const itinerary = compact.itinerary(values);
    network.load(itinerary);
    separate(master, network, values);
    if (master.cuts > cuts) this.count("iterations");
    this.count("optimalityCuts", master.cuts - cuts);
    this.best = cheaper(this.best, yield* hedge(this.context.lp, network, itinerary, this.cutoff));
  }

  /**
   * HiGHS branches slowly on the whole master. So this branches on the flow relaxation of the first stage, and solves
   * a small master for each set of legs that it cannot rule out. That needs no limit on calls.
   */
  *byFrames(): Steps {
    const { network, context } = this;
    for (let afresh = true; afresh;) {
      const known = this.cutoff;
      const tree = flowBound(
        network.problem,
        { ...context, board: new Referee(this, context.board) },
        {
          solveFrame: (frame) => this.solveFrame(frame),
          onBound: (bound) => (this.bound = Math.max(this.bound, bound)),
        },
      );
      afresh = false;
      for (const step of tree) {
        if (this.late && this.bound > -Infinity) return;
        // A tree that was grown under a poor plan has strayed among dear frames, which are slow to settle.
        afresh = this.cutoff + LEAP * Math.abs(this.cutoff) < known;
        if (afresh) break;
        yield step;
      }
    }
  }

  /** Solves by frames, and as one master where the plans have too many calls for that. */
  *solve(): Steps {
    const { problem } = this.network;
    yield* this.byFrames();
    if (this.meets(this.bound) || this.late) return;
    const best = this.best && { schedule: scheduleOf(problem, this.best.itinerary), cost: this.best.cost, comfort: 0 };
    const limits = callLimits(problem, { best }, 1);
    if (isOversize(problem, limits, this.context.settings.formulation)) return;
    const bound = Math.max(this.bound, yield* this.solveFrame({ limits }));
    const chosen = problem.ports.filter((port) => limits[port.index] < mostCalls(problem, port));
    const maxCalls = Object.fromEntries(chosen.map(({ index }) => [problem.instance.ports[index].id, limits[index]]));
    if (chosen.length > 0) this.restricted = { maxCalls, bound };
    else this.bound = bound;
  }
}
