/** What to branch on: counts first, then who takes each arrival and what it serves, then legs, then stowage. */
import type { Relaxed, Split } from "../../engine/decomposition.ts";
import { WHOLE } from "../../engine/ranges.ts";
import type { StockColumn } from "./columns.ts";
import { type Decision, ORIGIN } from "./rules.ts";

type Statement = Exclude<Decision, { type: "range" }>;

/** For each statement that some column makes, the share of its ship's weight that makes it. */
function tally({ weights }: Relaxed<StockColumn>, statementsOf: (column: StockColumn) => Statement[]): { key: string; statement: Statement; share: number }[] {
  const totals = new Map<number, number>();
  for (const { column, weight } of weights) totals.set(column.ship, (totals.get(column.ship) ?? 0) + weight);
  const shares = new Map<string, { key: string; statement: Statement; share: number }>();
  for (const { column, weight } of weights)
    for (const statement of statementsOf(column)) {
      const key = Object.values(statement).join();
      if (!shares.has(key)) shares.set(key, { key, statement, share: 0 });
      shares.get(key)!.share += weight / totals.get(column.ship)!;
    }
  return [...shares.values()];
}

function splitOn({ key, statement, share }: { key: string; statement: Statement; share: number }): Split<Decision> {
  return { key, children: [{ ...statement, holds: false }, statement], distances: [share, 1 - share] };
}

const isMixed = ({ share }: { share: number }): boolean => share > WHOLE && share < 1 - WHOLE;

export function callerSplits(solution: Relaxed<StockColumn>): Split<Decision>[] {
  return tally(solution, ({ ship, stays }) => stays.map(({ arrival }) => ({ type: "caller", ship, arrival: arrival.index, holds: true })))
    .filter(isMixed)
    .map(splitOn);
}

export function legSplits(solution: Relaxed<StockColumn>): Split<Decision>[] {
  return tally(solution, ({ ship, stays }) =>
    stays.map(({ arrival }, i) => ({ type: "leg", ship, from: i > 0 ? stays[i - 1].arrival.index : ORIGIN, to: arrival.index, holds: true })),
  )
    .filter(isMixed)
    .map(splitOn);
}

/** Columns may mix a product with emptiness in a compartment, but not with another product. */
export function stowageSplits(solution: Relaxed<StockColumn>): Split<Decision>[] {
  const stowed = tally(solution, ({ ship, stays }) =>
    stays.flatMap(({ arrival, stowage }) => stowage.map(({ hold, product }): Statement => ({ type: "stowage", ship, arrival: arrival.index, hold, product, holds: true }))),
  );
  const placeOf = (statement: Statement): string => (statement.type === "stowage" ? `${statement.ship} ${statement.arrival} ${statement.hold}` : "");
  return stowed.flatMap((entry) => {
    const rivals = stowed.filter((other) => other !== entry && placeOf(other.statement) === placeOf(entry.statement));
    const contested = rivals.reduce((sum, { share }) => sum + share, 0);
    return contested > 1e-8 && entry.share > 1e-8 ? [{ ...splitOn(entry), distances: [entry.share, contested] as [number, number] }] : [];
  });
}
