/** What to branch on once the calls are counted: the time windows of cycles and the ship for each call, and then arcs. */
import type { Column, Relaxed, Split } from "../../engine/decomposition.ts";
import { WHOLE } from "../../engine/ranges.ts";
import type { ShipTree } from "./layout.ts";
import type { ArrivalRows } from "./master.ts";
import { arcsOf, type Decision } from "./rules.ts";

export interface TreeColumn extends Column {
  tree: ShipTree;
  /** The keys of its arcs. */
  arcs: number[];
}

type Choice = Exclude<Decision, { type: "range" }>;

function splitOn(choice: Choice, share: number): Split<Decision> {
  const children: [Decision, Decision] = [choice, { ...choice, taken: true }];
  return { key: Object.values(choice).join(), children, distances: [share, 1 - share] };
}

/** The choices that the columns in use make, but not all of them. */
function fractional({ weights }: Relaxed<TreeColumn>, choicesOf: (column: TreeColumn) => Choice[]): Split<Decision>[] {
  const shares = new Map<string, { choice: Choice; share: number }>();
  for (const { column, weight } of weights)
    for (const choice of choicesOf(column)) {
      const key = Object.values(choice).join();
      shares.set(key, { choice, share: weight + (shares.get(key)?.share ?? 0) });
    }
  return [...shares.values()].flatMap(({ choice, share }) =>
    share > WHOLE && share < 1 - WHOLE ? [splitOn(choice, share)] : [],
  );
}

const shipChoices = ({ block: ship, tree }: TreeColumn): Choice[] =>
  tree.calls.flat().map(({ arrival }) => ({ type: "ship", ship, arrival, taken: false }));

const arcChoices = ({ block: ship, tree }: TreeColumn): Choice[] =>
  arcsOf(tree).map((arc) => ({ type: "arc", ship, ...arc, taken: false }));

/** Where a column makes an arrival twice, its window is cut between the two times. */
function cycleSplits({ turns, layout }: ArrivalRows, { weights }: Relaxed<TreeColumn>): Split<Decision>[] {
  const { step } = layout.grid;
  const splits = new Map<number, Split<Decision>>();
  for (const { column, weight } of weights.toSorted((a, b) => a.weight - b.weight))
    for (const route of column.tree.calls)
      route.forEach(({ arrival, start }, i) => {
        const again = route.slice(i + 1).find((call) => call.arrival === arrival);
        if (!again || again.start - start < 1.5 * step || weight < 0.05) return;
        const [variable, time] = [turns[arrival].start, step * Math.round((start + again.start) / 2 / step)];
        const children: [Decision, Decision] = [
          { type: "range", variable, lower: -Infinity, upper: time },
          { type: "range", variable, lower: time, upper: Infinity },
        ];
        splits.set(arrival, { key: `window ${arrival}`, children, distances: [weight, weight] });
      });
  return [...splits.values()];
}

/** None if the columns in use all make the same routes. */
export function splitsOf(rows: ArrivalRows, solution: Relaxed<TreeColumn>): Split<Decision>[] {
  const first = [...cycleSplits(rows, solution), ...fractional(solution, shipChoices)];
  return first.length > 0 ? first : fractional(solution, arcChoices);
}

/**
 * Routes that the grids allow may still miss by a little. They are then fixed an arc at a time, until the node holds
 * no others and can be settled exactly. This is the next such split, if there is one.
 */
export function fixingSplits(columns: readonly TreeColumn[], decisions: readonly Decision[]): Split<Decision>[] {
  const fixed = new Set(decisions.map((decision) => Object.values(decision).join()));
  const loose = columns
    .flatMap(arcChoices)
    .filter((choice) => !fixed.has(Object.values({ ...choice, taken: true }).join()));
  return loose.slice(0, 1).map((choice) => ({ ...splitOn(choice, 1), key: "fixing" }));
}
