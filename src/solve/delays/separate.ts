/** Algorithm 5: the optimality cuts that a plan calls for. */
import type { Arrival } from "../stock/arrivals.ts";
import type { Master } from "./master.ts";
import type { Network, Node } from "./network.ts";

export interface Link {
  arc: "sailing" | "berth";
  from: Node;
  to: Node;
}

/** The arcs between calls on the longest path to a node, from its first on. */
export function longestPath(network: Network, node: Node, s: number): Link[] {
  const { arc } = network.lastArc(node, s);
  const from = arc === "sailing" ? node.previous : node.ahead;
  return arc === "release" || !from ? [] : [...longestPath(network, from, s), { arc, from, to: node }];
}

/**
 * Cuts in each shortage of the network's plan, and the path that causes it, unless the master's own `values` for that
 * plan count it in full. The plan must be within the master's limits on calls.
 */
export function separate(master: Master, network: Network, values: ArrayLike<number> = []): void {
  const arrivalOf = ({ port, turn }: Node): Arrival => master.compact.queues[port.index][turn];
  for (const node of network.nodes.slice(0, network.size))
    node.starts.forEach((start, s) => {
      const arrival = arrivalOf(node);
      const uncounted = node.port.tanks.filter(
        (tank) => network.shortage(node, tank, start) > (values[master.shortage(arrival, tank, s) ?? -1] ?? 0) + 1e-6,
      );
      if (uncounted.length === 0) return;
      for (const tank of uncounted) master.addShortage(arrival, tank, s);
      for (const { arc, from, to } of longestPath(network, node, s))
        if (arc === "sailing") master.linkSailing(arrivalOf(from), arrivalOf(to), s);
        else master.linkBerth(arrivalOf(to), s);
    });
}
