/** Edits of a plan by hand. Each gives new routes, with stowage and times made to follow. */
import type { CargoInstance } from "../model/cargo.ts";
import type { Voyaging } from "../model/distances.ts";
import { TOLERANCE } from "../model/limits.ts";
import type { Call, Operation } from "../model/plan.ts";
import type { Port, StockInstance, Tank } from "../model/stock.ts";
import type { Locks } from "../solve/options.ts";
import { levelAt, sum } from "./levels.ts";
import { isLocked } from "./locks.ts";
import { type CallPlace, lotsOf, type Routes } from "./routes.ts";
import { Stowage } from "./stow.ts";
import { type Freedom, replayBefore, retime } from "./timing.ts";

/** A `stop` is a port, or for cargo orders an order. */
export type Edit =
  | { type: "add" | "stop"; stop: string }
  | { type: "remove" }
  | { type: "ship"; ship: number }
  | { type: "order"; step: -1 | 1 }
  /** With no `start`, as soon as it can. */
  | { type: "start"; start?: number }
  /** With no `quantity`, the most that ship and tank allow. */
  | { type: "quantity"; product: string; quantity?: number };

const portOf = ({ ports }: StockInstance, { port }: Call): Port => ports.find(({ id }) => id === port)!;

function stowageBefore(instance: StockInstance, routes: Routes, { ship, index }: CallPlace): Stowage {
  const stowage = new Stowage(instance.ships[ship]);
  for (const call of routes[ship].calls.slice(0, index)) stowage.work(call, portOf(instance, call), true);
  return stowage;
}

/** The most that a tank can take or give when a call starts. */
function tankAllows(instance: StockInstance, routes: Routes, { ship, index }: CallPlace): (tank: Tank) => number {
  const { port, start } = routes[ship].calls[index];
  const { tanks } = replayBefore(instance, routes, ship, index);
  return ({ product, role, min, max = Infinity, maxLot = Infinity }) => {
    const series = tanks.find((tank) => tank.port === port && tank.product === product)?.series;
    if (!series) return maxLot;
    // Calls that come later must still fit.
    const levels = [levelAt(series, start), ...series.flatMap(([time, level]) => (time > start ? level : []))];
    return Math.min(maxLot, ...levels.map((level) => Math.max(0, role === "supply" ? level - min : max - level)));
  };
}

const roundedDown = (quantity: number): number => Math.floor(1e4 * quantity + 1e-3) / 1e4;

function unserved({ orders }: CargoInstance, routes: Routes, call: Call): Operation {
  const { product, quantity } = orders.find(({ id }) => id === call.order)!;
  const others = routes.flatMap(({ calls }) => calls.filter((other) => other !== call && other.order === call.order));
  return { product, quantity: Math.max(0, quantity - sum(others.map((other) => lotsOf(other).get(product) ?? 0))) };
}

/** What a new call is likely for: all that it can discharge, and an even share of the ship's room for each load. */
function likelyWork(instance: StockInstance, routes: Routes, place: CallPlace): Operation[] {
  const { tanks } = portOf(instance, routes[place.ship].calls[place.index]);
  const [stowage, allows] = [stowageBefore(instance, routes, place), tankAllows(instance, routes, place)];
  const [demands, supplies] = (["demand", "supply"] as const).map((role) => tanks.filter((tank) => tank.role === role));
  const pooled = instance.ships[place.ship].compartments?.some(({ products }) => products) !== true;
  const work = [...demands, ...supplies].flatMap((tank) => {
    const loads = tank.role === "supply";
    const sharers = loads && pooled ? supplies.length - supplies.indexOf(tank) : 1;
    const quantity = roundedDown(Math.min(stowage.most(tank.product, loads) / sharers, allows(tank)));
    return quantity < Math.max(tank.minLot, TOLERANCE) ? [] : stowage.stow(tank.product, quantity, loads);
  });
  return work.length > 0 ? work : tanks.slice(0, 1).map(({ product, minLot }) => ({ product, quantity: minLot }));
}

function mostOf(instance: Voyaging, routes: Routes, place: CallPlace, product: string): number {
  const call = routes[place.ship].calls[place.index];
  if (instance.kind === "cargo") return unserved(instance, routes, call).quantity;
  const port = portOf(instance, call);
  const tank = port.tanks.find((candidate) => candidate.product === product)!;
  const stowage = stowageBefore(instance, routes, place);
  stowage.work(
    { ...call, operations: call.operations.filter((operation) => operation.product !== product) },
    port,
    true,
  );
  return roundedDown(
    Math.min(stowage.most(product, tank.role === "supply"), tankAllows(instance, routes, place)(tank)),
  );
}

/** Applies an edit to the call at a place, or adds one there. Returns the routes, and where that call is in them. */
export function applyEdit(
  instance: Voyaging,
  given: Routes,
  from: CallPlace,
  edit: Edit,
  locks?: Locks,
): { routes: Routes; place: CallPlace } {
  const routes = structuredClone(given);
  const { calls } = routes[from.ship];
  const freedom = new Map<Call, Freedom>();
  for (const { id, calls } of routes)
    for (const call of calls) if (isLocked(locks, id, call)) freedom.set(call, "fixed");
  const locked = new Set(freedom.keys());
  const settle = (ship: number): void => {
    if (instance.kind !== "cargo") {
      const stowage = new Stowage(instance.ships[ship]);
      for (const call of routes[ship].calls)
        call.operations = stowage.work(call, portOf(instance, call), locked.has(call));
    }
    retime(instance, routes, ship, (call) => freedom.get(call) ?? "kept", locks?.before);
  };

  let place = from;
  let call = calls[from.index];
  switch (edit.type) {
    case "add":
    case "stop": {
      const order = instance.kind === "cargo" ? instance.orders.find(({ id }) => id === edit.stop) : undefined;
      call = { port: order?.port ?? edit.stop, ...(order && { order: order.id }), start: 0, operations: [] };
      calls.splice(from.index, edit.type === "add" ? 0 : 1, call);
      // The work depends on when the ship comes, and the calls after it move only once that work is known.
      retime(instance, routes, from.ship, (other) => (other === call ? "loose" : "fixed"), locks?.before);
      call.operations =
        instance.kind === "cargo" ? [unserved(instance, routes, call)] : likelyWork(instance, routes, from);
      freedom.set(call, "loose");
      break;
    }
    case "remove":
      calls.splice(from.index, 1);
      break;
    case "ship": {
      calls.splice(from.index, 1);
      const route = routes[edit.ship].calls;
      place = { ship: edit.ship, index: route.findLastIndex(({ start }) => start <= call.start) + 1 };
      route.splice(place.index, 0, call);
      settle(from.ship);
      break;
    }
    case "order": {
      const other = calls[from.index + edit.step];
      if (!other) break;
      place = { ...from, index: from.index + edit.step };
      [calls[from.index], calls[place.index]] = [other, call];
      for (const moved of [call, other]) if (!locked.has(moved)) freedom.set(moved, "loose");
      break;
    }
    case "start":
      call.start = edit.start ?? call.start;
      freedom.set(call, edit.start === undefined ? "loose" : "fixed");
      break;
    case "quantity": {
      const { product, quantity = mostOf(instance, routes, from, product) } = edit;
      call.operations = call.operations.filter((operation) => operation.product !== product);
      if (quantity > 0 || call.operations.length === 0) call.operations.push({ product, quantity });
    }
  }
  settle(place.ship);
  return { routes, place };
}
