import type { Problem } from "../problem.ts";
import type { Call } from "./call.ts";
import type { Outcome } from "./outcome.ts";

/** What a day of shortage or lateness costs at least, at first and at most, in typical calls. */
const LEAST = 0.4;
const FIRST = 2;
const MOST = 1000;

/**
 * How heavily a fault counts, by port and by stretch of time. Where faults linger it rises, until mending them is
 * worth a call or two, and elsewhere it falls, so that the search can cut corners.
 */
export class Weights {
  /** Whether any shortage is to be preferred to breaking another rule. */
  strict = false;
  private readonly weights: Float64Array;
  private readonly perPort: number;

  /** `days` is the length of a stretch. */
  constructor(
    { ports, horizon }: Problem,
    private readonly days: number,
  ) {
    this.perPort = Math.floor(horizon / days) + 1;
    this.weights = new Float64Array(ports.length * this.perPort).fill(FIRST);
  }

  private cell({ port }: Call, time: number): number {
    return port.index * this.perPort + Math.max(0, Math.min(this.perPort - 1, Math.floor(time / this.days)));
  }

  /** The weighted faults of an outcome of the call. */
  violation(call: Call, { days, grave, faultTime }: Outcome): number {
    return days > 0 ? days * this.weights[this.cell(call, faultTime)] * (grave && this.strict ? MOST : 1) : 0;
  }

  /** Makes the call's fault count for more. */
  raise(call: Call, factor: number): void {
    const cell = this.cell(call, call.outcome.faultTime);
    this.weights[cell] = Math.min(MOST, this.weights[cell] * factor);
  }

  /** Takes every weight a share of the way back to the least. */
  relax(share: number): void {
    const { weights } = this;
    for (let cell = 0; cell < weights.length; cell++) weights[cell] = LEAST * (weights[cell] / LEAST) ** (1 - share);
  }
}
