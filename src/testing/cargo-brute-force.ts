/** Tries every choice of routes, with a linear program for the lots and times. It shares nothing with the methods. */
import type { LpSolver } from "../lp/highs.ts";
import { LinearModel, sumOf, type Terms } from "../lp/model.ts";
import type { CargoInstance, CargoShip, Order } from "../model/cargo.ts";
import { milesTable } from "../model/distances.ts";

function voyagesIn(route: readonly Order[]): Order[][] {
  const starts = [...route.keys()].filter((i) => route[i].type === "load" && route[i - 1]?.type !== "load");
  return starts.map((start, i) => route.slice(start, starts[i + 1]));
}

function routesOf(instance: CargoInstance, ship: CargoShip, route: Order[] = []): Order[][] {
  const { orders, voyage } = instance;
  const sides = voyagesIn(route).flatMap((calls) =>
    ["load", "discharge"].map((side) => calls.filter(({ type }) => type === side)),
  );
  const entries = (side: Order[]): number => side.filter(({ port }, i) => port !== side[i - 1]?.port).length;
  if (
    route[0]?.type === "discharge" ||
    sides.some((side) => side.length > voyage.maxOrders || entries(side) > voyage.maxPorts)
  )
    return [];
  const longer = orders
    .filter((order) => !route.includes(order) && (ship.ports?.includes(order.port) ?? true))
    .flatMap((order) => routesOf(instance, ship, [...route, order]));
  return route.at(-1)?.type === "load" ? longer : [route, ...longer];
}

/** Adds a route's rules and costs, and returns its lots. */
function addRoute(model: LinearModel, instance: CargoInstance, ship: CargoShip, route: Order[]): Map<Order, number> {
  const { ports, products, horizon, voyage } = instance;
  const miles = milesTable(instance);
  const lots = new Map(
    route.map((o) => [o, model.variable(o.minLot, o.quantity, ship.portCost / (o.pumpRate ?? Infinity))]),
  );
  const aboard = (calls: Order[], size: (order: Order) => number): Terms =>
    calls.map((o) => [lots.get(o)!, o.type === "load" ? size(o) : -size(o)]);
  const weight = (calls: Order[]): Terms => aboard(calls, () => 1);
  let free: Terms = [[model.variable(ship.start.time, ship.start.time), 1]];
  route.forEach((order, i) => {
    const [a, b] = [route[i - 1] ?? ship.start, order].map(({ port }) => ports.findIndex(({ id }) => id === port));
    const days = miles[a][b] / (24 * ship.speed);
    model.variable(1, 1, ship.sailCost * days + (i === 0 || a !== b ? ports[b].fee : 0));
    const start = model.variable(order.from, order.until);
    const wait = model.variable(0, i === 0 ? Infinity : voyage.maxWait, ship.idleCost);
    model.equal([...free, [wait, 1], [start, -1]], -days);
    free = [
      [start, 1],
      [lots.get(order)!, 1 / (order.pumpRate ?? Infinity)],
    ];
    model.atMost(free, horizon);
    const before = route.slice(0, i);
    const laden = route[i - 1]?.type === "load" && order.type === "discharge";
    model.atMost(weight(before), ship.capacity - (laden ? ship.bunkerUse * days : 0));
    if (a !== b)
      model.atMost(weight(before), Math.min(ports[a].maxCargoOut ?? Infinity, ports[b].maxCargoIn ?? Infinity));
    model.atMost(
      aboard(before, (o) => 1 / products.find(({ id }) => id === o.product)!.density),
      ship.volume ?? Infinity,
    );
  });
  for (const calls of voyagesIn(route))
    for (const { id } of products) model.equal(weight(calls.filter(({ product }) => product === id)), 0);
  return lots;
}

/** The least cost, or `Infinity` if there is no plan. */
export function bruteForceCargo(instance: CargoInstance, solver: LpSolver): number {
  const { ships, orders } = instance;
  const costOf = (routes: [CargoShip, Order[]][], complete: boolean): number => {
    const model = new LinearModel();
    const lots = routes.map(([ship, route]) => addRoute(model, instance, ship, route));
    for (const order of orders)
      model.between(sumOf(lots.flatMap((own) => own.get(order) ?? [])), complete ? order.quantity : 0, order.quantity);
    const lp = solver.open(model);
    const cost = lp.solve() === "optimal" ? lp.solution().objective : Infinity;
    lp.dispose();
    return cost;
  };
  const options = ships.map((ship) =>
    routesOf(instance, ship)
      .map((route) => ({ route, alone: costOf([[ship, route]], false) }))
      .filter(({ alone }) => alone < Infinity)
      .sort((a, b) => a.alone - b.alone),
  );
  let best = Infinity;
  const choose = (chosen: [CargoShip, Order[]][], least: number): void => {
    const s = chosen.length;
    const room = (order: Order): number =>
      chosen.reduce((sum, [ship, route]) => sum + (route.includes(order) ? ship.capacity : 0), 0);
    if (s < ships.length) {
      for (const { route, alone } of options[s])
        if (least + alone < best) choose([...chosen, [ships[s], route]], least + alone);
    } else if (orders.every((order) => room(order) >= order.quantity)) best = Math.min(best, costOf(chosen, true));
  };
  choose([], 0);
  return best;
}
