/** Reasons that need no solver. Each one proves that there is no plan. */
import { replayPlan } from "../check/check.ts";
import { type Replay, shown, type TankTimeline, type Violation } from "../check/replay.ts";
import { TOLERANCE } from "../model/limits.ts";
import type { Port, StockInstance, Tank } from "../model/stock.ts";
import { levelAt, sum } from "../revise/levels.ts";
import { type Cause, listed, plural, quantityOf } from "./cause.ts";
import { aboard, mayCall, Reach, roomFor } from "./reach.ts";

/** A miss must be larger than what a plan's rounding could make up for. */
const CLEAR_MISS = 10 * TOLERANCE;

/** A tank that breaks a limit if no ship comes. */
interface Need {
  port: Port;
  tank: Tank;
  timeline: TankTimeline;
  first: Violation;
}

/** What ships must have brought, or taken away, by a time. */
function needBy(
  { role, series, min, max = Infinity, endMin = 0 }: TankTimeline,
  time: number,
  horizon: number,
): number {
  const level = levelAt(series, time);
  return role === "supply" ? level - max : Math.max(min, time >= horizon ? endMin : 0) - level;
}

function trouble(instance: StockInstance, { port, tank, first }: Need): string {
  const [name, day] = [`${tank.product} at ${port.id}`, `on day ${shown(first.day)}`];
  if (first.type === "above-max") return `${name} overflows its maximum of ${quantityOf(instance, tank.max!)} ${day}`;
  if (first.type === "below-end-min")
    return `${name} ends below its closing minimum of ${quantityOf(instance, tank.endMin!)}`;
  return tank.min > 0
    ? `${name} runs dry, below its minimum of ${quantityOf(instance, tank.min)}, ${day}`
    : `${name} runs dry ${day}`;
}

/** In a demand tree `maxCalls` counts for each period. */
const mostCalls = ({ demandTree }: StockInstance, { maxCalls = Infinity, slots }: Port): number =>
  Math.min(demandTree && maxCalls > 0 ? Infinity : maxCalls, slots?.length ?? Infinity);

function tankCause(instance: StockInstance, reach: Reach, need: Need): Cause | undefined {
  const { port, tank, timeline, first } = need;
  const { horizon } = instance;
  const { product, role } = tank;
  const total = needBy(timeline, horizon, horizon);
  const missed = (amount: number): string => `${quantityOf(instance, amount)} ${role === "supply" ? "over" : "short"}`;
  const cause = (type: Cause["type"], why: string, amount = total): Cause => {
    const message = `${trouble(instance, need)}. ${why}`;
    return { type, message, port: port.id, product, day: first.day, amount };
  };
  const hopeless = (type: Cause["type"], why: string): Cause => cause(type, `${why}, so it ends ${missed(total)}.`);

  const carriers = reach.carriers(port, tank);
  const calls = mostCalls(instance, port);
  if (calls === 0) return hopeless("no-ship", "The port takes no calls");
  if (!instance.ships.some((ship) => mayCall(ship, port))) return hopeless("no-ship", "No ship may call there");
  if (carriers.length === 0) return hopeless("no-ship", `No ship that may call there can carry ${product}`);
  const soonest = reach.soonest(port, tank);
  if (!soonest)
    return hopeless("no-supply", `No ship that may call there has ${product} aboard, or a port to load it at`);
  if (soonest.day > horizon + CLEAR_MISS)
    return hopeless("too-late", "No ship can start a call there before the horizon ends");

  // A daily count takes in a call at any hour of its day.
  const counted = instance.counting === "daily" ? Math.floor(soonest.day + 1e-6) : soonest.day - CLEAR_MISS;
  const late = needBy(timeline, counted, Infinity);
  if (counted > first.day && late > CLEAR_MISS) {
    const amount = instance.counting === "daily" ? late : needBy(timeline, soonest.day, Infinity);
    const who = soonest.source ? `${soonest.ship.id}, after loading at ${soonest.source.id}` : soonest.ship.id;
    const how = role === "supply" ? "to load" : `with ${product}`;
    const why = `The soonest that a ship could be there ${how} is day ${shown(soonest.day)} (${who}).`;
    return cause("too-late", `${why} By then the tank is ${missed(amount)}.`, amount);
  }

  const room = Math.max(...carriers.map((ship) => roomFor(ship, product)));
  if (tank.minLot > room + CLEAR_MISS) {
    const sizes = `${quantityOf(instance, tank.minLot)}, and no ship can carry more than ${quantityOf(instance, room)}`;
    return hopeless("lot-too-large", `Its least lot is ${sizes}`);
  }
  const lot = Math.min(room, tank.maxLot ?? Infinity);
  if (!(total - calls * lot > CLEAR_MISS)) return undefined;
  const limit = `the port takes ${plural(calls, "call")}, of at most ${quantityOf(instance, lot)} each`;
  const why = `Ships must move ${quantityOf(instance, total)} in all, but ${limit}.`;
  return cause("too-little", `${why} That leaves it ${missed(total - calls * lot)}.`, total - calls * lot);
}

