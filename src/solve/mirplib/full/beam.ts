import type { Steps } from "../../task.ts";
import type { Network } from "../network.ts";
import type { Routes } from "../routes.ts";
import { STRANDED } from "./fleet-values.ts";
import { HashIndex, scatter } from "./hashing.ts";
import type { Market } from "./market.ts";
import { PartialPlans } from "./partial-plans.ts";
import { Positions, type Style } from "./positions.ts";
import { valueAtRank } from "./select.ts";

/** A plan that the beam keeps in hand, so that it can branch off it at any time. */
export interface Guide {
  routes: Routes;
  /** The beam follows it alone before this period. */
  until: number;
}

/** How many ships of partial plans are looked at between yields. */
const WORK_PER_STEP = 300_000;

/** Room for this many ways to extend each plan in the beam, on average. */
const EXTENSIONS = 5;

/**
 * Beam search over time. For each period, port and berth it decides which ship works, if any, and keeps the
 * `width` partial plans with the least cost so far plus the market's cost to come.
 */
export class Beam {
  /** Whether it has dropped a plan for want of room, so that a wider beam might do better. */
  crowded = false;
  private readonly positions: Positions;
  private readonly plans: PartialPlans;
  private readonly live: Int32Array;
  private count = 0;
  private readonly index: HashIndex;
  private readonly extensions: { plan: Int32Array; ship: Int32Array; hash: Int32Array; estimate: Float64Array };
  private readonly ranking: Float64Array;
  /** By ship. */
  private readonly fleetOf: Int32Array;
  private readonly cargoOf: Float64Array;
  /** By period from now: the capacity of the ships that could then be back to load. */
  private readonly returning: Float64Array;
  private readonly coverGrain: number;

  constructor(
    private readonly network: Network,
    private readonly market: Market,
    private readonly style: Style,
    private readonly width: number,
  ) {
    const { ships, fleets } = network;
    const room = EXTENSIONS * width + 2 * ships.length;
    this.positions = new Positions(network, market, style);
    this.plans = new PartialPlans(network, this.positions, 2 * width + 2);
    this.live = new Int32Array(2 * width + 1);
    this.index = new HashIndex(room);
    const ints = (): Int32Array => new Int32Array(room);
    this.extensions = { plan: ints(), ship: ints(), hash: ints(), estimate: new Float64Array(room) };
    this.ranking = new Float64Array(room + width + 1);
    this.fleetOf = Int32Array.from(ships, ({ fleet }) => fleet);
    this.cargoOf = Float64Array.from(ships, ({ fleet }) => fleets[fleet].capacity);
    this.returning = new Float64Array(this.positions.lookahead + 1);
    this.coverGrain = Math.min(...this.cargoOf) / 1024;
  }

  private coverHash(port: number, cover: number): number {
    return scatter(Math.round(cover / this.coverGrain) * 256 + port + 0x40000000);
  }

  /** Production at all the loading ports together, in each period of the lookahead. */
  private production(now: number): Float64Array {
    const { ports, horizon } = this.network;
    const length = now < 0 ? 0 : Math.min(this.positions.lookahead, horizon - now);
    return Float64Array.from({ length }, (_, i) =>
      ports.reduce((sum, port) => sum + (port.loading ? port.rates[now + i] : 0), 0),
    );
  }

