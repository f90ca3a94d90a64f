import { largestLots, mostCalls } from "../needs.ts";
import type { Stage, TreeProblem } from "../stages.ts";
import { type Ranges, START } from "./ranges.ts";

/** A stage's part in the sieve. */
export interface Level {
  stage: Stage;
  leaves: Stage[];
  children: Level[];
  /** By tank: the largest lot in this stage, the largest in it or beneath it, and the calls that it has left. */
  largest: number[];
  largestAhead: number[];
  left: number[];
  /** Where the figures stand of each tank's last call so far, of each ship's, and of each ship's first here, or −1. */
  tanks: number[];
  ships: number[];
  firsts: number[];
  /** By ship, where it is. */
  ports: number[];
  /** Whether its routes are complete. */
  closed: boolean;
}

export function levelsOf(problem: TreeProblem, ranges: Ranges): Level[] {
  const { stages, ships, tanks, ports } = problem;
  const levels: Level[] = [];
  for (const stage of stages.toReversed()) {
    const children = stage.children.map(({ index }) => levels[index]);
    const largest = tanks.map(({ port }) => largestLots(problem, stage, ports[port])[0]);
    levels[stage.index] = {
      stage,
      children,
      leaves: children.length > 0 ? children.flatMap(({ leaves }) => leaves) : [stage],
      largest,
      largestAhead: largest.map((lot, t) => Math.max(lot, ...children.map(({ largestAhead }) => largestAhead[t]))),
      left: tanks.map(({ port }) => mostCalls(problem, stage, ports[port])),
      tanks: tanks.map(() => ranges.outset()),
      ships: ships.map(({ index }) => ranges.outset(index)),
      firsts: ships.map(() => -1),
      ports: ships.map(({ startPort }) => startPort),
      closed: false,
    };
  }
  return levels;
}

const UNKNOWN = -1;
const MIXED = -2;

/** The port of the ship's next call after a level, as far as the branches that are decided say. */
function heading(ranges: Ranges, { children }: Level, ship: number): number {
  let port = children.length > 0 ? UNKNOWN : MIXED;
  for (const child of children) {
    const first = child.firsts[ship];
    const next = first >= 0 ? ranges.callAt(first)!.tank.port : child.closed ? heading(ranges, child, ship) : UNKNOWN;
    if (next !== UNKNOWN) port = port === UNKNOWN || port === next ? next : MIXED;
  }
  return port;
}

/** A ship whose branches go different ways waits for the news. `news` is the day of the last that it has waited for. */
export function awaitNews(ranges: Ranges, level: Level, ship: number, news: number): void {
  const f = ranges.figures;
  const first = level.firsts[ship];
  if (first >= 0 && news > 0) {
    const {
      tank,
      shipBefore,
      ship: { days, startPort },
    } = ranges.callAt(first)!;
    const from = ranges.callAt(shipBefore)?.tank.port ?? startPort;
    f[first + START] = Math.max(f[first + START], news + days[from][tank.port]);
  }
  if (!level.closed || level.children.length === 0) return;
  const onward = heading(ranges, level, ship) === MIXED ? level.stage.until : first >= 0 ? 0 : news;
  for (const child of level.children) awaitNews(ranges, child, ship, onward);
}
