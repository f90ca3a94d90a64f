import { TOLERANCE } from "../../model/limits.ts";
import type { MirplibCall, MirplibPort, MirplibShip, ShipClass } from "../../model/mirplib.ts";
import { type CallTimeline, type Series, type ShipTimeline, shown, type ViolationType } from "../replay.ts";
import { type Ledger, PRODUCT } from "./ledger.ts";

const KM_PER_MILE = 1.852;

interface Stop {
  port: MirplibPort;
  call: MirplibCall;
}

/** Follows one ship from call to call. */
class Passage {
  readonly calls: CallTimeline[] = [];
  readonly cargo: Series;
  readonly shipClass: ShipClass;
  private aboard: number;
  private last?: Stop;

  constructor(
    private readonly ship: MirplibShip,
    private readonly ledger: Ledger,
  ) {
    this.shipClass = ledger.instance.classes.find(({ id }) => id === ship.class)!;
    this.aboard = ship.load;
    this.cargo = [[0, ship.load]];
  }

  private report(type: ViolationType, port: string, day: number, cause: string, amount = 0): void {
    const message = `${this.ship.id} at ${port} in period ${day}: ${cause}.`;
    this.ledger.violations.push({ type, message, day, amount, ship: this.ship.id, port });
  }

  /** A ship that crosses over or leaves the plan is full from a loading port, and empty from a discharge port. */
  private clear({ port, call }: Stop, action: string): void {
    const loading = port.type === "loading";
    const miss = loading ? this.shipClass.capacity - this.aboard : this.aboard;
    if (miss <= TOLERANCE) return;
    const cause = `the ship ${action} with ${shown(this.aboard)} aboard, and must be ${loading ? "full" : "empty"}`;
    this.report(loading ? "not-full" : "not-empty", port.id, call.end, cause, miss);
  }

  private sail(from: Stop, to: MirplibPort): { distance: number; arrival: number; cost: number } {
    const { instance, legs } = this.ledger;
    const { id, speed, costPerKm, emptyDiscount } = this.shipClass;
    const { port, call } = from;
    if (port.type !== to.type) this.clear(from, "crosses over");
    else if (port === to || port.region !== to.region)
      this.report("leg-not-allowed", port.id, call.end, `no leg runs from here to ${to.id}`);
    const leg = JSON.stringify([id, port.id, to.id, call.end]);
    if (instance.group === 2 && legs.has(leg))
      this.report("shared-leg", port.id, call.end, `${legs.get(leg)}, of the same class, also leaves for ${to.id}`, 1);
    legs.set(leg, this.ship.id);
    const distance = Math.hypot(port.x - to.x, port.y - to.y);
    const empty = port.type === "discharge" && to.type === "loading";
    return {
      distance,
      arrival: call.end + Math.ceil(distance / (speed * KM_PER_MILE * instance.hoursPerPeriod)),
      cost: distance * costPerKm * (empty ? 1 - emptyDiscount : 1),
    };
  }

  private checkTimes({ port, start, end }: MirplibCall, arrival: number): void {
    const { horizon } = this.ledger.instance;
    const cause = `the ship arrives in period ${arrival}`;
    if (start < arrival) this.report("too-early", port, start, cause, arrival - start);
    if (start > arrival) this.report("wrong-time", port, start, `${cause}, when its call must start`, start - arrival);
    if (end < start) this.report("wrong-time", port, start, `the call ends earlier, in period ${end}`, start - end);
    if (end >= horizon)
      this.report(
        "past-horizon",
        port,
        start,
        `the call ends after the last period, ${horizon - 1}`,
        end - horizon + 1,
      );
  }

  /** The call's quantity in each period in which it works, in order of time. */
  private lots({ port, start, end, operations }: MirplibCall): [period: number, quantity: number][] {
    const lots = new Map<number, number>();
    for (const { period, quantity } of operations) {
      if (period < start || period > end)
        this.report("wrong-time", port, period, `the ship is here from period ${start} to ${end} only`, 1);
      if (!(quantity >= -TOLERANCE))
        this.report("negative-quantity", port, period, `the quantity is ${shown(quantity)}`, -quantity);
      else if (this.ledger.isPeriod(period)) lots.set(period, (lots.get(period) ?? 0) + quantity);
      else this.report("past-horizon", port, period, "there is no such period");
    }
    return [...lots].sort(([a], [b]) => a - b);
  }

