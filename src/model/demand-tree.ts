/** A period of one possible future, from its parent's `until` to its own. */
export interface DemandNode {
  id: string;
  parent?: string;
  until: number;
  /** Given its parent. */
  probability: number;
  /** By port and product. A rate that is left out is the tank's own. */
  rates?: Record<string, Record<string, number>>;
}

/** A node with its place in the tree. */
export interface Period {
  node: DemandNode;
  from: number;
  /** The probability of coming this way, seen from day 0. */
  chance: number;
  /** From the root to this period itself. */
  path: Period[];
  children: Period[];
}

/** The periods that the root leads to, each followed at once by all that lie beneath it. */
export function periodsOf(tree: readonly DemandNode[]): Period[] {
  const periods: Period[] = [];
  const grow = (node: DemandNode, parent?: Period): Period => {
    const chance = (parent?.chance ?? 1) * node.probability;
    const period: Period = { node, from: parent?.node.until ?? 0, chance, path: [], children: [] };
    period.path = [...(parent?.path ?? []), period];
    periods.push(period);
    period.children = tree.filter((child) => child.parent === node.id).map((child) => grow(child, period));
    return period;
  };
  const root = tree.find(({ parent }) => parent === undefined);
  if (root) grow(root);
  return periods;
}

/** The rate that a node gives a tank, if it gives one. */
export function rateIn({ rates = {} }: DemandNode, port: string, product: string): number | undefined {
  return Object.hasOwn(rates, port) && Object.hasOwn(rates[port], product) ? rates[port][product] : undefined;
}
