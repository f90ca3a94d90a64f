/** Splits the items by a key. */
export function splitBy(items: readonly number[], key: (item: number) => number): number[][] {
  return [...new Set(items.map(key))].map((value) => items.filter((item) => key(item) === value));
}

/** Splits the numbers below `count` into the smallest sets that no link runs between. */
export function clustersOf(count: number, links: Iterable<readonly number[]>): number[][] {
  const parent = Array.from({ length: count }, (_, item) => item);
  const root = (item: number): number => (parent[item] === item ? item : (parent[item] = root(parent[item])));
  for (const link of links) for (const item of link) parent[root(item)] = root(link[0]);
  return splitBy([...parent.keys()], root);
}
