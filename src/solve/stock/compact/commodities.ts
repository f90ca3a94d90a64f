/** The multi-commodity flow (2.37), (2.38), (3.77)–(3.82): cargo is told apart by the call that will discharge it. */
import { difference, type LinearModel, scaled, sumOf, type Terms } from "../../../lp/model.ts";
import type { Arrival } from "../arrivals.ts";
import { type Arc, type ShipModel, soonestEnd } from "./ships.ts";

/** The arc-load flow stays beside the commodities. It holds the capacities, and the cargo that is never discharged. */
export function addCommodities(model: LinearModel, route: ShipModel): void {
  const { ship, arcs, stops } = route;
  const precedes = (first: Arrival, second: Arrival): boolean =>
    (first.port !== second.port || first.turn < second.turn) &&
    soonestEnd(model, first) <= model.upper[second.start] + 1e-6;

  ship.carries.forEach((capacity, product) => {
    if (capacity === 0) return;
    const serviceAt = ({ services }: Arrival) => services.find(({ tank }) => tank.product === product);
    const onArcs = new Map<Arc, number[]>(arcs.map((arc) => [arc, []]));
    const loaded = new Map<Arrival, number[]>([...stops.keys()].map((arrival) => [arrival, []]));
    for (const [goal, { operates }] of stops) {
      const service = serviceAt(goal);
      if (!service || service.tank.supply) continue;
      const most = Math.min(capacity, service.largestLot);
      const flows = new Map<Arc, number>();
      for (const arc of arcs) {
        const { from, to, sailed } = arc;
        if (!to || (from && !precedes(from, goal)) || (to !== goal && !precedes(to, goal))) continue;
        const flow = model.variable(0, most);
        model.atMost(difference(flow, sailed, most), 0);
        flows.set(arc, flow);
        onArcs.get(arc)!.push(flow);
      }
      const along = (side: readonly Arc[]): Terms => sumOf(side.flatMap((arc) => flows.get(arc) ?? []));
      for (const [arrival, stop] of stops) {
        const balance = [...along(stop.outbound), ...scaled(along(stop.inbound), -1)];
        if (arrival === goal) balance.push(...route.lot(goal, product));
        else if (balance.length > 0 && serviceAt(arrival)?.tank.supply) {
          const load = model.variable(0, most);
          for (const operation of [operates, stop.operates])
            model.atMost(difference(load, operation.get(product)!, most), 0);
          loaded.get(arrival)!.push(load);
          balance.push([load, -1]);
        }
        if (balance.length > 0) model.equal(balance, 0);
      }
    }
    for (const [arc, flows] of onArcs)
      if (flows.length > 0) model.atMost([...sumOf(flows), ...scaled(route.carried(arc, product)!, -1)], 0);
    for (const [arrival, loads] of loaded)
      if (loads.length > 0) model.atMost([...sumOf(loads), ...scaled(route.lot(arrival, product), -1)], 0);
  });
}
