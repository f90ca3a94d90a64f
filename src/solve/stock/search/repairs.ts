/** Changes aimed at one call's fault. Each returns whether it changed anything. */
import type { Random } from "../../random.ts";
import type { TankData } from "../problem.ts";
import type { Call } from "./call.ts";
import type { Draft } from "./draft.ts";
import { AUTO, Limit } from "./habits.ts";
import { LOOKAHEAD } from "./lots.ts";
import { makeTime } from "./moves.ts";

export class Repairs {
  /** Whether faults have to go at any cost. Repairs then stray further from the cheapest, which may be no cure. */
  stubborn = false;

  constructor(
    private readonly draft: Draft,
    private readonly random: Random,
  ) {}

  /** `faulty` is a call or a port's closing. */
  repair(faulty: Call): boolean {
    const { draft, random } = this;
    const { fault, faultyTank, faultTime: time, faultAmount: amount, start, limits } = faulty.outcome;
    const tank = faulty.port.tanks[faultyTank];
    if (fault !== "lot" && faulty.kind === "call" && random.chance(0.08)) return this.cutShort(faulty);
    if (fault === "short") {
      const late = faulty.kind === "call" && !faulty.locked ? start - time : 0;
      if (late > 0 && random.chance(0.45)) return this.shift(faulty, -late * (random.chance(0.5) ? 1 : 1.2));
      return (
        (random.chance(0.7) && this.enlargeEarlier(faulty, tank, time, amount)) || this.insertCall(tank, time, amount)
      );
    }
    if (faulty.locked)
      return fault === "lot" && limits[faultyTank] === Limit.Ship
        ? this.getReady(faulty, tank, amount)
        : this.clearWay(faulty);
    if (fault === "late" && random.chance(0.9)) return this.shift(faulty, -amount * 1.01);
    let victim = faulty;
    while (fault === "surplus" && victim.ahead.kind === "call" && random.chance(0.5)) victim = victim.ahead;
    draft.remove(victim);
    return true;
  }

  /** Starts a call sooner or later than it did. */
  private shift(call: Call, days: number): boolean {
    this.draft.setWish(call, call.outcome.start + days);
    this.draft.pullBack(call);
    return !call.locked;
  }

  /** Moves less at the call or just before it, so that there is less to wait for. */
  private cutShort(faulty: Call): boolean {
    const { random } = this;
    const call = random.chance(0.7) ? faulty.previous : random.chance(0.5) ? faulty.ahead : faulty;
    if (call.kind !== "call") return false;
    const { slot, minLot, daysPerUnit } = random.pick(call.port.tanks);
    const lot = call.outcome.lots[slot];
    if (lot <= minLot || daysPerUnit === 0) return false;
    this.draft.setAmount(call, slot, random.between(minLot, lot));
    return this.shift(faulty, Math.min(faulty.outcome.faultTime - faulty.outcome.start, -lot * daysPerUnit));
  }

  /** Hastens or drops what comes before a locked call. */
  private clearWay(locked: Call): boolean {
    const { draft, random } = this;
    const other = random.chance(0.5) ? locked.previous : locked.ahead;
    if (other.kind !== "call") return false;
    if (random.chance(0.6)) return this.shift(other, -1.01 * locked.outcome.faultAmount);
    draft.remove(other);
    return true;
  }

  /** How long the tank takes, on average, to use or produce an amount. */
  private daysFor({ index }: TankData, amount: number): number {
    const { problem, tables } = this.draft;
    return Math.min(problem.horizon, amount * tables.daysPerUnit[index]) + (problem.daily ? 1 : 1e-6);
  }

  /** Lets the ship move more at a call. */
  private getReady(call: Call, { supply, product }: TankData, amount: number): boolean {
    return supply ? this.makeSpace(call, product, amount) : this.bringCargo(call, product, amount);
  }

  /** Adds a call that loads the product, at one of the few places before `call`. */
  private insertLoad(call: Call, product: number): boolean {
    const { draft, random } = this;
    const { tables, problem } = draft;
    const sources = tables.sources[call.port.index][product];
    let least = Infinity;
    let bestPort = -1;
    let bestPlace = call;
    for (let i = 0, tried = 0; i < sources.length && tried < 3; i++) {
      const port = sources[i];
      if (!tables.mayCall[call.ship.index][port]) continue;
      tried++;
      for (let place = call, n = 0; place.kind === "call" && n < 4; n++) {
        place = place.previous;
        const cost = (draft.detour(place, port) + problem.ports[port].fee + 1e-6) * random.between(1, 3);
        if (cost >= least || !draft.isOpen(place)) continue;
        least = cost;
        bestPort = port;
        bestPlace = place;
      }
    }
    if (bestPort < 0) return false;
    makeTime(draft, draft.insert(bestPlace, problem.ports[bestPort], bestPlace.next!.wish), random);
    return true;
  }

  /** Gets more of a product aboard by the call: loads more, or discharges less on the way. */
  private bringCargo(call: Call, product: number, amount: number): boolean {
    const { draft, random } = this;
    for (let other = call.previous, n = 0; other.kind === "call" && n < LOOKAHEAD; other = other.previous, n++) {
      const tank = draft.tables.tankAt[other.port.index][product];
      if (!tank || other.locked) continue;
      const { slot, minLot } = tank;
      const lot = other.outcome.lots[slot];
      const limit = other.outcome.limits[slot];
      if (!tank.supply) {
        if (lot === 0 || random.chance(0.5)) continue;
        draft.setAmount(other, slot, lot - amount >= minLot ? lot - amount : random.chance(0.5) ? minLot : 0);
      } else if (other.amounts[slot] === 0) draft.setAmount(other, slot, AUTO);
      else if (random.chance(0.3)) break;
      else if (limit === Limit.Choice) draft.setAmount(other, slot, Math.max(minLot, lot + amount));
      else if (limit === Limit.Tank) return this.shift(other, this.daysFor(tank, amount));
      else return this.makeSpace(other, product, amount) || this.insertLoad(call, product);
      return true;
    }
    return this.insertLoad(call, product);
  }

