/** De Mare's networks, as the root's column generation searches them. */
import type { CompartmentNode } from "../solve/stock/price/compartment-network.ts";
import type { NetworkObserver, Searched } from "../solve/stock/price/compartments.ts";
import { type Piece, type TimedNode, valueAt } from "../solve/stock/price/paths.ts";
import { gridStep, type TankNode } from "../solve/stock/price/tank-network.ts";
import type { Arrival } from "../solve/stock/arrivals.ts";
import { type Classroom, solveRoot, withDecomposition } from "./classroom.ts";
import type { Network, NetworkNode, PricingTrace, Stretch } from "./events.ts";

const MOST_ROUNDS = 40;

type Event = TimedNode & { event: string };

/** Pieces that lie on one line are joined, though they may come from different paths. */
function stretchesOf(pieces: readonly Piece<unknown>[], horizon: number): Stretch[] {
  const stretches: Stretch[] = [];
  let slope = NaN;
  for (const { from, until: open, line } of pieces) {
    const until = Math.max(from, Math.min(open, horizon));
    const [first, last] = [valueAt(line, from), valueAt(line, until)];
    const before = stretches.at(-1);
    const straight = until - from < 1e-6 || Math.abs(line.slope - slope) < 1e-6;
    if (before && straight && Math.abs(first - before.last) < 1e-4) Object.assign(before, { until, last });
    else {
      stretches.push({ from, until, first, last });
      slope = line.slope;
    }
  }
  return stretches;
}

/** How much a search has to show: a column, a path of a few calls, and cost functions that fall and bend. */
function interestOf({ paths: [best], reached, threshold }: Searched<Event>, horizon: number): number {
  if (!best) return -1;
  const calls = best.events.filter(({ node }) => node.event === "start");
  const shapes = calls.map(({ node }) => {
    const stretches = stretchesOf(reached.get(node.key)!.pieces, horizon);
    return stretches.filter(({ from, until, first, last }) => until - from > horizon / 30 && first - last > 0.1).length;
  });
  const shape = shapes.reduce((sum, count) => sum + Math.min(count, 3), 0);
  return 100 * Number(best.cost < threshold - 0.01) + 20 - 3 * Math.abs(calls.length - 3.5) + 2 * Math.min(shape, 5);
}

/**
 * Folds a searched network into the paper's: only the starts of calls and the ends of paths are nodes. Of the nodes
 * that share a place, the one on the cheapest path stands for them all, or else the one that is cheapest to reach.
 */
function fold<N extends Event>(
  { network, reached, paths: [best], threshold }: Searched<N>,
  horizon: number,
  lastColumn: number,
  placeOf: (node: N) => { column: number; row: number },
): Pick<Network, "nodes" | "arcs" | "path" | "cost" | "threshold"> {
  const nodes: NetworkNode[] = [];
  const fixed = new Set<number>();
  const enter = (node: N, asEnd: boolean, onPath = false): number => {
    const { row, column: own } = placeOf(node);
    const column = asEnd ? lastColumn : own;
    const costs = stretchesOf(reached.get(node.key)!.pieces, horizon);
    let index = nodes.findIndex((other) => other.column === column && other.row === row);
    if (index < 0) index = nodes.push({ column, row, costs }) - 1;
    else if (!fixed.has(index) && costs.at(-1)!.last < nodes[index].costs.at(-1)!.last) nodes[index].costs = costs;
    if (onPath) fixed.add(index);
    return index;
  };
  const isShown = (node: N): boolean => node.event === "start" || node.key === network.source.key;
  const last = best.events.at(-1)!;
  const path = [
    ...best.events
      .filter(({ node }) => isShown(node))
      .map(({ node, time }) => ({ node: enter(node, false, true), time })),
    { node: enter(last.node, true, true), time: last.time },
  ];

  const arcs = new Map<string, [number, number]>();
  const follow = (from: number, node: N, time: number): void => {
    const join = (to: number): void => void arcs.set(`${from} ${to}`, [from, to]);
    if (network.mayEnd(node)) join(enter(node, true));
    for (const { to, days } of network.arcsFrom(node)) {
      const then = Math.max(time + days, to.earliest);
      if (then > to.latest || !reached.has(to.key)) continue;
      if (isShown(to)) join(enter(to, false));
      else follow(from, to, then);
    }
  };
  for (const { node, pieces } of reached.values()) if (isShown(node)) follow(enter(node, false), node, pieces[0].from);
  return { nodes, arcs: [...arcs.values()], path, cost: best.cost, threshold };
}

