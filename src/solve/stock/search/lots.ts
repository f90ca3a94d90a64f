/** The search's hottest code. Its few large methods pass figures in arrays, since a call between them would box each. */
import { type PortData, type Problem, pumpTime, type ShipData, type TankData } from "../problem.ts";
import type { Call } from "./call.ts";
import { AUTO, EMPTY, Limit, useful } from "./habits.ts";
import { fractions, type Outcome } from "./outcome.ts";
import { drain, fill, keepHolds, releaseEmpty, spaceFor } from "./stow.ts";
import type { Tables } from "./tables.ts";

/** The most calls that a load is chosen for. */
export const LOOKAHEAD = 10;

/** The most that ships may have moved in all by a time. */
function ceiling(tank: TankData, time: number): number {
  return Math.min(tank.usage.by(time) + tank.room, tank.most);
}

/** Decides how much a call moves, and moves it in and out of the holds. */
export class Lots {
  /** By tank of the port: the lot that is asked for, and the room for it. */
  private readonly wanted: number[];
  private readonly room: number[];
  private readonly scratch: number[];
  /** By tank, what will have been moved, while a load is being chosen. */
  private readonly planned: number[];
  private readonly daily: boolean;

  constructor(
    { products, tanks, daily }: Problem,
    private readonly tables: Tables,
    /** The outcome of a call that has not been worked out yet. */
    private readonly blank: Outcome,
  ) {
    this.wanted = fractions(products);
    this.room = fractions(products);
    this.scratch = fractions(products);
    this.planned = fractions(tanks.length);
    this.daily = daily;
  }

  /** Fills in the lots, the cargo and the end of a call that starts at `out.start`. */
  work(call: Call, out: Outcome): void {
    const { ship, port } = call;
    const stowed = this.tables.stowed[ship.index];
    const { cargo, product, quantity } = call.previous.outcome;
    for (let p = 0; p < cargo.length; p++) out.cargo[p] = cargo[p];
    if (stowed)
      for (let h = 0; h < ship.holds.length; h++) {
        out.product[h] = product[h];
        out.quantity[h] = quantity[h];
      }
    const loading = this.discharge(call, out, stowed);
    if (loading) this.load(call, out, stowed);
    if (this.measure(port, out) && !this.daily) {
      this.topUp(call, out, stowed);
      this.measure(port, out);
    }
    if (stowed && loading) releaseEmpty(out, ship);
  }

  /** Finds what each tank wants and has room for, and discharges. Returns whether there is anything to load. */
  private discharge(call: Call, out: Outcome, stowed: boolean): boolean {
    const { ship, port, amounts } = call;
    const { tanks } = port;
    const { start, lots, limits, cargo } = out;
    const { moved } = call.ahead.outcome;
    let loading = false;
    for (let t = 0; t < tanks.length; t++) {
      const tank = tanks[t];
      const amount = amounts[t];
      let wanted = amount;
      if (amount === AUTO)
        wanted = !tank.supply
          ? useful(tank, tank.least - moved[t])
          : this.tables.fillsUp[ship.index][tank.index]
            ? ship.carries[tank.product]
            : this.lacking(call, tank);
      this.wanted[t] = wanted = Math.min(wanted, tank.maxLot);
      lots[t] = 0;
      limits[t] = Limit.Choice;
      if (wanted === 0) continue;
      // An amount that was set may count on the call's expected length.
      const flow = amount > 0 && !port.parallel ? call.length : pumpTime(tank, amount > 0 ? amount : tank.minLot);
      const room =
        ceiling(tank, this.daily ? Math.floor(start) + 1 : start + flow) - moved[t] + (amount > 0 ? 1e-5 : 0);
      if (tank.supply) {
        this.room[t] = room;
        loading = true;
        continue;
      }
      const aboard = cargo[tank.product];
      const lot = Math.min(wanted, room, aboard);
      if (lot < wanted) limits[t] = room < aboard ? Limit.Tank : Limit.Ship;
      if (lot < tank.minLot - 1e-6 || lot <= 1e-6) continue;
      lots[t] = lot;
      cargo[tank.product] = aboard - lot;
      if (stowed) drain(out, ship, tank.product, lot);
    }
    return loading;
  }

