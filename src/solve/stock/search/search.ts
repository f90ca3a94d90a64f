import { Random } from "../../random.ts";
import type { Context, Steps } from "../../task.ts";
import { withDrift } from "../drift.ts";
import type { Itinerary } from "../itinerary.ts";
import { type Problem, typicalCallCost } from "../problem.ts";
import { Annealer } from "./anneal.ts";
import { Finds, SHORT_PLAN } from "./finds.ts";
import { draftOf, withLocks } from "./translate.ts";

/** Effort is counted in calls worked out, of which a core does two or three million a second. */
const EFFORT_PER_STEP = 10_000;

/** The first round's effort for each call of the plan, and by what factor it grows from round to round. */
const FIRST_EFFORT = 1000;
const GROWTH = 4;

/** Past this effort for each call, times the square of their number, another round does more than a longer one. */
const AMPLE_EFFORT = 30;

/** Temperatures, as shares of the cost of a typical call. At `HOT` a plan forgets where it came from. */
const HOT = 0.6;
const WARM = 0.2;
const COOL = 0.08;
const COLD = 0.01;

/** How far into a round the routes have set, at `COOL`. The rest of it settles the set-ups and drives out the faults. */
const ROUTES_SET = 0.7;

/** How far into the run the last round ends. The rest is for mending and settling its plan. */
const LAST_CALL = 0.94;

/** Builds a plan from day 0 on, and then anneals the whole of it in rounds of growing length. */
export class Search {
  private readonly problem: Problem;
  private readonly random: Random;
  private readonly scale: number;
  private readonly finds: Finds;
  private annealer?: Annealer;
  private rounds = 0;
  /** The effort of annealers that are gone, and all effort at the last yield, publication and settling. */
  private readonly effortAt = { change: 0, step: 0, publication: 0, settling: 0 };
  /** Effort for each share of the run, as measured in the last round. */
  private pace = Infinity;

  constructor(
    problem: Problem,
    private readonly context: Context,
  ) {
    // A locked call may sit right on a limit, and could not make way.
    const locked = new Set(context.board.locks?.ships.flatMap(({ calls }) => calls.map(({ port }) => port)));
    const { ports } = problem.instance;
    this.problem = withDrift(problem, ({ port, usage }) => (locked.has(ports[port].id) ? 0 : usage.fastest));
    this.random = new Random(context.seed);
    this.scale = typicalCallCost(problem);
    this.finds = new Finds(this.problem, context);
  }

  /** The number of calls in the plan being worked on. */
  get calls(): number {
    return this.finds.size ?? this.annealer?.draft.size ?? 0;
  }

  private get effort(): number {
    return this.effortAt.change + (this.annealer?.effort ?? 0);
  }

  private workOn(itinerary: Itinerary, doubtfulFrom?: number): Annealer {
    const frozenUntil = this.context.board.locks?.before ?? 0;
    this.effortAt.change = this.effort;
    return (this.annealer = new Annealer(draftOf(this.problem, itinerary, frozenUntil, doubtfulFrom), this.random));
  }

  private isTimeToYield(): boolean {
    if (this.effort - this.effortAt.step < EFFORT_PER_STEP) return false;
    this.effortAt.step = this.effort;
    return true;
  }

  /** Aims every move at a fault, ever more heavily weighted, until none is left or a few hundred each have failed. */
  private *mend(annealer: Annealer): Steps {
    const { draft } = annealer;
    annealer.penalty = 3 * this.scale;
    for (let left = 300 * (3 + draft.faulty.length); left > 0 && draft.faulty.length > 0; draft.reweigh(1.3, 0))
      for (let moves = 10 * draft.faulty.length; moves > 0 && draft.faulty.length > 0; moves--, left--) {
        annealer.step(1);
        if (this.isTimeToYield()) yield;
      }
  }

  /** Extends a plan that has only the locked calls, a cycle at a time. */
  private *construct(): Steps<Annealer> {
    const { problem } = this;
    const { locks = { ships: [], before: 0 } } = this.context.board;
    const annealer = this.workOn(withLocks(problem, locks, locks), locks.before ?? 0);
    const { cycle } = annealer.draft.tables;
    annealer.temperature = 1.5 * this.scale;
    for (let planned = Math.min(locks.before ?? 0, problem.horizon - cycle); planned < problem.horizon;) {
      planned = planned + 1.1 * cycle > problem.horizon ? problem.horizon : planned + cycle;
      annealer.draft.extend(planned);
      yield* this.mend(annealer);
    }
    this.finds.note(annealer.draft, true);
    this.finds.publish();
    return annealer;
  }

