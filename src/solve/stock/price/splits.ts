/** What to branch on: counts first, then who takes each arrival and what it serves, then legs, then stowage. */
import type { Relaxed, Split } from "../../engine/decomposition.ts";
import { WHOLE } from "../../engine/ranges.ts";
import type { ArrivalModel } from "../arrivals.ts";
import type { StockColumn } from "./columns.ts";
import { type Decision, ORIGIN } from "./rules.ts";

type Statement = Extract<Decision, { holds: boolean }>;

interface Tally<S extends Statement> {
  key: string;
  statement: S;
  /** The share of its ship's weight that makes the statement. */
  share: number;
}

function tally<S extends Statement>(
  { weights }: Relaxed<StockColumn>,
  statementsOf: (column: StockColumn) => S[],
): Tally<S>[] {
  const totals = new Map<number, number>();
  for (const { column, weight } of weights) totals.set(column.ship, (totals.get(column.ship) ?? 0) + weight);
  const shares = new Map<string, Tally<S>>();
  for (const { column, weight } of weights)
    for (const statement of statementsOf(column)) {
      const key = Object.values(statement).join();
      if (!shares.has(key)) shares.set(key, { key, statement, share: 0 });
      shares.get(key)!.share += weight / totals.get(column.ship)!;
    }
  return [...shares.values()];
}

function splitOn({ key, statement, share }: Tally<Statement>): Split<Decision> {
  return { key, children: [{ ...statement, holds: false }, statement], distances: [share, 1 - share] };
}

const isMixed = ({ share }: { share: number }): boolean => share > WHOLE && share < 1 - WHOLE;

export function callerSplits(solution: Relaxed<StockColumn>): Split<Decision>[] {
  return tally(solution, ({ ship, stays }) =>
    stays.map(({ arrival }) => ({ type: "caller", ship, arrival: arrival.index, holds: true })),
  )
    .filter(isMixed)
    .map(splitOn);
}

export function legSplits(solution: Relaxed<StockColumn>): Split<Decision>[] {
  return tally(solution, ({ ship, stays }) =>
    stays.map(({ arrival }, i) => ({
      type: "leg",
      ship,
      from: i > 0 ? stays[i - 1].arrival.index : ORIGIN,
      to: arrival.index,
      holds: true,
    })),
  )
    .filter(isMixed)
    .map(splitOn);
}

/**
 * Columns may mix a product with emptiness in a compartment, but not with another product.
 * Only each compartment's first such clash is offered, since the later ones mostly follow from it.
 */
export function stowageSplits(solution: Relaxed<StockColumn>, { arrivals }: ArrivalModel): Split<Decision>[] {
  const stowed = tally(solution, ({ ship, stays }) =>
    stays.flatMap(({ arrival, stowage }) =>
      stowage.map(({ hold, product }) => ({
        type: "stowage" as const,
        ship,
        arrival: arrival.index,
        hold,
        product,
        holds: true,
      })),
    ),
  ).filter(({ share }) => share > 1e-8);
  const timeOf = ({ statement }: (typeof stowed)[number]): number => solution.values[arrivals[statement.arrival].start];
  const splits = new Map<string, Split<Decision>>();
  for (const entry of stowed.toSorted((a, b) => timeOf(a) - timeOf(b))) {
    const { ship, arrival, hold } = entry.statement;
    const rivals = stowed.filter(
      ({ statement: other }) =>
        other !== entry.statement && other.ship === ship && other.arrival === arrival && other.hold === hold,
    );
    if (rivals.length === 0 || splits.has(`${ship} ${hold}`)) continue;
    splits.set(`${ship} ${hold}`, {
      ...splitOn(entry),
      distances: [entry.share, rivals.reduce((sum, { share }) => sum + share, 0)],
    });
  }
  return [...splits.values()];
}
