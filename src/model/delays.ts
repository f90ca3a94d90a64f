/** A kind of weather, in which every leg takes `factor` times as long. */
export interface Weather {
  probability: number;
  factor: number;
}

/** With `probability`, a call waits an exponential time of rate `lambda`, truncated at `maxWait`. */
export interface Congestion {
  probability: number;
  lambda: number;
  maxWait: number;
}

export interface Delays {
  /** One kind is drawn for all sailing times. */
  weather: Weather[];
  /** By port. */
  congestion?: Record<string, Congestion>;
  shortageCost: number;
}

/** The port's congestion, if it can hold up a call. */
export function congestionAt({ congestion = {} }: Pick<Delays, "congestion">, port: string): Congestion | undefined {
  const found = Object.hasOwn(congestion, port) ? congestion[port] : undefined;
  return found && found.probability > 0 && found.maxWait > 0 ? found : undefined;
}

/** The kinds of weather that can occur, with probabilities that add up to exactly 1. */
export function possibleWeather({ weather }: Pick<Delays, "weather">): Weather[] {
  const total = weather.reduce((sum, { probability }) => sum + probability, 0);
  return weather
    .filter(({ probability }) => probability > 0)
    .map(({ probability, factor }) => ({ probability: probability / total, factor }));
}

/** A figure from a sample. Its standard error is left out where there are too few draws to tell. */
export interface Estimate {
  value: number;
  standardError?: number;
}

/** What `l-shaped` puts in a plan's `stats.statistics` (Delgado, 5.4.1 and 5.6.3). None of it is a promise. */
export interface DelayStatistics {
  /** Whether the scenarios are all that there are, as they are where only the weather varies. */
  exact: boolean;
  /** The sets of scenarios, each of `size`, that were each to be solved to a proof. */
  samples: { planned: number; started: number; finished: number; size: number };
  /** The plan's expected cost over some fresh `scenarios`. */
  upper: Estimate & { scenarios: number };
  /** The mean of the started samples' bounds. An unfinished sample counts with the bound that it reached. */
  lower?: Estimate;
  gap?: Estimate;
  /** How much dearer in expectation the best plan for the mean delays is. Unless `proved`, search found that plan. */
  stochasticSolution?: Estimate & { proved: boolean };
  /** What knowing the delays in advance would save, over some `scenarios`. Unless `proved`, it may be more. */
  perfectInformation?: Estimate & { proved: boolean; scenarios: number };
  /** By port, limits on calls that the solver chose. The lower estimate and the proofs hold only within them. */
  maxCalls?: Record<string, number>;
}