  /**
   * Estimates and hashes a plan afresh. Prices alone do not see that all the ships are far away at once,
   * so the production that no ship could be back in time for is charged too.
   */
  private appraise(plan: number, production: Float64Array, shortagePrice: number): void {
    const { positions, plans, returning, cargoOf } = this;
    const { ports } = this.network;
    const { values, hashes, returns, clocks } = positions;
    let estimate = plans.costs[plan] + plans.idleCosts[plan];
    let hash = 0;
    let ullage = 0;
    for (let i = 0; i < returning.length; i++) returning[i] = 0;
    for (let ship = 0; ship < cargoOf.length; ship++) {
      const position = plans.positionOf[plan * cargoOf.length + ship];
      positions.learn(position);
      estimate += values[position];
      hash = (hash + hashes[position]) | 0;
      returning[returns[position]] += cargoOf[ship];
    }
    for (let port = 0; port < ports.length; port++) {
      const cover = plans.covers[plan * ports.length + port];
      const outlook = this.market.ports[port];
      estimate += outlook.at(clocks[port], outlook.berths, cover);
      hash = (hash + this.coverHash(port, cover)) | 0;
      if (ports[port].loading) ullage += cover;
    }
    let shortage = 0;
    for (let i = 0; i < production.length; i++) {
      ullage += returning[i] - production[i];
      if (-ullage > shortage) shortage = -ullage;
    }
    plans.estimates[plan] = estimate + shortagePrice * shortage;
    plans.hashes[plan] = hash;
  }

  /** Moves the clocks on, and keeps the best of each set of plans that are alike. */
  private openPeriod(now: number): void {
    const { plans, live, index } = this;
    const production = this.production(now);
    const shortagePrice = this.style.foresight * this.network.spotPrices[Math.max(0, now)];
    this.positions.advance(now);
    index.clear();
    let kept = 0;
    for (let i = 0; i < this.count; i++) {
      const plan = live[i];
      this.appraise(plan, production, shortagePrice);
      const place = index.placeOf(plans.hashes[plan], kept);
      if (place === kept) live[kept++] = plan;
      else if (plans.estimates[plan] >= plans.estimates[live[place]]) plans.release(plan);
      else {
        plans.release(live[place]);
        live[place] = plan;
      }
    }
    this.count = kept;
  }

  /** Estimates each plan as if the berth stays empty. Returns what an extension must beat to enter the beam. */
  private passBerth(port: number, berth: number): number {
    const { estimates, covers, berthsTaken } = this.plans;
    const outlook = this.market.ports[port];
    const period = this.positions.clocks[port];
    const ports = this.network.ports.length;
    let worst = -Infinity;
    for (let i = 0; i < this.count; i++) {
      const plan = this.live[i];
      const cover = covers[plan * ports + port];
      if (berthsTaken[plan] === berth)
        estimates[plan] += outlook.at(period, 0, cover) - outlook.at(period, outlook.berths - berth, cover);
      if (estimates[plan] > worst) worst = estimates[plan];
    }
    return this.count < this.width ? STRANDED / 2 : worst;
  }

  /** Lists the ways to give the berth to a ship, and returns how many there are. */
  private listExtensions(port: number, berth: number, worst: number): number {
    const { plans, positions, extensions, index, cargoOf, fleetOf } = this;
    const { values, hashes, approaches, waits } = positions;
    const { ports } = this.network;
    const outlook = this.market.ports[port];
    const period = positions.clocks[port];
    const top = ports[port].capacity + ports[port].rates[period] + 1e-9;
    const smallest = Math.min(...cargoOf);
    const ships = cargoOf.length;
    let listed = 0;
    index.clear();
    for (let i = 0; i < this.count && listed + ships <= extensions.plan.length; i++) {
      const plan = this.live[i];
      const cover = plans.covers[plan * ports.length + port];
      if (plans.berthsTaken[plan] !== berth || cover + smallest > top) continue;
      const rest = plans.estimates[plan] - outlook.at(period, 0, cover);
      for (let ship = 0; ship < ships; ship++) {
        const from = plans.positionOf[plan * ships + ship];
        if (approaches[from] === Infinity) continue;
        const after = cover + cargoOf[ship];
        if (after > top) continue;
        const to = positions.after(fleetOf[ship], port, period);
        const shipChange = approaches[from] + waits[from] + values[to] - values[from];
        const estimate = rest + shipChange + outlook.at(period, outlook.berths - berth - 1, after);
        if (estimate > worst || plans.legIsTaken(plan, from, port)) continue;
        const hash =
          (plans.hashes[plan] + hashes[to] - hashes[from] + this.coverHash(port, after) - this.coverHash(port, cover)) |
          0;
        const place = index.placeOf(hash, listed);
        if (place === listed) listed++;
        else if (estimate >= extensions.estimate[place]) continue;
        extensions.plan[place] = plan;
        extensions.ship[place] = ship;
        extensions.hash[place] = hash;
        extensions.estimate[place] = estimate;
      }
    }
    return listed;
  }

