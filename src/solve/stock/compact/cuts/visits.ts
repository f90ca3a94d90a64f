/** How often ships must enter a group of ports, serve a tank or load, by each day (2.4.3, 3.4.1, 4.4.3). */
import { sumOf } from "../../../../lp/model.ts";
import type { Arrival } from "../../arrivals.ts";
import { groupsOfPorts } from "../../flow/cuts.ts";
import type { HoldData } from "../../problem.ts";
import type { ArcFlowModel } from "../model.ts";
import { type Arc, type ShipModel, soonestEnd } from "../ships.ts";
import { deadlinesOf, type Demand, demandBy, demandsOf, NEGLIGIBLE, type Separator } from "./demands.ts";
import { type Cover, covers, trips } from "./knapsack.ts";

/** Each ship's count, which is the sum of some of its variables, must keep the `covers`. */
interface Knapsack {
  covers: Cover[];
  /** With `arcs` cut down to those that are in use, the sum is the same and is found sooner. */
  counted(route: ShipModel, arcs: readonly Arc[]): number[];
}

/** Some demands in one unit, with what each ship can bring at a time and has at the start. */
interface Measure {
  quantity: number;
  sizes: number[];
  aboard: number[];
}

const sum = (figures: readonly number[]): number => figures.reduce((total, figure) => total + figure, 0);

function byWeight(fleet: readonly ShipModel[], demands: readonly Demand[]): Measure {
  return {
    quantity: sum(demands.map(({ quantity }) => quantity)),
    sizes: fleet.map(({ ship }) => Math.min(ship.capacity, sum(demands.map(({ product }) => ship.carries[product])))),
    aboard: fleet.map((route) => sum(demands.map(({ product }) => route.aboard(product)))),
  };
}

/** However little of a product is needed, it takes a whole compartment. */
function byCompartments(fleet: readonly ShipModel[], demands: readonly Demand[]): Measure {
  const all = fleet.flatMap(({ ship }) => ship.holds);
  const largest = (product: number): number =>
    Math.max(NEGLIGIBLE, ...all.map(({ allows, capacity }) => (allows[product] ? capacity : 0)));
  const count = (suits: (hold: HoldData, product: number) => boolean): number[] =>
    fleet.map(({ ship }) => ship.holds.filter((hold) => demands.some(({ product }) => suits(hold, product))).length);
  return {
    quantity: sum(demands.map(({ product, quantity }) => trips(quantity, largest(product)))),
    sizes: count(({ allows }, product) => allows[product]),
    aboard: count((hold, product) => hold.product === product),
  };
}

function* operationKnapsacks(compact: ArcFlowModel, deadlines: readonly number[]): Generator<Knapsack> {
  const { problem, fleet, model } = compact;
  const knapsack = ({ product, arrivals, quantity }: Demand): Knapsack => {
    const lots = arrivals.map(({ services }) => services.find(({ tank }) => tank.product === product)!.largestLot);
    return {
      covers: covers(
        fleet.map(({ ship }) => Math.min(ship.carries[product], Math.max(0, ...lots))),
        quantity,
      ),
      counted: ({ stops }) => arrivals.flatMap((arrival) => stops.get(arrival)?.operates.get(product) ?? []),
    };
  };
  for (const tank of problem.tanks) yield* demandsOf(compact, tank).map(knapsack);
  for (let product = 0; product < problem.products; product++) {
    const tanks = problem.tanks.filter((tank) => tank.product === product);
    const customers = tanks.filter(({ supply }) => !supply);
    const sources = tanks.flatMap(({ supply, port }) => (supply ? compact.queues[port] : []));
    for (const deadline of customers.length > 0 ? deadlines : []) {
      const demand = demandBy(compact, customers, deadline);
      const quantity = fleet.reduce((rest, route) => rest - route.aboard(product), demand.quantity);
      const latest = Math.max(...demand.arrivals.map(({ start }) => model.upper[start]));
      const arrivals = sources.filter((arrival) => soonestEnd(model, arrival) <= latest + 1e-6);
      if (quantity > NEGLIGIBLE) yield knapsack({ product, arrivals, quantity });
    }
  }
}

function* entryKnapsacks(
  compact: ArcFlowModel,
  group: ReadonlySet<number>,
  deadlines: readonly number[],
): Generator<Knapsack> {
  const { problem, fleet } = compact;
  const here = [...group].flatMap((port) => problem.ports[port].tanks);
  const lacking = [...new Set(here.map(({ product }) => product))]
    .map((product) => here.filter((tank) => tank.product === product))
    .filter((tanks) => !tanks.some(({ supply }) => supply));
  // Products are taken together only where they compete for room aboard.
  const compete = fleet.some(({ ship }) => sum(ship.carries) > ship.capacity);
  for (const bundle of [...lacking.map((tanks) => [tanks]), ...(compete && lacking.length > 1 ? [lacking] : [])]) {
    let known = 0;
    for (const deadline of deadlines) {
      const demands = bundle.map((tanks) => demandBy(compact, tanks, deadline)).filter(({ quantity }) => quantity > 0);
      const quantity = sum(demands.map((demand) => demand.quantity));
      if (quantity <= known + NEGLIGIBLE) continue;
      known = quantity;
      const inside = new Set<Arrival | undefined>(demands.flatMap(({ arrivals }) => arrivals));
      // If a port of the group needs nothing yet, a smaller group says the same.
      if (new Set([...inside].map((arrival) => arrival!.port)).size < group.size) continue;
      for (const { quantity: needed, sizes, aboard } of [
        byWeight(fleet, demands),
        ...(demands.length > 1 ? [byCompartments(fleet, demands)] : []),
      ]) {
        const initial = sum(aboard);
        // The cargo aboard at the start either counts as one entry's, or is taken off the demand.
        for (const countsFirst of initial > 0 && needed > initial + NEGLIGIBLE ? [true, false] : [true])
          yield {
            covers: covers(sizes, countsFirst ? needed : needed - initial),
            counted: (_, arcs) =>
              arcs
                .filter(
                  ({ ship, from, to }) =>
                    inside.has(to) && (from ? !inside.has(from) : countsFirst && aboard[ship] > 0),
                )
                .map(({ sailed }) => sailed),
          };
      }
    }
  }
}

export function visitCuts(compact: ArcFlowModel): Separator {
  const { fleet } = compact;
  const deadlines = deadlinesOf(compact);
  const knapsacks = [
    ...operationKnapsacks(compact, deadlines),
    ...groupsOfPorts(compact.problem).flatMap((group) => [...entryKnapsacks(compact, group, deadlines)]),
  ];
  return function* (values) {
    const inUse = fleet.map(({ arcs }) => arcs.filter(({ sailed }) => values[sailed] > 1e-9));
    for (const knapsack of knapsacks) {
      const counts = fleet.map((route, s) =>
        sum(knapsack.counted(route, inUse[s]).map((variable) => values[variable])),
      );
      for (const { weights, least } of knapsack.covers)
        if (sum(counts.map((count, s) => count * weights[s])) < least - 1e-3)
          yield {
            terms: fleet.flatMap((route, s) => sumOf(knapsack.counted(route, route.arcs), weights[s])),
            lower: least,
            upper: Infinity,
          };
    }
  };
}
