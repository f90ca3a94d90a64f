/**
 * De Mare's decomposition: one block for each compartment's schedules, and one for each tank's sequences.
 * A ship's first compartment carries its costs and takes its arrivals, and the others are tied to that one.
 */
import type { Pricing, PricingRequest } from "../../engine/decomposition.ts";
import type { Steps } from "../../task.ts";
import type { ArrivalModel } from "../arrivals.ts";
import { type ShipData, type TankData } from "../problem.ts";
import type { Blocks } from "./blocks.ts";
import { type Bay, baysOf } from "./cargo.ts";
import { Entries, type Stay, type StockColumn } from "./columns.ts";
import { compartmentNetwork, type CompartmentNode, type CompartmentPrices, staysOf } from "./compartment-network.ts";
import { cheapestPaths, type PathSearch, type TimedNetwork, type TimedNode } from "./paths.ts";
import type { Links, RouteLinks } from "./route-links.ts";
import type { Rules } from "./rules.ts";
import { gridStep, tankNetwork, type TankNode, type TankPrices } from "./tank-network.ts";

export interface Searched<N extends TimedNode> extends PathSearch<N> {
  network: TimedNetwork<N>;
  /** A path that costs less than this gives a column. */
  threshold: number;
}

/** Sees each network once it has been searched. */
export interface NetworkObserver {
  tank(searched: Searched<TankNode>, tank: TankData, prices: TankPrices): void;
  compartment(searched: Searched<CompartmentNode>, ship: ShipData, bay: Bay, prices: CompartmentPrices): void;
}

type Pricer = (rules: Rules, request: PricingRequest, observer?: NetworkObserver) => Steps<Pricing<StockColumn>>;

const COLUMNS_PER_ROUND = 3;

function compartmentPricers(master: ArrivalModel, links: Links, route: RouteLinks, ship: ShipData): Pricer[] {
  const { arrivals, problem } = master;
  const bays = baysOf(ship);
  // (7), mended: each later compartment takes the same arrivals as the first, as well as at the same times.
  const ties = bays
    .slice(1)
    .map(() => arrivals.map(() => ({ used: links.add("=", []), start: links.add("=", [], 0, problem.horizon) })));

  return bays.map((bay: Bay, b): Pricer => {
    // (4): a compartment works at a tank only if the tank is served.
    const servedRows = arrivals.map(({ services }) =>
      services.map(({ tank, served }) => (bay.allows[tank.product] ? links.add("≤", [[served, 1]]) : -1)),
    );
    const own = b === 0 ? ties : [ties[b - 1]];
    const sign = b === 0 ? -1 : 1;
    const pricesAt = (duals: Float64Array): CompartmentPrices => {
      const lead = route.prices(ship, duals);
      const tied = (a: number, field: "used" | "start"): number =>
        own.reduce((sum, tie) => sum - sign * duals[tie[a][field]], 0);
      return {
        legs: b === 0 ? lead.legs : lead.legs.map((row) => row.map(() => 0)),
        arrivals: lead.arrivals.map(({ fixed, start, end }, a) => ({
          fixed: (b === 0 ? fixed : 0) + tied(a, "used"),
          start: (b === 0 ? start : 0) + tied(a, "start"),
          end: b === 0 ? end : 0,
        })),
        services: servedRows.map((rows, a) =>
          rows.map((row, slot) => ({ fixed: -duals[row], perUnit: -duals[route.lot[a][slot]] })),
        ),
      };
    };
    const columnOf = (block: number, stays: Stay[]): StockColumn => {
      const entries = new Entries();
      route.enterCargo(entries, stays);
      for (const { arrival, start, served } of stays) {
        for (const slot of served) entries.add(servedRows[arrival.index][slot], 1);
        for (const tie of own) {
          entries.add(tie[arrival.index].used, sign);
          entries.add(tie[arrival.index].start, sign * (start - problem.horizon));
        }
      }
      return entries.column(block, b === 0 ? route.enterRoute(entries, ship, stays) : 0, ship.index, stays);
    };

    return function* (rules, { block, duals, threshold }, observer) {
      const prices = pricesAt(duals);
      const network = compartmentNetwork(master, ship, bay, rules, prices);
      const search = yield* cheapestPaths(network, COLUMNS_PER_ROUND);
      observer?.compartment({ ...search, network, threshold }, ship, bay, prices);
      const { paths, exact } = search;
      return {
        columns: paths.map((path) => columnOf(block, staysOf(path, bay))),
        least: exact ? paths[0].cost : undefined,
      };
    };
  });
}

function tankPricer({ queues, problem }: ArrivalModel, links: Links, tank: TankData): Pricer {
  const queue = queues[tank.port];
  const step = gridStep(tank, queue);
  // (5) and (6): the tank's sequence agrees with the ships on the arrivals, their times and their lots.
  const rows = queue.map(({ used, start, end, services }) => ({
    used: links.add("=", [[used, 1]]),
    served: links.add("=", [[services[tank.slot].served, 1]]),
    lot: links.add("=", services[tank.slot].lot, 0, step),
    start: links.addTime("=", start),
    end: links.addTime("=", end),
  }));
  return function* (rules, { block, duals, threshold }, observer) {
    const prices = rows.map(({ used, served, lot, start, end }) => ({
      used: -duals[used],
      served: -duals[served],
      lot: -duals[lot],
      start: -duals[start],
      end: -duals[end],
    }));
    const network = tankNetwork(tank, queue, rules, prices, problem.horizon);
    const search = yield* cheapestPaths(network, COLUMNS_PER_ROUND);
    observer?.tank({ ...search, network, threshold }, tank, prices);
    const { paths, exact } = search;
    const columns = paths.map(({ events }) => {
      const entries = new Entries();
      events.slice(1).forEach(({ node: { event, turn, level, served }, time }, i) => {
        entries.add(rows[turn][event], time - problem.horizon);
        entries.add(rows[turn].used, event === "start" ? 1 : 0);
        entries.add(rows[turn].served, served ? 1 : 0);
        entries.add(rows[turn].lot, (level - events[i].node.level) * step);
      });
      return entries.column(block, 0, -1, []);
    });
    return { columns, least: exact ? (paths[0]?.cost ?? Infinity) : undefined };
  };
}

export function compartmentBlocks(
  master: ArrivalModel,
  links: Links,
  route: RouteLinks,
  observer?: NetworkObserver,
): Blocks {
  const { ships, tanks } = master.problem;
  const pricers = [
    ...ships.flatMap((ship) => compartmentPricers(master, links, route, ship)),
    // An unlimited source has no stock to keep, and so no sequence to choose.
    ...tanks
      .filter(({ port, room, cover }) => master.queues[port].length > 0 && Math.min(room, cover) < Infinity)
      .map((tank) => tankPricer(master, links, tank)),
  ];
  return {
    count: pricers.length,
    under: (rules) => ({
      allows: (column) => rules.allows(column),
      price: (request) => pricers[request.block](rules, request, observer),
    }),
  };
}
