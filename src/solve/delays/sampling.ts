/** The method `l-shaped`: sample average approximation (5.4.1), with its problems spread over the workers. */
import type { DelayStatistics } from "../../model/delays.ts";
import type { StockSchedule } from "../../model/plan.ts";
import { Random } from "../random.ts";
import { itineraryOf, scheduleOf } from "../stock/itinerary.ts";
import type { Problem } from "../stock/problem.ts";
import type { Context, Steps } from "../task.ts";
import { type Appraisal, appraise, cheaper } from "./appraise.ts";
import { differenceOf, expectationOf, meanOf } from "./estimates.ts";
import { hedge } from "./hedge.ts";
import { Network } from "./network.ts";
import { type Answer, LONGEST, type Request, solverOf } from "./requests.ts";
import { type Draw, isCongested, scenariosOf } from "./scenarios.ts";
import { boardItinerary, firstPlan, juryOf } from "./search.ts";

export const SERVICE = "samples";

/** The thesis's M and m. */
const SAMPLES = 10;
const SAMPLE_SIZE = 12;

/** How many scenarios are solved as if they had been foreseen. */
const FORESEEN = 18;

/** Shares of the time limit: when the estimates by search must be over, and what is kept for the report. */
const SEARCHED_BY = 0.25;
const KEPT = 0.04;

class Sampling {
  private readonly exact: boolean;
  private readonly solve: (request: Request) => Steps<Answer>;
  /** One set of scenarios chooses among the plans. Another, which has had no say, measures the one chosen. */
  private readonly jury: Network;
  private readonly benchmark: Network;
  private readonly foresight: Network;
  private readonly draws: { samples: Draw[]; estimates: Draw[] };
  private readonly size: number;
  private chosen?: Appraisal;
  /** The board's plan as of the last report. */
  private reported?: object;
  private readonly samples: NonNullable<Answer>[] = [];
  /** For the mean delays, and then for each foreseen scenario. */
  private readonly estimates: Answer[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly context: Context,
  ) {
    const random = new Random(context.seed);
    const seed = (): number => random.below(2 ** 30);
    this.exact = !isCongested(problem);
    this.solve = solverOf(problem, context);
    [this.jury, this.benchmark] = [juryOf(problem, seed()), juryOf(problem, seed())];
    const foreseen = { size: FORESEEN, seed: seed() };
    this.foresight = new Network(problem, scenariosOf(problem, { type: "sample", ...foreseen }));
    this.draws = {
      samples: Array.from({ length: this.exact ? 1 : SAMPLES }, () => ({
        type: "sample",
        size: SAMPLE_SIZE,
        seed: seed(),
      })),
      estimates: [
        { type: "mean" },
        ...Array.from(this.foresight.scenarios.weights, (_, index): Draw => ({ type: "foreseen", ...foreseen, index })),
      ],
    };
    this.size = scenariosOf(problem, this.draws.samples[0]).weights.length;
  }

  private consider(found?: Appraisal): void {
    if (cheaper(this.chosen, found) === this.chosen) return;
    this.chosen = found;
    this.context.board.offer(scheduleOf(this.problem, found!.itinerary));
  }

  /** By scenario, the whole cost of a plan. */
  private costs(network: Network, schedule: StockSchedule): Float64Array {
    const { own = Infinity } = appraise(network, itineraryOf(this.problem, schedule)) ?? {};
    return network.costs().map((cost) => own + cost);
  }

