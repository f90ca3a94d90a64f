/**
 * The part of the dynamic program that lies within one stage: (2.21) and (2.23) of McKinnon and Yu, backwards in time.
 * A state is an arrival, a load and a time. It keeps its two best ways on that lead to different arrivals, so that
 * the call before it can avoid the way that leads straight back. That rules out 2-cycles.
 */
import { OUTSIDE } from "./layout.ts";

/** An arrival as the sweep sees it. Times are in steps of the grid, and loads in steps of the ship's capacity. */
export interface Service {
  arrival: number;
  first: number;
  last: number;
  /** The charge for a start at time 0, and for each step after it. */
  charge: number;
  chargePerStep: number;
  /** Each lot that it may move: the change in load, its charge, the time it adds, and its first start. */
  lots: { change: number; charge: number; steps: number; first: number }[];
  /** The services that may follow, by their position. */
  legs: { to: number; cost: number; steps: number }[];
  /** The ways out of the stage. The value is at `offset` + `stride` × time + load. `exit` is for the labels. */
  exits: { values: Float64Array; offset: number; stride: number; cost: number; exit: number }[];
}

/** The ways on, as linked lists that are never changed. `next` is a label, or a negative `exit`. */
export class Labels {
  private figures = new Int32Array(5 << 10);
  private count = 0;

  clear(): void {
    this.count = 0;
  }

  add(arrival: number, time: number, change: number, steps: number, next: number): number {
    if (5 * this.count === this.figures.length) {
      const larger = new Int32Array(2 * this.figures.length);
      larger.set(this.figures);
      this.figures = larger;
    }
    const { figures } = this;
    const at = 5 * this.count;
    figures[at] = arrival;
    figures[at + 1] = time;
    figures[at + 2] = change;
    figures[at + 3] = steps;
    figures[at + 4] = next;
    return this.count++;
  }

  read(label: number): { arrival: number; time: number; change: number; steps: number; next: number } {
    const [arrival, time, change, steps, next] = this.figures.subarray(5 * label, 5 * label + 5);
    return { arrival, time, change, steps, next };
  }
}

/** By state, twice: the best way on and the runner-up. `towards` is the position of the service that it leads to. */
class Ways {
  value = new Float64Array(0);
  towards = new Int32Array(0);
  label = new Int32Array(0);

  reserve(states: number): void {
    if (this.value.length >= 2 * states) return;
    this.value = new Float64Array(2 * states);
    this.towards = new Int32Array(2 * states);
    this.label = new Int32Array(2 * states);
  }

  /** The way must beat the runner-up. */
  take(state: number, value: number, towards: number, label: number): void {
    let at = 2 * state;
    if (value >= this.value[at]) {
      if (towards === this.towards[at++]) return;
    } else if (towards !== this.towards[at]) {
      this.value[at + 1] = this.value[at];
      this.towards[at + 1] = this.towards[at];
      this.label[at + 1] = this.label[at];
    }
    this.value[at] = value;
    this.towards[at] = towards;
    this.label[at] = label;
  }
}

export class Sweep {
  /** From the start of a service at a time or later, and from its end. */
  private readonly starts = new Ways();
  private readonly ends = new Ways();
  private services: readonly Service[] = [];
  /** By service: what is added to time × levels + load to give its state, and the last time at which it can end. */
  private offsets: number[] = [];
  private lastEnds: number[] = [];

  constructor(
    private readonly levels: number,
    private readonly labels: Labels,
  ) {}

  /** The state in which a service is reached at a time, but for the load. −1 if that is too late. */
  reached(position: number, time: number): number {
    const { first, last } = this.services[position];
    return time > last ? -1 : this.offsets[position] + Math.max(time, first) * this.levels;
  }

  valueAt(state: number): number {
    return this.starts.value[2 * state];
  }

  labelAt(state: number): number {
    return this.starts.label[2 * state];
  }

  /** A port's services must be in the order of their turns. With legs of no steps, each time takes several `rounds`. */
  run(services: readonly Service[], first: number, last: number, rounds: number): void {
    const { levels, starts, ends } = this;
    let states = 0;
    this.services = services;
    this.lastEnds = services.map((one) => Math.min(last, one.last + Math.max(...one.lots.map(({ steps }) => steps))));
    this.offsets = services.map(
      (one, i) => (states += (this.lastEnds[i] + 1 - one.first) * levels) - (this.lastEnds[i] + 1) * levels,
    );
    for (const ways of [starts, ends]) {
      ways.reserve(states);
      ways.value.fill(Infinity, 0, 2 * states);
    }
    for (let time = last; time >= first; time--)
      for (let round = 0; round < rounds; round++)
        for (let i = services.length - 1; i >= 0; i--) {
          if (time < services[i].first || time > this.lastEnds[i]) continue;
          this.leave(i, time);
          if (time <= services[i].last) this.serve(i, time, round === 0);
        }
  }

  private leave(position: number, time: number): void {
    const { levels, starts, ends } = this;
    const { legs, exits } = this.services[position];
    const here = this.offsets[position] + time * levels;
    const best = ends.value;
    for (const { values, offset, stride, cost, exit } of exits)
      for (let load = 0, at = offset + stride * time; load < levels; load++) {
        const value = values[at + load] + cost;
        if (value < best[2 * (here + load)]) ends.take(here + load, value, OUTSIDE, exit);
      }
    const { value: onward, towards, label } = starts;
    for (const { to, cost, steps } of legs) {
      const there = this.reached(to, time + steps);
      if (there < 0) continue;
      for (let load = 0; load < levels; load++) {
        let at = 2 * (there + load);
        if (towards[at] === position) at++;
        const value = onward[at] + cost;
        if (value < best[2 * (here + load) + 1]) ends.take(here + load, value, to, label[at]);
      }
    }
  }

  private serve(position: number, time: number, fresh: boolean): void {
    const { levels, starts, ends, labels } = this;
    const { arrival, last, charge, chargePerStep, lots } = this.services[position];
    const here = this.offsets[position] + time * levels;
    const best = starts.value;
    // A ship may wait, so it has all the ways of the next time.
    if (fresh && time < last)
      for (let at = 2 * here, later = at + 2 * levels; at < 2 * (here + levels); at++, later++) {
        best[at] = best[later];
        starts.towards[at] = starts.towards[later];
        starts.label[at] = starts.label[later];
      }
    const { value: onward, towards, label } = ends;
    for (const { change, steps, first, charge: forLot } of lots) {
      if (time < first || time + steps > this.lastEnds[position]) continue;
      const cost = charge + chargePerStep * time + forLot;
      const shift = steps * levels + change;
      for (let state = here + Math.max(0, -change); state < here + levels - Math.max(0, change); state++)
        for (let at = 2 * (state + shift), way = 0; way < 2; way++, at++) {
          const value = onward[at] + cost;
          if (!(value < best[2 * state + 1])) break;
          if (value >= best[2 * state] && towards[at] === starts.towards[2 * state]) continue;
          starts.take(state, value, towards[at], labels.add(arrival, time, change, steps, label[at]));
        }
    }
  }
}