  /** What the ship lacks of a product for its calls until it next loads it, as their ports last stood. */
  private lacking(call: Call, { product, minLot }: TankData): number {
    let total = -call.previous.outcome.cargo[product];
    for (let later = call.next, n = 0; later && n < LOOKAHEAD; later = later.next, n++) {
      const tank = this.tables.tankAt[later.port.index][product];
      if (!tank) continue;
      const amount = later.amounts[tank.slot];
      if (tank.supply && amount !== 0) break;
      let { ahead } = later;
      const sameVoyage = ahead.ship === call.ship && ahead.due > call.due;
      while (ahead.outcome === this.blank) ahead = ahead.ahead;
      const moved = sameVoyage ? this.planned[tank.index] : ahead.outcome.moved[tank.slot];
      const room = ceiling(tank, this.daily ? Math.floor(later.due) + 1 : later.due + later.length) - moved;
      const lot = Math.min(
        amount === AUTO ? useful(tank, tank.least - moved) : amount,
        tank.maxLot,
        Math.max(room, tank.minLot),
      );
      this.planned[tank.index] = moved + lot;
      total += lot;
    }
    return total > EMPTY ? Math.max(total, minLot) : 0;
  }

  private space(out: Outcome, ship: ShipData, product: number, stowed: boolean): number {
    if (stowed) return spaceFor(out, ship, product);
    if (!ship.pooled) return ship.carries[product] - out.cargo[product];
    let space = ship.capacity;
    for (let p = 0; p < out.cargo.length; p++) space -= out.cargo[p];
    return space;
  }

  private load({ ship, port: { tanks }, stowage }: Call, out: Outcome, stowed: boolean): void {
    const { wanted, room } = this;
    let share = 1;
    if (stowed) {
      for (let h = 0; stowage && h < stowage.length; h++)
        if (out.product[h] < 0 && stowage[h] >= 0 && ship.holds[h].allows[stowage[h]]) out.product[h] = stowage[h];
      keepHolds(out, ship, tanks, wanted, this.scratch);
    } else if (ship.pooled) {
      let total = 0;
      for (let t = 0; t < tanks.length; t++) if (tanks[t].supply) total += wanted[t];
      share = (this.space(out, ship, 0, false) + EMPTY) / total;
    }
    for (let t = 0; t < tanks.length; t++) {
      const { supply, product, minLot } = tanks[t];
      if (!supply || wanted[t] === 0) continue;
      const space = Math.min(this.space(out, ship, product, stowed), Math.max(minLot, share * wanted[t]));
      const lot = Math.min(wanted[t], room[t], space);
      if (lot < wanted[t]) out.limits[t] = room[t] < space ? Limit.Tank : Limit.Ship;
      if (lot < minLot - 1e-6 || lot <= 1e-6) continue;
      out.lots[t] = lot;
      out.cargo[product] += lot;
      if (stowed) fill(out, ship, product, lot);
    }
  }

  /** Sets the call's end. Returns whether a lot has filled or emptied its tank. */
  private measure({ tanks, parallel }: PortData, out: Outcome): boolean {
    const { lots, limits } = out;
    let length = 0;
    let brimming = false;
    for (let t = 0; t < tanks.length; t++) {
      if (lots[t] === 0) continue;
      const days = pumpTime(tanks[t], lots[t]);
      length = parallel ? Math.max(length, days) : length + days;
      if (limits[t] === Limit.Tank) brimming = true;
    }
    out.end = out.start + length;
    return brimming;
  }

  /** A tank gains room while the call lasts, so a lot that filled it can be topped up. */
  private topUp({ ship, port, ahead }: Call, out: Outcome, stowed: boolean): void {
    const { tanks } = port;
    const { lots, limits, cargo } = out;
    for (let t = 0; t < tanks.length; t++) {
      const lot = lots[t];
      if (lot === 0 || limits[t] !== Limit.Tank) continue;
      const tank = tanks[t];
      const { supply, product } = tank;
      const room =
        ceiling(tank, port.parallel ? out.start + pumpTime(tank, lot) : out.end) - ahead.outcome.moved[t] - lot;
      const spare = supply ? this.space(out, ship, product, stowed) : cargo[product];
      const extra = Math.min(this.wanted[t] - lot, room, spare);
      if (!(extra > 0)) continue;
      if (extra < room) limits[t] = extra < spare ? Limit.Choice : Limit.Ship;
      lots[t] += extra;
      cargo[product] += supply ? extra : -extra;
      if (stowed) (supply ? fill : drain)(out, ship, product, extra);
    }
  }
}
