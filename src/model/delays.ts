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