  private checkLot({ port, call }: Stop, period: number, quantity: number): void {
    const { capacity } = this.shipClass;
    const split = this.ledger.instance.group === 1;
    const [least, most] = split ? [port.minAmount, port.maxAmount] : [capacity, capacity];
    const limit = (name: string, figure: number): string => `${split ? name : "a full cargo"}, ${figure}`;
    const report = (type: ViolationType, cause: string, amount: number): void => {
      if (amount > TOLERANCE) this.report(type, port.id, period, `${shown(quantity)} is ${cause}`, amount);
    };
    report("below-min-lot", `under ${limit("the least in a period", least)}`, least - quantity);
    report("above-max-lot", `over ${limit("the most in a period", most)}`, quantity - most);
    if (port.type === "loading")
      report(
        "over-capacity",
        `more than the room, ${shown(capacity - this.aboard)}`,
        this.aboard + quantity - capacity,
      );
    else report("not-aboard", `more than the ${shown(this.aboard)} aboard`, quantity - this.aboard);
    if (!split && period !== call.end)
      this.report("wrong-time", port.id, period, `the cargo must move in the period of departure, ${call.end}`, 1);
  }

  /** Books one period's work, and returns its cost. */
  private work(port: MirplibPort, period: number, quantity: number): number {
    const { instance, costs, traffic } = this.ledger;
    const { capacity } = this.shipClass;
    const { moved, working } = traffic.get(port)!;
    moved[period] += quantity;
    working[period]++;
    const level = this.aboard + (port.type === "loading" ? quantity : -quantity);
    this.cargo.push([period, this.aboard]);
    // A miss within the tolerance is carried forward, so that it cannot be claimed anew in every period.
    this.aboard = level < -TOLERANCE ? 0 : level > capacity + TOLERANCE ? capacity : level;
    this.cargo.push([period + 1, this.aboard]);
    const [attempt, revenue] = [instance.attemptCost * period, quantity * (port.revenue?.[period] ?? 0)];
    costs.attempts += attempt;
    costs.revenue -= revenue;
    return attempt - revenue;
  }

  visit(call: MirplibCall): void {
    const { ship, ledger, last } = this;
    const port = ledger.port(call.port);
    if (!port) return this.report("unknown-name", call.port, call.start, "there is no such port");
    if (!last && port.id !== ship.port)
      this.report("wrong-start", port.id, call.start, `the ship's first call must be at ${ship.port}`);
    const leg = last ? this.sail(last, port) : { distance: 0, arrival: ship.firstPeriod, cost: 0 };
    this.checkTimes(call, leg.arrival);
    this.last = { port, call };
    ledger.costs.sailing += leg.cost;
    ledger.costs.fees += port.fee;

    const lots = this.lots(call);
    if (ledger.instance.group === 2 && lots.length === 0)
      this.report("empty-call", port.id, call.start, "the call must move a full cargo", this.shipClass.capacity);
    let cost = leg.cost + port.fee;
    for (const [period, quantity] of lots) {
      this.checkLot(this.last, period, quantity);
      cost += this.work(port, period, quantity);
    }
    const type = port.type === "loading" ? "load" : "discharge";
    this.calls.push({
      port: port.id,
      from: last?.port.id ?? ship.port,
      distance: leg.distance,
      depart: last ? Math.min(last.call.end + 1, call.start) : call.start,
      arrive: call.start,
      start: lots[0]?.[0] ?? call.start,
      end: lots.length > 0 ? lots[lots.length - 1][0] + 1 : call.start,
      operations: lots.map(([period, quantity]) => ({ product: PRODUCT, type, quantity, period })),
      cost,
    });
  }

  leave(): void {
    const { ship, last } = this;
    const { instance, costs } = this.ledger;
    if (last) {
      this.clear(last, "leaves the plan");
      costs.reward -= instance.earlyReward * (instance.horizon - 1 - last.call.end);
    } else if (ship.firstPeriod < instance.horizon)
      this.report("wrong-start", ship.port, ship.firstPeriod, "the ship appears here, but the plan has no call for it");
    this.cargo.push([instance.horizon, this.aboard]);
  }
}

export function replayShip(ship: MirplibShip, calls: readonly MirplibCall[], ledger: Ledger): ShipTimeline {
  const passage = new Passage(ship, ledger);
  for (const call of calls) passage.visit(call);
  passage.leave();
  return {
    id: ship.id,
    start: { port: ship.port, time: ship.firstPeriod },
    calls: passage.calls,
    holds: [{ capacity: passage.shipClass.capacity, cargo: [{ product: PRODUCT, series: passage.cargo }] }],
  };
}
