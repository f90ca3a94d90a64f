/**
 * Prices whole ships, by labelling over routes that take each port's arrivals in rising order, and so never cycle.
 * On a fixed route the times and the cargo are independent, so a label holds a function of time and a cargo vector.
 */
import type { Steps } from "../../task.ts";
import { quickestWays } from "../needs.ts";
import type { ShipData } from "../problem.ts";
import type { Arrival, ArrivalModel } from "../arrivals.ts";
import type { CargoPrices } from "./cargo-prices.ts";
import type { Stay } from "./columns.ts";
import { LegQuota } from "./leg-quota.ts";
import type { RoutePrices } from "./route-links.ts";
import { ORIGIN, type Rules } from "./rules.ts";
import { bestTime, excess, followedBy, leastPrice, type Timing } from "./timing.ts";

interface Label {
  arrival: number;
  parent: Label | undefined;
  /** The price so far, less the times' and with the cargo at its cheapest. */
  base: number;
  /** The price if the route ends here. */
  price: number;
  timing: Timing;
  bestStart: number;
  /** Where its cargo vector is, followed by the first arrival still open at each port. */
  at: number;
  /** How many of the arrivals that only this ship can take, and that must be used, it has taken. */
  duties: number;
  /** The legs that it has yet to sail, where those are fixed. See `LegQuota`. */
  legsLeft: number;
}

export interface RouteSearch {
  routes: { price: number; stays: Stay[] }[];
  /** The least price of any route, unless labels were dropped. */
  least?: number;
}

/** The most numbers that all ships' labels may take up. Past it, the search gives up on being exact. */
const MOST_STORED = 2 ** 22;
const WORK_PER_STEP = 200_000;

export class ShipRoutes {
  /** By arrival, the origin first: where the ship may go next. */
  private readonly successors: Arrival[][];
  private readonly duties: Arrival[];
  private readonly width: number;
  private readonly quota: LegQuota;
  /** The labels' vectors, side by side. */
  private store: Float64Array;
  /** Extensions and comparisons since the search last yielded. */
  private work = 0;

  constructor(
    private readonly master: ArrivalModel,
    private readonly ship: ShipData,
    private readonly rules: Rules,
    private readonly cargo: CargoPrices,
  ) {
    const { arrivals, problem } = master;
    this.successors = [ORIGIN, ...arrivals.keys()].map((from) =>
      arrivals.filter(({ index }) => rules.maySail(ship.index, from, index)),
    );
    this.duties = arrivals.filter(({ index }) => rules.required[index] && rules.onlyCaller[index] === ship.index);
    this.quota = new LegQuota(master.frame.legs?.[ship.index]);
    this.width = cargo.size + problem.ports.length;
    this.store = new Float64Array(16 * this.width);
  }

  /** Closes the arrivals that the label has passed or is too late for. False if it has missed a duty. */
  private closeArrivals(at: number, arrival: Arrival, ready: number): boolean {
    const { rules, ship, store } = this;
    const { queues } = this.master;
    const open = at + this.cargo.size;
    const quickest = quickestWays(ship)[arrival.port.index];
    // An arrival that no other ship may take cannot be skipped, since the later ones come after it.
    for (let turn = store[open + arrival.port.index]; turn < arrival.turn; turn++)
      if (rules.onlyCaller[arrival.index - arrival.turn + turn] === ship.index) return false;
    store[open + arrival.port.index] = arrival.turn + 1;
    for (let port = 0; port < queues.length; port++) {
      const queue = queues[port];
      for (let turn = store[open + port]; turn < queue.length; turn = ++store[open + port]) {
        const { index } = queue[turn];
        if (rules.mayCall[ship.index][index] && ready + quickest[port] <= rules.windows[index].latestStart) break;
        if (rules.onlyCaller[index] !== ship.index) continue;
        if (rules.required[index]) return false;
        store[open + port] = queue.length - 1;
      }
    }
    return true;
  }

  private extend(label: Label, arrival: Arrival, prices: RoutePrices, at: number): Label | undefined {
    const { ship, master, rules, store } = this;
    const { index, port } = arrival;
    this.work += this.width;
    const from = label.arrival === ORIGIN ? ship.startPort : master.arrivals[label.arrival].port.index;
    const legsLeft = this.quota.after(label.legsLeft, from, port.index);
    if (legsLeft < 0) return undefined;
    const window = rules.windows[index];
    const price = prices.arrivals[index];
    const { horizon } = master.problem;
    const days = ship.days[from][port.index] + (label.arrival !== ORIGIN && from === port.index ? port.gap : 0);
    const started = followedBy(label.timing, days, window.earliestStart, window.latestStart, price.start, horizon);
    const timing =
      started && followedBy(started, window.length, window.earliestEnd, window.latestEnd, price.end, horizon);
    if (!timing) return undefined;
    for (let n = 0; n < this.width; n++) store[at + n] = store[label.at + n];
    if (!this.closeArrivals(at, arrival, timing[0])) return undefined;
    const base = label.base + prices.legs[from][port.index] + price.fixed + this.cargo.visit(index, store, at);
    if (!(base < Infinity)) return undefined;
    const duties = label.duties + (rules.required[index] && rules.onlyCaller[index] === ship.index ? 1 : 0);
    return {
      arrival: index,
      parent: label,
      base,
      price: base + leastPrice(timing),
      timing,
      bestStart: bestTime(started),
      at,
      duties,
      legsLeft,
    };
  }

