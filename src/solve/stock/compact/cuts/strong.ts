/**
 * The strong inequalities (2.67) and (2.68): an arc carries no more than what is still needed, times its use. A ship
 * may carry spare cargo here, so they hold only for the cargo that meets a given demand. That cargo must cross every
 * cut between the loads and the demand, which gives the same strength with no variable for it.
 */
import { merged, type Row, scaled, type Terms, valueOf } from "../../../../lp/model.ts";
import type { Arrival } from "../../arrivals.ts";
import type { ArcFlowModel } from "../model.ts";
import { type ShipModel, soonestEnd } from "../ships.ts";
import { deadlinesOf, type Demand, demandBy, demandsOf, type Separator } from "./demands.ts";
import { type Delivery, lesser, rounding } from "./lot-sizing.ts";
import { leastCuts } from "./min-cut.ts";

const [SOURCE, SINK] = [-1, -2];

/** A way for cargo to move: a load, an arc or a discharge. Its `amount` is not known in the arc-load model. */
interface Link extends Partial<Delivery> {
  made: number;
  from: number;
  to: number;
  /** The call that it leads to. */
  head?: Arrival;
}

const nodeOf = ({ fleet }: ArcFlowModel, { ship }: ShipModel, { index }: Arrival): number =>
  index * fleet.length + ship.index;

/** The ship's loads and arcs, as far as they can carry the product. */
function linksOf(compact: ArcFlowModel, route: ShipModel, product: number): Link[] {
  if (route.ship.carries[product] === 0) return [];
  return [...route.stops].flatMap(([head, { inbound, operates }]) => {
    const to = nodeOf(compact, route, head);
    const links = inbound
      .filter(({ from }) => from || route.aboard(product) > 0)
      .map((arc): Link => ({
        from: arc.from ? nodeOf(compact, route, arc.from) : SOURCE,
        to,
        head,
        made: arc.sailed,
        amount: route.carried(arc, product),
      }));
    if (head.services.some(({ tank }) => tank.product === product && tank.supply))
      links.push({ from: SOURCE, to, head, made: operates.get(product)!, amount: route.lot(head, product) });
    return links;
  });
}

/** For each least cut through which less than `enough` flows to the `goals`, the sum of what crosses it. */
function* narrowCuts(
  { model }: ArcFlowModel,
  links: { all: readonly Link[]; inUse: readonly Link[] },
  goals: { arrivals: readonly Arrival[]; exits: readonly Link[] },
  width: (link: Link) => Terms,
  enough: number,
  values: Float64Array,
): Generator<Terms> {
  const latest = Math.max(...goals.arrivals.map(({ start }) => model.upper[start]));
  const timely = ({ head }: Link): boolean =>
    !head || soonestEnd(model, head) <= latest + 1e-6 || goals.arrivals.includes(head);
  const edges = [...links.inUse, ...goals.exits]
    .filter(timely)
    .map((link) => ({ from: link.from, to: link.to, capacity: valueOf(width(link), values) }));
  for (const inside of leastCuts(edges, SOURCE, SINK, 0.98 * enough))
    yield merged(
      [...links.all, ...goals.exits]
        .filter((link) => inside(link.to) && !inside(link.from) && timely(link))
        .flatMap(width),
    );
}

export function strongCuts(compact: ArcFlowModel): Separator {
  const { problem, fleet } = compact;
  const deadlines = deadlinesOf(compact);
  const networks = Array.from({ length: problem.products }, (_, product) => {
    const customers = problem.tanks.filter((tank) => tank.product === product && !tank.supply);
    const together = customers.length > 1 ? deadlines.map((deadline) => demandBy(compact, customers, deadline)) : [];
    const demands = [
      ...customers.flatMap((tank) => demandsOf(compact, tank)),
      ...together.filter(({ quantity }, i) => quantity > (together[i - 1]?.quantity ?? 0)),
    ];
    return { product, customers, demands, byShip: fleet.map((route) => linksOf(compact, route, product)) };
  });

  /** Whatever the stocks need must come through. */
  function* forDemand(
    { product, arrivals, quantity }: Demand,
    all: Link[],
    inUse: Link[],
    values: Float64Array,
  ): Generator<Row> {
    const { remainder, lower } = rounding(quantity, Math.max(...fleet.map(({ ship }) => ship.carries[product]), 1e-6));
    const exits = arrivals.flatMap((arrival) =>
      fleet.flatMap((route): Link[] => {
        const made = route.stops.get(arrival)?.operates.get(product);
        return made === undefined
          ? []
          : [{ from: nodeOf(compact, route, arrival), to: SINK, made, amount: route.lot(arrival, product) }];
      }),
    );
    const width = ({ amount, made }: Link): Terms =>
      amount ? lesser({ amount, made }, remainder, values) : [[made, remainder]];
    for (const terms of narrowCuts(compact, { all, inUse }, { arrivals, exits }, width, lower, values))
      yield { terms, lower, upper: Infinity };
  }

  return function* (values) {
    for (const { product, customers, demands, byShip } of networks) {
      const usedByShip = byShip.map((links) => links.filter(({ made }) => values[made] > 1e-7));
      const [all, inUse] = [byShip.flat(), usedByShip.flat()];
      for (const demand of demands) yield* forDemand(demand, all, inUse, values);

      // A ship that discharges must have come by way of a load, or have had the product from the start.
      for (const tank of customers)
        for (const arrival of compact.queues[tank.port])
          for (const [s, route] of fleet.entries()) {
            const made = route.stops.get(arrival)?.operates.get(product);
            if (made === undefined || values[made] < 0.02 || arrival.repeats) continue;
            const most = Math.min(route.ship.carries[product], arrival.services[tank.slot].largestLot);
            const share: Terms =
              tank.minLot > 0 ? [[made, 1]] : scaled(route.lot(arrival, product), 1 / Math.max(most, 1e-6));
            const goals = { arrivals: [arrival], exits: [{ from: nodeOf(compact, route, arrival), to: SINK, made }] };
            const links = { all: byShip[s], inUse: usedByShip[s] };
            for (const terms of narrowCuts(
              compact,
              links,
              goals,
              (link) => [[link.made, 1]],
              valueOf(share, values),
              values,
            ))
              yield { terms: [...terms, ...scaled(share, -1)], lower: 0, upper: Infinity };
          }
    }
  };
}
