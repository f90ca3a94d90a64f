import type { Arrival } from "../arrivals.ts";
import type { Part, Transition } from "./cargo.ts";
import type { Stay } from "./columns.ts";
import { type Rules, Serving } from "./rules.ts";

/** What serving a tank at an arrival adds to a column's price, and what each unit moved adds. */
export interface ServicePrice {
  fixed: number;
  perUnit: number;
}

/** One part's turn at one tank. */
interface Stage {
  part: Part;
  offset: number;
  slot: number;
  transitions: Transition[];
  optional: boolean;
}

/**
 * The least price of a route's cargo, for every state that each part may be left in. A vector holds the parts'
 * states side by side, and the route's price is the sum of the parts' least entries.
 */
export class CargoPrices {
  readonly size: number;
  readonly offsets: number[] = [0];
  /** By arrival: discharges first, then loads. */
  private readonly stages: Stage[][];
  /** By arrival: the entries that a decision on stowage bars. */
  private readonly barred: number[][];
  private readonly scratch: Float64Array;
  /** By arrival and tank of its port. Set before each round of pricing. */
  prices: ServicePrice[][] = [];

  constructor(
    private readonly parts: readonly Part[],
    ship: number,
    arrivals: readonly Arrival[],
    rules: Rules,
  ) {
    for (const [i, { states }] of parts.entries()) this.offsets.push(this.offsets[i] + states.length);
    this.size = this.offsets[parts.length];
    this.scratch = new Float64Array(this.size);
    this.stages = arrivals.map(({ index, port }) =>
      port.tanks
        .filter(({ slot }) => rules.serving[index][slot] !== Serving.Never)
        .sort((a, b) => Number(a.supply) - Number(b.supply))
        .flatMap((tank) =>
          parts.flatMap((part, i) => {
            const transitions = part.transitions[tank.index];
            const optional = !part.decides || rules.serving[index][tank.slot] === Serving.Free;
            return transitions ? [{ part, offset: this.offsets[i], slot: tank.slot, transitions, optional }] : [];
          }),
        ),
    );
    this.barred = arrivals.map(({ index }) =>
      rules.restrictsStowage(ship, index)
        ? parts.flatMap(({ states, bays }, i) =>
            states.flatMap((state, n) =>
              state.every(({ product }, b) => product < 0 || rules.mayStow(ship, index, bays[b].index, product))
                ? []
                : [this.offsets[i] + n],
            ),
          )
        : [],
    );
  }

  /** Writes the vector of a route with no calls. */
  begin(vector: Float64Array, at: number): void {
    vector.fill(Infinity, at, at + this.size);
    for (let i = 0; i < this.parts.length; i++) vector[at + this.offsets[i]] = 0;
  }

  private runStage(
    { part, offset, transitions, optional }: Stage,
    price: ServicePrice,
    vector: Float64Array,
    at: number,
  ): void {
    const { scratch } = this;
    const base = at + offset;
    const fixed = part.decides ? price.fixed : 0;
    for (let n = 0; n < part.states.length; n++) {
      scratch[n] = vector[base + n];
      if (!optional) vector[base + n] = Infinity;
    }
    for (let i = 0; i < transitions.length; i++) {
      const { from, to, quantity } = transitions[i];
      const value = scratch[from] + fixed + quantity * price.perUnit;
      if (value < vector[base + to]) vector[base + to] = value;
    }
  }

  /**
   * Takes the vector at `at` through an arrival, in place. Each part's least entry is then taken out, and their sum
   * is returned: `Infinity` if the ship cannot do what the arrival needs.
   */
  visit(arrival: number, vector: Float64Array, at: number): number {
    const { offsets } = this;
    for (const stage of this.stages[arrival]) this.runStage(stage, this.prices[arrival][stage.slot], vector, at);
    for (const entry of this.barred[arrival]) vector[at + entry] = Infinity;
    let gained = 0;
    for (let i = 1; i < offsets.length; i++) {
      let least = Infinity;
      for (let n = at + offsets[i - 1]; n < at + offsets[i]; n++) if (vector[n] < least) least = vector[n];
      for (let n = at + offsets[i - 1]; n < at + offsets[i]; n++) vector[n] -= least;
      gained += least;
    }
    return gained;
  }

  /** Whether the vector at `a` is never dearer than the one at `b` by more than `allowance`, whatever follows. */
  within(vectors: Float64Array, a: number, b: number, allowance: number): boolean {
    const { offsets } = this;
    for (let i = 1; i < offsets.length; i++) {
      let worst = 0;
      for (let n = offsets[i - 1]; n < offsets[i]; n++) {
        const excess = vectors[a + n] - vectors[b + n];
        if (excess > worst) worst = excess;
      }
      if ((allowance -= worst) < 0) return false;
    }
    return true;
  }

  /** Fills in the stays' cargo, by replaying the route and tracing each part's cheapest states back. */
  backtrack(stays: readonly Stay[]): void {
    const { parts, offsets } = this;
    const vector = new Float64Array(this.size);
    this.begin(vector, 0);
    const history = stays.map(({ arrival: { index } }) => {
      const befores = this.stages[index].map((stage) => {
        const before: number[] = [];
        for (let n = 0; n < stage.part.states.length; n++) before.push(vector[stage.offset + n]);
        this.runStage(stage, this.prices[index][stage.slot], vector, 0);
        return before;
      });
      for (const entry of this.barred[index]) vector[entry] = Infinity;
      return befores;
    });

    parts.forEach((part, p) => {
      let state = 0;
      for (let n = 1; n < part.states.length; n++) if (vector[offsets[p] + n] < vector[offsets[p] + state]) state = n;
      for (let i = stays.length - 1; i >= 0; i--) {
        const { arrival, served, moves, stowage } = stays[i];
        part.states[state].forEach(({ product, level }, b) => {
          if (level > 0 && part.bays[b].index >= 0) stowage.push({ hold: part.bays[b].index, product });
        });
        const stages = this.stages[arrival.index];
        for (let s = stages.length - 1; s >= 0; s--) {
          const { slot, transitions, optional } = stages[s];
          if (stages[s].part !== part) continue;
          const { fixed, perUnit } = this.prices[arrival.index][slot];
          const before = history[i][s];
          let least = optional ? before[state] : Infinity;
          let taken: Transition | undefined;
          for (const transition of transitions) {
            if (transition.to !== state) continue;
            const value = before[transition.from] + (part.decides ? fixed : 0) + transition.quantity * perUnit;
            if (value < least) [least, taken] = [value, transition];
          }
          if (!taken) continue;
          if (part.decides) served.push(slot);
          const { from } = taken;
          part.bays.forEach(({ index: hold }, b) => {
            const quantity = Math.abs(part.states[state][b].level - part.states[from][b].level);
            if (quantity > 0) moves.push({ slot, hold, quantity });
          });
          state = from;
        }
      }
    });
  }
}