  /** Goes back to the best plan known, if there is one. */
  private *adopt(): Steps<Annealer | undefined> {
    const incumbent = this.finds.incumbent();
    if (!incumbent) return undefined;
    const annealer = this.workOn(incumbent.itinerary);
    annealer.draft.extend(this.problem.horizon);
    annealer.penalty = this.scale;
    for (const call of incumbent.own ? [] : [...annealer.draft.calls]) {
      annealer.loosen(call);
      if (this.isTimeToYield()) yield;
    }
    return annealer;
  }

  /** Cools from `heat`, until `effort` is spent or the run is nearly over. */
  private *anneal(annealer: Annealer, effort: number, heat: number): Steps {
    const { context, finds, scale, effortAt } = this;
    const { draft } = annealer;
    const began = { effort: this.effort, spent: context.spent() };
    const end = began.spent < LAST_CALL - 0.01 ? LAST_CALL : 1;
    draft.reweigh(1, 0.8);
    for (let progress = 0; progress < 1;) {
      const late = Math.max(0, (progress - ROUTES_SET) / (1 - ROUTES_SET));
      annealer.temperature = scale * heat * (COOL / heat) ** Math.min(1, progress / ROUTES_SET) * (COLD / COOL) ** late;
      annealer.penalty = scale * 6 ** late;
      for (let moves = 5 * (draft.size + 10); moves > 0; moves--) {
        if (annealer.step(Math.min(0.7, (3 * draft.faulty.length) / (draft.size + 10)))) finds.note(draft, false);
        if (this.isTimeToYield()) yield;
      }
      draft.reweigh(1.1, 0.01);
      finds.note(draft, true);
      if (this.effort - effortAt.publication > 3000 * draft.size) {
        effortAt.publication = this.effort;
        finds.publish();
      }
      progress = Math.max(
        (this.effort - began.effort) / effort,
        (context.spent() - began.spent) / (end - began.spent) || 0,
      );
    }
    this.pace = (this.effort - began.effort) / (context.spent() - began.spent);
  }

  /** With no plan in sight, looks for the calls that leave the least shortage and break no other rule. */
  private *approach(annealer: Annealer, effort: number): Steps {
    const { draft } = annealer;
    draft.weights.strict = true;
    draft.reweigh(1, 1);
    annealer.penalty = 100 * this.scale;
    const end = this.effort + effort;
    for (let left = 1; left > 0; left = (end - this.effort) / effort) {
      annealer.temperature = annealer.penalty * left ** 3;
      if (annealer.step(0.5)) this.finds.note(draft, draft.size <= SHORT_PLAN || left < 0.05);
      if (this.isTimeToYield()) yield;
    }
    draft.weights.strict = false;
  }

  /** A round that leaves no time for a longer one takes all that is left, if it is `free` to. */
  private *round(free: boolean): Steps {
    const { context, finds, effortAt } = this;
    const round = this.rounds++;
    let annealer = this.annealer ?? (yield* this.adopt()) ?? (yield* this.construct());
    const size = annealer.draft.size + 10;
    const ample = AMPLE_EFFORT * size ** 2;
    const perCall = Math.min(FIRST_EFFORT * GROWTH ** round, ample);
    const left = ((LAST_CALL - context.spent()) * this.pace) / size;
    const last = free && left > 0 && left < Math.min(GROWTH * perCall, 2 * ample);
    // A long round starts afresh, and a short one stays near the best plan. Once they grow no more, they take turns.
    const long = size <= SHORT_PLAN || (last ? left : perCall) > 30 * FIRST_EFFORT;
    const heat = long && !(perCall === ample && round % 3 === 0) && context.spent() < LAST_CALL ? HOT : WARM;
    if (heat === WARM && round > 0) annealer = (yield* this.adopt()) ?? annealer;

    yield* this.anneal(annealer, last ? Infinity : size * perCall, heat);
    yield* this.mend(annealer);
    if (annealer.draft.faulty.length > 0 && !context.board.best)
      yield* this.approach(annealer, size * Math.min(perCall, 50 * FIRST_EFFORT));
    finds.note(annealer.draft, true);
    finds.publish();
    yield;
    // Settling a long plan is slow, so it waits until the search has earned the time.
    if (size > SHORT_PLAN && this.effort - effortAt.settling < 30 * size ** 2 && context.spent() < LAST_CALL) return;
    effortAt.settling = this.effort;
    yield* finds.settle();
  }

  /** Searches until `rounds` are over. The first is brief, and finds a first plan unless that is hard. */
  *run(rounds = Infinity): Steps {
    const { board, settings } = this.context;
    if (this.problem.ships.length === 0) return board.offerNearest({ ships: [] });
    for (let left = rounds; left > 0; left--) {
      // A first plan for another method is no part of that method's work.
      if (settings.method === "auto" || settings.method === "search") board.count("iterations");
      yield* this.round(rounds === Infinity);
    }
  }
}