  /** Frees space for a load, by loading less of another product there or before, or by discharging more. */
  private makeSpace(call: Call, product: number, amount: number): boolean {
    const { draft, random } = this;
    const { holds, pooled, capacity, index } = call.ship;
    if (!pooled && !draft.tables.stowed[index]) return false;
    for (let steps = random.below(1 + random.below(6)); steps > 0 && call.previous.kind === "call"; steps--)
      call = call.previous;
    const tank = random.pick(call.port.tanks);
    if (tank.product === product && tank.supply) return false;
    const less = call.outcome.lots[tank.slot] - (pooled || random.chance(0.5) ? amount : random.pick(holds).capacity);
    draft.setAmount(call, tank.slot, !tank.supply ? capacity : less >= tank.minLot ? less : 0);
    return true;
  }

  /** Makes more of an earlier call at the tank's port: the last one before the shortage, or now and then another. */
  private enlargeEarlier(faulty: Call, tank: TankData, time: number, amount: number): boolean {
    const { draft, random } = this;
    let call = faulty.ahead;
    while (call.kind === "call" && (call.outcome.start > time + 1e-9 || call.locked)) call = call.ahead;
    const { slot } = tank;
    // Nothing that comes before a call that fills the tank can help.
    const fills = ({ outcome }: Call): boolean => outcome.limits[slot] === Limit.Tank && outcome.lots[slot] > 0;
    while (call.ahead.kind === "call" && !fills(call) && random.chance(0.3)) call = call.ahead;
    if (call.kind !== "call") return false;
    const { lots, limits, start } = call.outcome;
    const more = lots[slot] > 0 ? amount : Math.max(amount, tank.minLot);
    if (limits[slot] === Limit.Tank) return this.shift(call, Math.min(this.daysFor(tank, more), time - start));
    if (limits[slot] === Limit.Ship) return this.getReady(call, tank, more);
    const auto = call.amounts[slot] !== AUTO && !tank.supply && random.chance(0.7);
    draft.setAmount(call, slot, auto ? AUTO : lots[slot] + more);
    return true;
  }

  /** A cheap place, more or less, for a call at the tank's port before `time`. It is after the call returned. */
  private placeFor(tank: TankData, time: number): Call | undefined {
    const { draft, random } = this;
    const { fee, index: port } = draft.problem.ports[tank.port];
    const { ships } = draft.problem;
    let least = Infinity;
    let best: Call | undefined;
    // Against the many far ships of a large fleet, the cost must weigh more than the noise.
    const power = ships.length > 8 ? 2 : 1;
    const noise = this.stubborn ? 0.01 : 1;
    for (let s = 0; s < ships.length; s++) {
      const ship = ships[s];
      const { carries, sailCost, days, startTime, startPort } = ship;
      if (carries[tank.product] === 0 || !draft.tables.mayCall[s][port]) continue;
      const tooFar = 5 * Math.max(0, startTime + days[startPort][port] - time);
      for (
        let place = draft.callAt(ship, Math.max(time, draft.frozenUntil)), n = 1;
        n <= 4;
        place = place.previous, n++
      ) {
        const cost =
          (draft.detour(place, port) + fee + sailCost * (0.1 * n + tooFar) + 1e-6) ** power * (noise + random.next());
        if (cost < least && draft.isOpen(place)) {
          least = cost;
          best = place;
        }
        if (place.kind !== "call") break;
      }
    }
    return best;
  }

  /** Adds a call at the tank's port before it runs out, on a ship that passes near. */
  private insertCall(tank: TankData, time: number, amount: number): boolean {
    const { draft, random } = this;
    const { problem, tables } = draft;
    if (random.chance(this.stubborn ? 0.3 : 0.1)) time = Math.max(0, time - random.next() * tables.cycle);
    const place = this.placeFor(tank, time);
    if (!place) return false;
    const wish = Math.min(time, problem.horizon - 1.7 * tables.usualLength(place.ship, tank.port));
    const call = draft.insert(place, problem.ports[tank.port], wish);
    makeTime(draft, call, random);
    if (tank.supply) {
      draft.setAmount(call, tank.slot, random.chance(0.5) ? Math.max(amount, tank.minLot) : place.ship.capacity);
      return true;
    }
    // The call is of no use without cargo, so see to that at once.
    for (let other = place, n = 0; other.kind === "call" && n < 5; other = other.previous, n++) {
      const source = tables.tankAt[other.port.index][tank.product];
      if (!source?.supply || other.locked) continue;
      if (other.amounts[source.slot] >= 0) draft.setAmount(other, source.slot, AUTO);
      if (
        place.outcome.cargo[tank.product] < tank.minLot &&
        other.outcome.limits[source.slot] === Limit.Ship &&
        random.chance(0.5)
      )
        break;
      return true;
    }
    if (place.outcome.cargo[tank.product] < Math.max(1e-6, tank.minLot) || random.chance(0.5))
      this.insertLoad(call, tank.product);
    return true;
  }
}
