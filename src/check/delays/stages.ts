/** What a plan fixes before any delay is known: its calls, their quantities, and their order by ship and by port. */
import { TOLERANCE } from "../../model/limits.ts";
import type { Port, StockInstance, Tank } from "../../model/stock.ts";
import type { CallTimeline, ShipTimeline } from "../replay.ts";
import type { RateSteps } from "../stock/tanks.ts";
import { Gauge } from "./gauge.ts";

export type RatesOf = (tank: Tank, port: Port) => RateSteps;

/** A tank's part in a call. Unlimited sources have none. */
export interface Lot {
  tank: Tank;
  gauge: Gauge;
  quantity: number;
  /** How long it flows. */
  days: number;
  /** The reading at which the tank leaves its limits unless this call has begun, and when that is. */
  spent: number;
  due: number;
}

export interface Stage {
  ship: ShipTimeline;
  call: CallTimeline;
  port: Port;
  portIndex: number;
  /** Its place in the port's queue. */
  turn: number;
  /** The positions of the ship's last stage and of the port's, or −1. */
  previous: number;
  ahead: number;
  /** In days, with no delay. */
  leg: number;
  length: number;
  /** The soonest start that its slot and the tanks' room and stock allow. */
  release: number;
  lots: Lot[];
}

/** All calls in order of time, by their midpoints as the berths are checked. Each ship's keep their own order. */
function inOrder(ships: readonly ShipTimeline[]): { ship: number; call: CallTimeline }[] {
  return ships
    .flatMap(({ calls }, ship) => {
      let latest = -Infinity;
      return calls.map((call) => ({ ship, call, time: (latest = Math.max(latest, call.start + call.end)) }));
    })
    .sort((a, b) => a.time - b.time);
}

interface Berth {
  port: Port;
  index: number;
  /** The position of its latest stage, how many it has had, and its next free slot. */
  last: number;
  turns: number;
  slot: number;
}

/** A call's slot is the first free one that holds its planned start. Returns when that opens. */
function takeSlot(berth: Berth, start: number): number {
  const { slots = [] } = berth.port;
  while (berth.slot < slots.length && slots[berth.slot][1] < start - TOLERANCE) berth.slot++;
  return slots[berth.slot++]?.[0] ?? 0;
}

export function stagesOf(instance: StockInstance, ships: readonly ShipTimeline[], ratesOf: RatesOf): Stage[] {
  const daily = instance.counting === "daily";
  const berths = new Map<string, Berth>(
    instance.ports.map((port, index) => [port.id, { port, index, last: -1, turns: 0, slot: 0 }]),
  );
  const accounts = new Map<Tank, { gauge: Gauge; moved: number }>();
  const lastOfShip = ships.map(() => -1);

  return inOrder(ships).map(({ ship, call }, position) => {
    const berth = berths.get(call.port)!;
    const { port } = berth;
    const length = call.end - call.start;
    let release = takeSlot(berth, call.start);
    const lots = port.tanks.flatMap((tank): Lot[] => {
      const { stock, min, max = Infinity, setupTime, pumpRate = Infinity } = tank;
      const operations = call.operations.filter(({ product }) => product === tank.product);
      if (stock === undefined || operations.length === 0) return [];
      if (!accounts.has(tank)) accounts.set(tank, { gauge: new Gauge(ratesOf(tank, port)), moved: 0 });
      const account = accounts.get(tank)!;
      const { gauge, moved } = account;
      const quantity = operations.reduce((sum, operation) => sum + operation.quantity, 0);
      account.moved += quantity;
      const days = port.pumping === "parallel" ? setupTime + quantity / pumpRate : length;
      const [reserve, room] = tank.role === "demand" ? [stock - min, max - stock] : [max - stock, stock - min];
      const [low, high] = [moved - room, moved + quantity - room];
      const ready = daily
        ? Math.ceil(gauge.when(high - TOLERANCE)) - 1
        : // Where the rate stops, a speck of rounding could hold the call back for days.
          Math.min(
            gauge.soonestFlow(low, high, days),
            gauge.soonestFlow(low - TOLERANCE, high - TOLERANCE, days) + TOLERANCE,
          );
      release = Math.max(release, ready);
      const spent = moved + reserve;
      return [{ tank, gauge, quantity, days, spent, due: gauge.when(spent) }];
    });
    const stage: Stage = {
      ship: ships[ship],
      call,
      port,
      portIndex: berth.index,
      turn: berth.turns++,
      previous: lastOfShip[ship],
      ahead: berth.last,
      leg: call.distance / (24 * instance.ships[ship].speed),
      length,
      // A plan that keeps the rules has room by its own start. One that does not is held back no further.
      release: Math.min(release, call.start),
      lots,
    };
    lastOfShip[ship] = berth.last = position;
    return stage;
  });
}
