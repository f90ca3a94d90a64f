import { type Congestion, congestionAt, type Delays } from "../../model/delays.ts";
import { TOLERANCE } from "../../model/limits.ts";
import type { Hours, StockInstance } from "../../model/stock.ts";
import { dayOf } from "../stock/hours.ts";
import type { Lot, Stage } from "./stages.ts";

/** MurmurHash3's finaliser. */
function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Within each run of this many scenarios, a call's luck falls once in each of as many equal ranges: a Latin hypercube. */
export const BATCH = 32;

/** From 0 to 1. The `key` shuffles the ranges among the places of a batch. */
function luckOf(key: number, place: number): number {
  const mixed = (Math.imul(place ^ key, (key >>> 5) | 1) + (key >>> 10)) & (BATCH - 1);
  const range = (Math.imul(mixed ^ (mixed >>> 2), (key >>> 15) | 1) + (key >>> 20)) & (BATCH - 1);
  return (range + ((scramble(key + place + 1) >>> 0) + 0.5) / 2 ** 32) / BATCH;
}

/** The wait that the share `luck` of all calls exceed. */
function waitAt({ probability, lambda, maxWait }: Congestion, luck: number): number {
  return luck < probability ? -Math.log1p((1 - luck / probability) * Math.expm1(-lambda * maxWait)) / lambda : 0;
}

/** The first moment from `time` on at which a call may start. */
function whenOpen({ open, close }: Hours, closed: ReadonlySet<number>, time: number, daily: boolean): number {
  // Midnight belongs to both of its days, but under daily counts to the later.
  let day = Math.max(0, daily ? dayOf(time) : Math.floor(time) - 1);
  while (time > day + close / 24 + TOLERANCE || (closed.size > 0 && closed.has(day))) day++;
  return Math.max(time, day + open / 24);
}

/** Plays a plan's stages in one scenario after another. The arrays are by stage, and tell of the latest. */
export class Rehearsal {
  readonly starts: Float64Array;
  /** What weather and congestion added to the stage's own leg. */
  readonly delays: Float64Array;
  /** The stage that it waited for: its ship's last or its port's. −1 if it was neither. */
  readonly causes: Int32Array;
  /** Whether any call can meet congestion. */
  readonly congested: boolean;
  private readonly daily: boolean;
  private readonly queues: (Congestion | undefined)[];
  private readonly closed: Set<number>[];
  private readonly streams: Int32Array;

  constructor(
    { ports, counting }: StockInstance,
    delays: Pick<Delays, "congestion">,
    private readonly stages: readonly Stage[],
    seed: number,
  ) {
    this.starts = new Float64Array(stages.length);
    this.delays = new Float64Array(stages.length);
    this.causes = new Int32Array(stages.length);
    this.daily = counting === "daily";
    this.queues = ports.map(({ id }) => congestionAt(delays, id));
    this.closed = ports.map(({ hours }) => new Set(hours?.closedDays));
    this.congested = stages.some(({ portIndex }) => this.queues[portIndex]);
    // A port's n-th call has the same luck in every plan, so that plans are compared like for like.
    this.streams = Int32Array.from(stages, ({ portIndex, turn }) =>
      scramble(scramble(scramble(seed + 0x51ed) + portIndex) + turn),
    );
  }

  /** Starts each call as early as it can. A `scenario`'s number decides its waits. */
  play(factor: number, scenario: number): void {
    const { stages, starts } = this;
    const batch = scramble(Math.floor(scenario / BATCH) + 0x7f4a7c15);
    for (let i = 0; i < stages.length; i++) {
      const { ship, port, portIndex, previous, ahead, leg, release } = stages[i];
      const queue = this.queues[portIndex];
      const wait = queue ? waitAt(queue, luckOf(scramble(this.streams[i] ^ batch), scenario % BATCH)) : 0;
      const free = previous < 0 ? ship.start.time : starts[previous] + stages[previous].length;
      const ready = free + factor * leg + wait;
      let berth = ahead < 0 ? 0 : starts[ahead] + stages[ahead].length + port.gap;
      if (this.daily && ahead >= 0) berth = Math.max(berth, dayOf(starts[ahead]) + 1);
      const start = Math.max(ready, berth, release);
      starts[i] = port.hours ? whenOpen(port.hours, this.closed[portIndex], start, this.daily) : start;
      this.delays[i] = start === ready ? Math.max(0, factor - 1) * leg + wait : 0;
      this.causes[i] = start === ready ? previous : start === berth ? ahead : -1;
    }
  }

  /** How far outside its limits a call that begins at `start` finds the tank. Daily counts go by the night before. */
  lacking({ gauge, spent, due }: Lot, start: number): number {
    const seen = this.daily ? dayOf(start) : start;
    const amount = seen > due ? gauge.read(seen) - spent : 0;
    return amount > TOLERANCE ? amount : 0;
  }

  /** What the deliveries of the latest scenario find lacking, in all. */
  shortage(): number {
    const { stages, starts } = this;
    let total = 0;
    for (let i = 0; i < stages.length; i++)
      for (const lot of stages[i].lots) if (lot.tank.role === "demand") total += this.lacking(lot, starts[i]);
    return total;
  }
}