  private report(): void {
    const { exact, samples, benchmark, foresight } = this;
    const { board } = this.context;
    if (!board.best) return;
    this.reported = board.best;
    const schedule = board.best.schedule as StockSchedule;
    const costs = this.costs(benchmark, schedule);
    const upper = expectationOf(benchmark.scenarios, costs);
    const finished = samples.filter((sample) => sample.finished).length;
    const statistics: DelayStatistics = {
      exact,
      samples: { planned: this.draws.samples.length, started: samples.length, finished, size: this.size },
      upper: { ...upper, scenarios: costs.length },
    };
    const bounds = samples.map(({ bound, restricted, cost }) => Math.min(cost, restricted?.bound ?? bound));
    if (bounds.length > 0 && bounds.every(Number.isFinite)) {
      statistics.lower = { ...meanOf(bounds), ...(exact && { standardError: 0 }) };
      statistics.gap = differenceOf(upper, statistics.lower);
    }
    for (const [port, calls] of samples.flatMap(({ restricted }) => Object.entries(restricted?.maxCalls ?? {})))
      statistics.maxCalls = { ...statistics.maxCalls, [port]: Math.min(calls, statistics.maxCalls?.[port] ?? calls) };

    const isProved = (answer: Answer): boolean => !!answer?.finished && !answer.restricted;
    const [mean, ...foreseen] = Array.from(this.draws.estimates, (_, i) => this.estimates[i]);
    if (mean?.schedule) {
      const savings = this.costs(benchmark, mean.schedule).map((cost, s) => cost - costs[s]);
      statistics.stochasticSolution = { ...expectationOf(benchmark.scenarios, savings), proved: isProved(mean) };
    }
    if (foreseen.every((answer) => answer?.schedule)) {
      const regrets = this.costs(foresight, schedule).map((cost, s) => Math.max(0, cost - foreseen[s]!.cost));
      const about = { proved: foreseen.every(isProved), scenarios: foreseen.length };
      statistics.perfectInformation = { ...expectationOf(foresight.scenarios, regrets), ...about };
    }
    board.stats.statistics = statistics;
  }

  private *share(requests: Request[], note: (answer: NonNullable<Answer>, position: number) => void): Steps {
    const { crew, board } = this.context;
    const work = crew.share(SERVICE, requests, this.solve, (answer, position) => {
      if (!answer) return;
      note(answer, position);
      if (answer.schedule) this.consider(appraise(this.jury, itineraryOf(this.problem, answer.schedule)));
      this.report();
    });
    for (const step of work) {
      if (board.best !== this.reported) this.report();
      yield step;
    }
  }

  *run(): Steps {
    const { problem, context, draws, estimates, jury } = this;
    const { board, settings } = context;
    const time = Math.min(context.secondsLeft(), LONGEST);
    const reserve = Math.min(3, KEPT * time + 0.1);
    const searching = settings.formulation.firstPlan;
    if (searching) yield* firstPlan(problem, context, 3);
    const start = (): StockSchedule | undefined =>
      this.chosen ? scheduleOf(problem, this.chosen.itinerary) : undefined;
    const given = boardItinerary(problem, context);
    this.consider(given && appraise(jury, given));

    const noteEstimate = (answer: NonNullable<Answer>, position: number): void => {
      if (answer.schedule) estimates[position] = answer;
    };
    if (searching && given) {
      // A plan that allows for delays comes first, for a user who stops early.
      const first = {
        draw: draws.samples[0],
        start: start(),
        rounds: 2,
        proving: 0,
        reserve: (1 - SEARCHED_BY / 2) * time,
      };
      yield* this.share([first], () => {});
      const quick = { start: start(), proving: 0, reserve: (1 - SEARCHED_BY) * time };
      yield* this.share(
        draws.estimates.map((draw, i) => ({ draw, rounds: i === 0 ? 4 : 2, ...quick })),
        noteEstimate,
      );
    }

    // One worker leaves time for a second sample, without which there is no standard error.
    const proving = (i: number): number => (i === 0 && settings.workers === 1 && !this.exact ? 0.5 : 1);
    const rounds = searching ? 6 : 0;
    const samples = draws.samples.map((draw, i) => ({ draw, start: start(), rounds, proving: proving(i), reserve }));
    const bounds: number[] = [];
    yield* this.share(samples, (answer) => {
      this.samples.push(answer);
      if (this.exact || answer.bound === Infinity) bounds.push(answer.bound);
    });
    // A sample's lots suit its own few scenarios.
    for (const { schedule } of this.exact ? [] : this.samples)
      if (schedule) this.consider(yield* hedge(context.lp, jury, itineraryOf(problem, schedule), this.chosen?.cost));
    this.report();
    yield;

    const proofs = draws.estimates.map((draw, i) => ({
      draw,
      start: estimates[i]?.schedule ?? start(),
      rounds: 0,
      proving: 1,
      reserve,
    }));
    if (board.best) yield* this.share(proofs, noteEstimate);
    // Only now, since a bound that meets the plan ends the run.
    for (const bound of bounds) board.raiseBound(bound);
  }
}

export const sampleAverage = (problem: Problem, context: Context): Steps => new Sampling(problem, context).run();