/** A port that needs more products than its calls have compartments. */
function compartmentCauses(instance: StockInstance, needs: readonly Need[]): Cause[] {
  return instance.ports.flatMap((port) => {
    const here = needs.filter((need) => need.port === port && need.tank.role === "demand");
    const callers = instance.ships.filter((ship) => mayCall(ship, port));
    const most = Math.max(0, ...callers.map(({ compartments }) => compartments?.length ?? Infinity));
    const calls = mostCalls(instance, port);
    if (most === 0 || calls === 0 || here.length <= calls * most) return [];
    // At best, the tank that lasts longest is the one left out.
    const [left] = here.toSorted((a, b) => b.first.day - a.first.day);
    const amount = needBy(left.timeline, instance.horizon, instance.horizon);
    const message =
      `Compartments are the limit. ${port.id} needs ${listed(here.map(({ tank }) => tank.product))}, but it takes ` +
      `${plural(calls, "call")}, and no ship has more than ${plural(most, "compartment")}. With no delivery, ` +
      `${trouble(instance, left)}, and ends ${quantityOf(instance, amount)} short.`;
    return { type: "compartments", message, port: port.id, product: left.tank.product, day: left.first.day, amount };
  });
}

/** A product of which there is less, ashore and afloat, than its demand tanks use. */
function supplyCauses(instance: StockInstance, tanks: readonly TankTimeline[]): Cause[] {
  const { horizon, ports, ships } = instance;
  const days = Array.from({ length: Math.ceil(horizon) }, (_, day) => Math.min(day + 1, horizon));
  return instance.products.flatMap(({ id: product }) => {
    if (ports.some((port) => port.tanks.some((tank) => tank.product === product && tank.stock === undefined)))
      return [];
    const afloat = sum(ships.map((ship) => aboard(ship, product)));
    const own = tanks.filter((tank) => tank.product === product);
    const lackOf = (tank: TankTimeline, day: number): number => {
      const lack = needBy({ ...tank, role: "demand" }, day, horizon);
      return tank.role === "supply" ? Math.min(lack, 0) : Math.max(lack, 0);
    };
    const lack = (day: number): number => sum(own.map((tank) => lackOf(tank, day))) - afloat;
    const day = days.find((day) => lack(day) > CLEAR_MISS);
    if (day === undefined) return [];
    const message =
      `There is not enough ${product}. By day ${shown(day)} its tanks need ${quantityOf(instance, lack(day))} more ` +
      "than the supply ports and the ships have.";
    return { type: "no-supply", message, product, day, amount: lack(day) };
  });
}

function causesIn(
  instance: StockInstance,
  reach: Reach,
  { tanks, violations }: Pick<Replay, "tanks" | "violations">,
): Cause[] {
  const key = ({ port, product }: { port?: string; product?: string }): string => JSON.stringify([port, product]);
  const firsts = new Map(violations.toSorted((a, b) => b.day - a.day).map((broken) => [key(broken), broken]));
  const stranded: Cause[] = [];
  const needs = tanks.flatMap((timeline): Need[] => {
    const first = firsts.get(key(timeline));
    const port = instance.ports.find(({ id }) => id === timeline.port)!;
    const tank = port.tanks.find(({ product }) => product === timeline.product)!;
    if (!first || first.amount <= CLEAR_MISS) return [];
    const need = { port, tank, timeline, first };
    if ((first.type === "above-max") === (tank.role === "supply")) return [need];
    const message = `${trouble(instance, need)}, by ${quantityOf(instance, first.amount)}, and calls there only make that worse.`;
    stranded.push({
      type: "no-supply",
      message,
      port: port.id,
      product: tank.product,
      day: first.day,
      amount: first.amount,
    });
    return [];
  });
  const ofTanks = needs.flatMap((need) => tankCause(instance, reach, need) ?? []);
  const ofProducts = supplyCauses(instance, tanks).filter(
    ({ product }) => !ofTanks.some((cause) => cause.product === product),
  );
  return [...stranded, ...ofTanks, ...compartmentCauses(instance, needs), ...ofProducts];
}

/** In order of time. For a demand tree, those of the first scenario that has any. */
export function evidentStockCauses(instance: StockInstance): Cause[] {
  const idle = replayPlan({ ...instance, delays: undefined }, {});
  const reach = new Reach(instance);
  const byDay = (causes: Cause[]): Cause[] => causes.sort((a, b) => a.day! - b.day!);
  if (!idle.tree) return byDay(causesIn(instance, reach, idle));
  for (const scenario of idle.tree.scenarios) {
    const causes = byDay(causesIn(instance, reach, scenario));
    const named = (cause: Cause): Cause => ({
      ...cause,
      scenario: scenario.id,
      message: `Scenario ${scenario.id}: ${cause.message}`,
    });
    if (causes.length > 0) return causes.map(named);
  }
  return [];
}