  /** Keeps the best of the plans and their extensions. */
  private keepBest(port: number, listed: number): void {
    const { plans, live, extensions, ranking, width } = this;
    let limit = Infinity;
    if (this.count + listed > width) {
      this.crowded = true;
      for (let i = 0; i < this.count; i++) ranking[i] = plans.estimates[live[i]];
      ranking.set(extensions.estimate.subarray(0, listed), this.count);
      limit = valueAtRank(ranking.subarray(0, this.count + listed), width - 1);
    }
    plans.reserveCalls(width);
    for (let i = 0, room = width; i < listed && room > 0; i++) {
      if (extensions.estimate[i] > limit) continue;
      const plan = plans.copy(extensions.plan[i]);
      plans.addCall(plan, extensions.ship[i], port);
      plans.estimates[plan] = extensions.estimate[i];
      plans.hashes[plan] = extensions.hash[i];
      live[this.count++] = plan;
      room--;
    }
    let [kept, ties] = [0, width];
    for (let i = 0; i < this.count; i++) if (plans.estimates[live[i]] < limit) ties--;
    for (let i = 0; i < this.count; i++) {
      const estimate = plans.estimates[live[i]];
      if (estimate < limit || (estimate === limit && ties-- > 0)) live[kept++] = live[i];
      else plans.release(live[i]);
    }
    this.count = kept;
  }

  /** Decides a port's period in every plan of the beam. */
  private workPort(port: number, period: number): void {
    for (let berth = 0; berth < this.market.ports[port].berths; berth++) {
      const listed = this.listExtensions(port, berth, this.passBerth(port, berth));
      if (listed === 0) break;
      this.keepBest(port, listed);
    }
    for (let i = 0; i < this.count; i++) this.plans.closePeriod(this.live[i], port, period);
  }

  private follow(routes: Routes, plan: number, port: number, period: number): void {
    this.plans.reserveCalls(routes.length);
    routes.forEach((route, ship) => {
      if (route.some((lot) => lot.period === period && lot.port === port)) this.plans.addCall(plan, ship, port);
    });
    this.plans.closePeriod(plan, port, period);
  }

  /** Runs once. Returns the best whole plan that it comes to, if any. */
  *run(guide?: Guide): Steps<Routes | undefined> {
    const { plans, positions, live } = this;
    const { horizon, ships } = this.network;
    const first = plans.blank();
    if (!guide) live[this.count++] = first;
    let work = 0;
    for (let now = -Math.max(...positions.leads); now < horizon; now++) {
      if (guide && now >= guide.until) live[this.count++] = plans.copy(first);
      this.openPeriod(now);
      if (guide) ships.forEach((_, ship) => positions.learn(plans.positionOf[first * ships.length + ship]));
      for (const [port, lead] of positions.leads.entries()) {
        if (now + lead < 0 || now + lead >= horizon) continue;
        positions.approach(port);
        this.workPort(port, now + lead);
        if (guide) this.follow(guide.routes, first, port, now + lead);
        work += (this.count + 10) * ships.length;
        if (work < WORK_PER_STEP) continue;
        work = 0;
        yield;
      }
      if (this.count > this.width) this.keepBest(0, 0);
    }
    const ends = [...live.subarray(0, this.count)].map((plan) => ({ plan, cost: plans.finalCost(plan) }));
    const best = ends.reduce((a, b) => (b.cost < a.cost ? b : a), { plan: 0, cost: Infinity });
    return best.cost < Infinity ? plans.routes(best.plan) : undefined;
  }
}