  /** Whether `a` can follow every way on from `b`, at no higher price. */
  private dominates(a: Label, b: Label): boolean {
    this.work++;
    if (
      a.price > b.price + 1e-9 ||
      a.timing[0] > b.timing[0] + 1e-12 ||
      a.duties !== b.duties ||
      a.legsLeft !== b.legsLeft
    )
      return false;
    const { store } = this;
    const { size } = this.cargo;
    const { queues } = this.master;
    for (let port = 0; port < queues.length; port++) {
      const open = store[b.at + size + port];
      let turn = store[a.at + size + port];
      if (turn > open) return false;
      for (; turn < open && open < queues[port].length; turn++)
        if (this.rules.onlyCaller[queues[port][turn].index] === this.ship.index) return false;
    }
    const allowance = b.base - a.base - excess(a.timing, b.timing) + 1e-9;
    return allowance >= 0 && this.cargo.within(store, a.at, b.at, allowance);
  }

  private isTired(): boolean {
    if (this.work < WORK_PER_STEP) return false;
    this.work = 0;
    return true;
  }

  /** Whether the store has, or can be given, room for `size` numbers. */
  private makeRoom(size: number): boolean {
    if (size <= this.store.length) return true;
    if (size * this.master.problem.ships.length > MOST_STORED) return false;
    const larger = new Float64Array(2 * size);
    larger.set(this.store);
    this.store = larger;
    return true;
  }

  private backtrack(last: Label): Stay[] {
    const { master, ship, rules } = this;
    const stays: Stay[] = [];
    let latest = Infinity;
    for (let label = last; label.parent; label = label.parent) {
      const arrival = master.arrivals[label.arrival];
      const end = Math.min(latest, bestTime(label.timing));
      const start = Math.min(label.bestStart, end - rules.windows[arrival.index].length);
      stays.unshift({ arrival, start, end, served: [], moves: [], stowage: [] });
      const from = master.arrivals[label.parent.arrival]?.port ?? arrival.port;
      latest = start - (from === arrival.port ? from.gap : ship.days[from.index][arrival.port.index]);
    }
    this.cargo.backtrack(stays);
    return stays;
  }

  /** The `wanted` cheapest routes found below the threshold. Only the best `beam` labels at each arrival and depth go on. */
  *search(prices: RoutePrices, threshold: number, wanted: number, beam: number): Steps<RouteSearch> {
    const { master, ship, cargo, width } = this;
    cargo.begin(this.store, 0);
    this.store.fill(0, cargo.size, width);
    const origin: Label = {
      arrival: ORIGIN,
      parent: undefined,
      base: 0,
      price: 0,
      timing: [ship.startTime, 0],
      bestStart: 0,
      at: 0,
      duties: 0,
      legsLeft: this.quota.all,
    };
    const kept = master.arrivals.map((): Label[] => []);
    const complete: Label[] = [];
    let used = width;
    let exact = true;
    let least = Infinity;
    for (let layer = [origin]; layer.length > 0;) {
      const fresh = master.arrivals.map((): Label[] => []);
      for (const label of layer) {
        if (label.duties === this.duties.length && label.legsLeft === 0) {
          least = Math.min(least, label.price);
          if (label.price < threshold) complete.push(label);
        }
        for (const arrival of this.successors[label.arrival + 1]) {
          if (arrival.turn < this.store[label.at + cargo.size + arrival.port.index]) continue;
          if (!this.makeRoom(used + width)) {
            exact = false;
            continue;
          }
          const next = this.extend(label, arrival, prices, used);
          if (!next || kept[arrival.index].some((other) => this.dominates(other, next))) continue;
          fresh[arrival.index].push(next);
          used += width;
        }
        if (this.isTired()) yield;
      }
      layer = [];
      for (const [arrival, labels] of fresh.entries()) {
        const survivors: Label[] = [];
        for (const label of labels.sort((a, b) => a.price - b.price)) {
          if (survivors.some((other) => this.dominates(other, label))) continue;
          if (survivors.length === beam) {
            exact = false;
            break;
          }
          survivors.push(label);
          if (this.isTired()) yield;
        }
        for (const label of survivors) {
          kept[arrival].push(label);
          layer.push(label);
        }
      }
    }
    const best = complete.sort((a, b) => a.price - b.price).slice(0, wanted);
    return {
      routes: best.map((label) => ({ price: label.price, stays: this.backtrack(label) })),
      least: exact ? least : undefined,
    };
  }
}
