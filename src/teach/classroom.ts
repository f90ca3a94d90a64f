/** Branch-and-price as the lessons run it: the solver's own master, pricers and tree, without the shortcuts. */
import { loadLpSolver, type LpSolver } from "../lp/highs.ts";
import type { StockSchedule } from "../model/plan.ts";
import type { StockInstance } from "../model/stock.ts";
import { priceOf, type Relaxed, type Restriction } from "../solve/engine/decomposition.ts";
import { generateColumns } from "../solve/engine/generate.ts";
import { Master, type MasterSolution } from "../solve/engine/master.ts";
import type { Settings } from "../solve/options.ts";
import { Board } from "../solve/run/board.ts";
import { callLimits, mostCalls } from "../solve/stock/needs.ts";
import type { StockColumn } from "../solve/stock/price/columns.ts";
import type { NetworkObserver } from "../solve/stock/price/compartments.ts";
import { type StockDecomposition, stockDecomposition } from "../solve/stock/price/decomposition.ts";
import type { Decision } from "../solve/stock/price/rules.ts";
import { type Problem, problemOf } from "../solve/stock/problem.ts";
import { offerSettled } from "../solve/stock/settle.ts";
import type { Steps } from "../solve/task.ts";
import { solveBest } from "./best.ts";
import type { Mix, Route, Setting } from "./events.ts";

/** The most numbered calls, over all ports. Exact pricing grows steeply with them. */
const MOST_CALLS = 14;

/** A limit on rounds alone would not do, since one round of exact pricing can take seconds. */
const MOST_STEPS = 1000;

export interface Classroom {
  problem: Problem;
  lp: LpSolver;
  limits: number[];
  setting: Setting;
  /** The best plan. It only sets the limits on calls. */
  guide: StockSchedule;
  /** Starts empty, so that the tree has to find its own plans. */
  board: Board;
}

export async function classroomFor(instance: StockInstance): Promise<Classroom> {
  const problem = problemOf(instance);
  const { best, schedule, board } = await solveBest(instance);
  const limits = callLimits(problem, board, 1);
  const calls = limits.reduce((sum, limit) => sum + limit, 0);
  if (calls > MOST_CALLS)
    throw new Error(
      `This instance is too large for this lesson: its ports may take ${calls} calls in all (at most ${MOST_CALLS}). ` +
        "Lower their limits on calls, or shorten the horizon.",
    );
  const ownLimits = problem.ports
    .filter((port) => limits[port.index] < mostCalls(problem, port))
    .map(({ index }) => ({ port: instance.ports[index].id, calls: limits[index] }));
  const lp = await loadLpSolver();
  return {
    problem,
    lp,
    limits,
    setting: { best, ownLimits },
    guide: schedule as StockSchedule,
    board: new Board(instance),
  };
}

/** Runs `use` on the decomposition. No flow relaxation screens its nodes, so every bound is the master's own. */
export function withDecomposition<Result>(
  room: Classroom,
  kind: Settings["decomposition"],
  use: (decomposition: StockDecomposition) => Result,
  observer?: NetworkObserver,
): Result {
  const { problem, limits, lp } = room;
  const full = stockDecomposition(problem, { limits }, kind, lp, (plan) => offerSettled(problem, room, plan), observer);
  try {
    return use({
      ...full,
      restrict(decisions) {
        const restriction = full.restrict(decisions);
        return restriction && { ...restriction, screen: undefined };
      },
    });
  } finally {
    full.dispose();
  }
}

/** Does the steps until they end, or until `enough` holds. It is told once the class has waited too long. */
export function runUntil<Result>(
  steps: Steps<Result | undefined>,
  enough: (overdue: boolean) => boolean,
): Result | undefined {
  let step = steps.next();
  for (let done = 1; !step.done; done++) step = enough(done >= MOST_STEPS) ? steps.return(undefined) : steps.next();
  return step.value;
}

export interface RootObserver {
  /** The most columns that a block may add in a round. */
  columnsPerBlock?: number;
  mostRounds: number;
  onMaster?(solution: MasterSolution<StockColumn>): void;
  onRound?(columns: readonly StockColumn[], bound: number): void;
}

/** Column generation at the root. Every round is exact, so that each gives a bound. */
export function solveRoot(
  lp: LpSolver,
  decomposition: StockDecomposition,
  { columnsPerBlock, mostRounds, onMaster, onRound }: RootObserver,
): { bound: number; finished: boolean } {
  // The limits leave room for the best plan, so the root is never empty.
  const root: Restriction<StockColumn, Decision> = decomposition.restrict([])!;
  const master = new Master<StockColumn>(lp, decomposition);
  let [rounds, bound] = [0, -Infinity];
  try {
    master.enter(root, []);
    const steps = generateColumns<StockColumn>({
      master: {
        blocks: master.blocks,
        add: (columns) => master.add(columns),
        raisePenalties: () => master.raisePenalties(),
        *solve() {
          const solution = yield* master.solve();
          if (typeof solution === "object") onMaster?.(solution);
          return solution;
        },
      },
      *price(request) {
        const { columns, least } = yield* root.price({ ...request, exact: true });
        columns.sort((a, b) => priceOf(a, request.duals) - priceOf(b, request.duals));
        return { columns: columns.slice(0, columnsPerBlock), least };
      },
      bound,
      cutoff: () => Infinity,
      onRound(columns, proved) {
        [rounds, bound] = [rounds + 1, proved];
        onRound?.(columns, proved);
      },
    });
    const result = runUntil(steps, (overdue) => rounds >= (overdue ? 1 : mostRounds));
    return { bound, finished: result?.outcome === "solved" };
  } finally {
    master.dispose();
  }
}

/** Gives each column one number and one description. */
export class Routes {
  private readonly known = new Map<StockColumn, Route>();

  constructor(private readonly problem: Problem) {}

  of(column: StockColumn): Route {
    const { ports, products } = this.problem.instance;
    const route = this.known.get(column) ?? {
      number: this.known.size + 1,
      ship: column.ship,
      cost: column.cost,
      visits: column.stays.map(({ arrival: { port, turn }, start, moves }) => ({
        port: ports[port.index].id,
        call: turn + 1,
        start,
        moves: port.tanks.flatMap(({ slot, product, supply }) => {
          const lot = moves.reduce((sum, move) => sum + (move.slot === slot ? move.quantity : 0), 0);
          return lot > 0 ? [{ product: products[product].id, quantity: supply ? lot : -lot }] : [];
        }),
      })),
    };
    this.known.set(column, route);
    return route;
  }

  mix({ weights }: Relaxed<StockColumn>): Mix {
    return weights.map(({ column, weight }) => ({ route: this.of(column), weight }));
  }
}