/** Drops the rows that no node is in. */
function trimmed<Whole extends Network>(network: Whole): Whole {
  const used = [...new Set(network.nodes.map(({ row }) => row))].sort((a, b) => a - b);
  const nodes = network.nodes.map((node) => ({ ...node, row: used.indexOf(node.row) }));
  return { ...network, nodes, rows: used.map((row) => network.rows[row]) };
}

/** The calls in an order in which the path runs from left to right. */
function alongPath(arrivals: readonly Arrival[], { paths: [best] }: Searched<CompartmentNode>): Arrival[] {
  const onPath = best.events.flatMap(({ node }) => (node.event === "start" ? [node.arrival!] : []));
  const rest = [...onPath];
  return arrivals.toSorted((a, b) => a.turn - b.turn).map((call) => (onPath.includes(call) ? rest.shift()! : call));
}

/** Of all the root's searches, the tank's and the compartment's that have most to show. The later wins a tie. */
export function tracePricing(room: Classroom): PricingTrace {
  const { horizon, instance } = room.problem;
  const productOf = (product: number): string => instance.products[product].id;
  const headOf = ({ port, turn }: Arrival) => ({ port: instance.ports[port.index].id, call: turn + 1 });
  const chosen: { [Kind in keyof PricingTrace]: () => PricingTrace[Kind] } = {};
  const interest = { tank: 0, compartment: 0 };
  const isBest = (kind: keyof PricingTrace, searched: Searched<Event>): boolean => {
    const own = interestOf(searched, horizon);
    interest[kind] = Math.max(interest[kind], own);
    return own === interest[kind];
  };
  let arrivals: Arrival[] = [];
  let rounds = 0;

  const observer: NetworkObserver = {
    tank(searched, tank, prices) {
      if (!isBest("tank", searched)) return;
      const round = rounds;
      chosen.tank = () => {
        const queue = arrivals.filter(({ port }) => port.index === tank.port);
        const product = productOf(tank.product);
        const levels = 1 + Math.max(...Array.from(searched.reached.values(), ({ node }) => node.level));
        return trimmed({
          ...fold<TankNode>(searched, horizon, queue.length + 1, ({ turn, level }) => ({
            column: turn + 1,
            row: level,
          })),
          round,
          port: instance.ports[tank.port].id,
          product,
          columns: [{}, ...queue.map(headOf), {}],
          rows: Array.from({ length: levels }, (_, level) => ({ quantity: level * gridStep(tank, queue) })),
          prices: prices.map(({ lot, start, end }) => ({ perUnit: [{ product, price: lot }], start, end })),
        });
      };
    },
    compartment(searched, ship, bay, prices) {
      if (!isBest("compartment", searched)) return;
      const round = rounds;
      chosen.compartment = () => {
        const calls = alongPath(
          arrivals.filter(({ port }) => ship.ports.includes(port.index)),
          searched,
        );
        // Each product is aboard in full, or as the part load that the ship starts with.
        const rows = instance.products.flatMap(({ id }) =>
          [bay.quantity, bay.capacity].map((quantity) => ({ product: id, quantity })),
        );
        const placeOf = ({ arrival, content: { product, level } }: CompartmentNode) => ({
          column: arrival ? calls.indexOf(arrival) + 1 : 0,
          row: level > 0 ? 2 * product + (level < bay.capacity ? 1 : 2) : 0,
        });
        const { id, compartments } = instance.ships[ship.index];
        return trimmed({
          ...fold(searched, horizon, calls.length + 1, placeOf),
          round,
          ship: id,
          compartment: compartments?.[bay.index].id,
          capacity: bay.capacity,
          columns: [{}, ...calls.map(headOf), {}],
          rows: [{ quantity: 0 }, ...rows],
          prices: calls.map(({ index, port }) => ({
            ...prices.arrivals[index],
            perUnit: port.tanks
              .filter(({ product }) => bay.allows[product])
              .map(({ slot, product }) => ({
                product: productOf(product),
                price: prices.services[index][slot].perUnit,
              })),
          })),
        });
      };
    },
  };
  withDecomposition(
    room,
    "compartments",
    (decomposition) => {
      ({ arrivals } = decomposition.parts.master);
      solveRoot(room.lp, decomposition, { mostRounds: MOST_ROUNDS, onMaster: () => rounds++ });
    },
    observer,
  );
  if (!chosen.tank && !chosen.compartment) throw new Error("This instance has no network to show.");
  return { tank: chosen.tank?.(), compartment: chosen.compartment?.() };
}
