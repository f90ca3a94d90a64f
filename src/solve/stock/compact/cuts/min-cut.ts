export interface Edge {
  from: number;
  to: number;
  capacity: number;
}

/**
 * If less than `enough` can flow from `source` to `sink`, two least cuts, each as a test for the nodes on the sink's
 * side: the cut nearest to the sink, and the one nearest to the source. Otherwise none.
 */
export function leastCuts(
  edges: readonly Edge[],
  source: number,
  sink: number,
  enough: number,
): ((node: number) => boolean)[] {
  // Edge 2i runs forwards, and edge 2i + 1 undoes it.
  const spare = edges.flatMap(({ capacity }) => [capacity, 0]);
  const heads = edges.flatMap(({ from, to }) => [to, from]);
  const leaving = new Map<number, number[]>(heads.map((node) => [node, []]));
  heads.forEach((_, edge) => leaving.get(heads[edge ^ 1])!.push(edge));

  /** For each node that is reached, the edge that it was reached by. */
  const reach = (start: number, backwards: 0 | 1): Map<number, number> => {
    const reached = new Map([[start, -1]]);
    for (const node of reached.keys())
      for (const edge of leaving.get(node) ?? [])
        if (spare[edge ^ backwards] > 1e-7 * enough && !reached.has(heads[edge])) reached.set(heads[edge], edge);
    return reached;
  };
  for (let flow = 0; flow < enough;) {
    const reached = reach(source, 0);
    if (!reached.has(sink)) {
      const near = reach(sink, 1);
      return [(node) => near.has(node), (node) => !reached.has(node)];
    }
    const path: number[] = [];
    for (let node = sink; node !== source; node = heads[path.at(-1)! ^ 1]) path.push(reached.get(node)!);
    const more = Math.min(...path.map((edge) => spare[edge]));
    for (const edge of path) {
      spare[edge] -= more;
      spare[edge ^ 1] += more;
    }
    flow += more;
  }
  return [];
}
