/**
 * De Mare's dynamic program (4.1.3). Each node has a cost function f(t): the least cost of reaching it by time t.
 * It never rises and is piecewise linear, and it is built by passing line pieces forward along the arcs.
 */
import TinyQueue from "tinyqueue";
import type { Steps } from "../../task.ts";

/** An event, which must happen within a window, and which costs `rate` for each day of the time it happens. */
export interface TimedNode {
  key: number;
  /** Rises along every arc. */
  rank: number;
  earliest: number;
  latest: number;
  rate: number;
}

export interface TimedNetwork<N extends TimedNode> {
  source: N;
  /** The events that may follow, at least `days` later. */
  arcsFrom(node: N): { to: N; days: number; cost: number }[];
  mayEnd(node: N): boolean;
}

export interface TimedPath<N> {
  cost: number;
  events: { node: N; time: number }[];
}

/** The cost of one path as a function of the time of its last event, where that is linear. */
interface Line<N> {
  node: N;
  intercept: number;
  slope: number;
  /** On a level line, the event happens at this time however much later the line is read. */
  settled: number;
  /** The line of the event before, and how long before. */
  parent?: Line<N>;
  days: number;
}

/** The part of a line that is on a cost function. */
export interface Piece<N> {
  from: number;
  until: number;
  line: Line<N>;
}

export const valueAt = ({ intercept, slope }: Line<unknown>, time: number): number =>
  slope === 0 ? intercept : intercept + slope * time;

/** The lower envelope of a function and a new piece. */
function lowered<N>(pieces: readonly Piece<N>[], { from, until, line }: Piece<N>): Piece<N>[] {
  const result: Piece<N>[] = [];
  const begin = pieces[0].from;
  if (from < begin) result.push({ from, until: Math.min(until, begin), line });
  for (const piece of pieces) {
    const [low, high] = [Math.max(from, piece.from), Math.min(until, piece.until)];
    const gainAt = (time: number): number => valueAt(piece.line, time) - valueAt(line, time);
    const noise = 1e-9 + 1e-12 * Math.abs(valueAt(line, low));
    if (low >= high || Math.max(gainAt(low), gainAt(high)) <= noise) {
      result.push(piece);
      continue;
    }
    const crossing = (piece.line.intercept - line.intercept) / (line.slope - piece.line.slope);
    const first = gainAt(low) < -noise ? Math.min(high, Math.max(low, crossing)) : low;
    const last = gainAt(high) < -noise ? Math.max(first, Math.min(high, crossing)) : high;
    if (first > piece.from) result.push({ from: piece.from, until: first, line: piece.line });
    const previous = result.at(-1);
    if (previous?.line === line) previous.until = last;
    else if (last > first) result.push({ from: first, until: last, line });
    if (last < piece.until) result.push({ from: last, until: piece.until, line: piece.line });
  }
  return result;
}

/** What a piece gives at the next node: a falling piece while waiting pays, and a level one from then on. */
function extended<N extends TimedNode>(
  { from, until, line: parent }: Piece<N>,
  node: N,
  days: number,
  cost: number,
): Piece<N>[] {
  const first = Math.max(from + days, node.earliest);
  const last = Math.min(until + days, node.latest);
  if (first > last) return [];
  const slope = parent.slope + node.rate;
  const line = {
    node,
    intercept: parent.intercept - parent.slope * days + cost,
    slope,
    settled: Infinity,
    parent,
    days,
  };
  const settled = slope < 0 ? last : first;
  const level = {
    from: settled,
    until: Infinity,
    line: { node, intercept: valueAt(line, settled), slope: 0, settled, parent, days },
  };
  return settled > first ? [level, { from: first, until: last, line }] : [level];
}

function backtrack<N>(last: Line<N>): TimedPath<N> {
  const events: TimedPath<N>["events"] = [];
  let time = Infinity;
  for (let line: Line<N> | undefined = last; line; line = line.parent) {
    time = Math.min(time, line.settled);
    events.unshift({ node: line.node, time });
    time -= line.days;
  }
  return { cost: last.intercept, events };
}

export interface PathSearch<N> {
  paths: TimedPath<N>[];
  /** Unless nodes were left out. */
  exact: boolean;
  /** By key, each node that a path reaches in time, with its cost function. */
  reached: ReadonlyMap<number, { node: N; pieces: readonly Piece<N>[] }>;
}

const NODES_PER_STEP = 500;

/** Past this many nodes no more are made, to bound the memory. */
const MOST_NODES = 150_000;

/** The cheapest path to each of the `wanted` cheapest nodes where one may end. */
export function* cheapestPaths<N extends TimedNode>(network: TimedNetwork<N>, wanted: number): Steps<PathSearch<N>> {
  const { source } = network;
  const line = { node: source, intercept: 0, slope: 0, settled: source.earliest, days: 0 };
  const start: { node: N; pieces: Piece<N>[] } = {
    node: source,
    pieces: [{ from: source.earliest, until: Infinity, line }],
  };
  const reached = new Map([[source.key, start]]);
  const queue = new TinyQueue([start], (a, b) => a.node.rank - b.node.rank);
  const ends: Line<N>[] = [];
  for (let visits = 1; queue.length > 0; visits++) {
    const { node, pieces } = queue.pop()!;
    if (network.mayEnd(node)) ends.push(pieces[pieces.length - 1].line);
    for (const { to, days, cost } of reached.size < MOST_NODES ? network.arcsFrom(node) : [])
      for (const own of pieces)
        for (const piece of extended(own, to, days, cost)) {
          const target = reached.get(to.key);
          if (target) target.pieces = lowered(target.pieces, piece);
          else {
            reached.set(to.key, { node: to, pieces: [piece] });
            queue.push(reached.get(to.key)!);
          }
        }
    if (visits % NODES_PER_STEP === 0) yield;
  }
  const paths = ends
    .sort((a, b) => a.intercept - b.intercept)
    .slice(0, wanted)
    .map(backtrack);
  return { paths, exact: reached.size < MOST_NODES, reached };
}
