export interface Delays {
  /** One factor is drawn for all sailing times. */
  weather: { probability: number; factor: number }[];
  /** By port. With `probability`, a call waits an exponential time of rate `lambda`, truncated at `maxWait`. */
  congestion?: Record<string, { probability: number; lambda: number; maxWait: number }>;
  shortageCost: number;
}
