/** The methods' own scenarios of delay (Delgado, 5.5). They share no draw with the checker's. */
import { type Congestion, congestionAt, possibleWeather } from "../../model/delays.ts";
import { Random } from "../random.ts";
import type { Problem } from "../stock/problem.ts";

/** A set of scenarios as plain data, which one worker can send to another. */
export type Draw =
  /** About `size` scenarios, or one for each kind of weather where no port is congested. */
  | { type: "sample"; size: number; seed: number }
  /** The `index`-th of that sample, as a certainty. */
  | { type: "foreseen"; size: number; seed: number; index: number }
  /** Each kind of weather, with such waits that no plan costs more than it does in expectation. */
  | { type: "weather" }
  /** The mean weather and the mean waits. */
  | { type: "mean" };

/** The inverse of a wait's distribution. */
function waitAt({ probability, lambda, maxWait }: Congestion, share: number): number {
  const busy = 1 - (1 - share) / probability;
  return busy > 0 ? -Math.log1p(busy * Math.expm1(-lambda * maxWait)) / lambda : 0;
}

function meanWait({ probability, lambda, maxWait }: Congestion): number {
  const spread = lambda * maxWait;
  return probability * maxWait * (spread < 1e-4 ? 0.5 - spread / 12 : 1 / spread - 1 / Math.expm1(spread));
}

/** By port. */
function queuesOf({ instance }: Problem): (Congestion | undefined)[] {
  return instance.ports.map(({ id }) => congestionAt(instance.delays!, id));
}

export const isCongested = (problem: Problem): boolean => queuesOf(problem).some(Boolean);

/** Whether no plan can have a shortage to pay for. */
export function isHarmless(problem: Problem): boolean {
  const delays = problem.instance.delays!;
  return (
    delays.shortageCost === 0 || (!isCongested(problem) && possibleWeather(delays).every(({ factor }) => factor <= 1))
  );
}

export class Scenarios {
  /** By port and call, as far as they have been asked for. */
  private readonly known: Float64Array[][] = [];

  constructor(
    /** By scenario. The weights add up to 1. */
    readonly weights: Float64Array,
    readonly factors: Float64Array,
    private readonly drawWaits: (port: number, call: number) => Float64Array,
  ) {}

  /** By scenario, the wait of a port's n-th call. */
  waits(port: number, call: number): Float64Array {
    return ((this.known[port] ??= [])[call] ??= this.drawWaits(port, call));
  }
}

export function scenariosOf(problem: Problem, draw: Draw): Scenarios {
  const weather = possibleWeather(problem.instance.delays!);
  const queues = queuesOf(problem);
  const certain = (factor: number, wait: (port: number, call: number) => number): Scenarios =>
    new Scenarios(Float64Array.of(1), Float64Array.of(factor), (port, call) => Float64Array.of(wait(port, call)));
  const usualWait = (port: number): number => (queues[port] ? meanWait(queues[port]) : 0);
  if (draw.type === "mean")
    return certain(
      weather.reduce((sum, { probability, factor }) => sum + probability * factor, 0),
      usualWait,
    );
  if (draw.type === "foreseen") {
    const sample = scenariosOf(problem, { ...draw, type: "sample" });
    return certain(sample.factors[draw.index], (port, call) => sample.waits(port, call)[draw.index]);
  }

  // Every kind of weather has the same number of scenarios, since the rare kinds are those that cost.
  const each = draw.type === "sample" && isCongested(problem) ? Math.ceil(draw.size / weather.length) : 1;
  const kinds = weather.flatMap((kind) => Array<typeof kind>(each).fill(kind));
  // Where shortages are convex in the waits, the mean waits understate them (Jensen). No wait at all always does.
  const convex = problem.ports.every(({ openings, tanks }) => !openings && tanks.every(({ usage }) => !usage.varies));
  const drawWaits = (port: number, call: number): Float64Array => {
    const waits = new Float64Array(kinds.length);
    const queue = queues[port];
    if (!queue) return waits;
    if (draw.type === "weather") return waits.fill(convex ? usualWait(port) : 0);
    const random = new Random(new Random(draw.seed).below(2 ** 30) + 1009 * call + port);
    // One wait from each of `each` equally likely ranges, shuffled as they are drawn.
    for (let first = 0; first < waits.length; first += each)
      for (let range = 0; range < each; range++) {
        const place = first + random.below(range + 1);
        waits[first + range] = waits[place];
        waits[place] = waitAt(queue, (range + random.next()) / each);
      }
    return waits;
  };
  return new Scenarios(
    Float64Array.from(kinds, ({ probability }) => probability / each),
    Float64Array.from(kinds, ({ factor }) => factor),
    drawWaits,
  );
}
