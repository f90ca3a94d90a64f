/** Scenarios must agree on all that is done before the news that tells them apart. */
import type { Period } from "../../model/demand-tree.ts";
import { TOLERANCE } from "../../model/limits.ts";
import { type CallTimeline, shown, type Violation } from "../replay.ts";
import type { ScenarioFindings } from "./findings.ts";

interface Difference {
  call: CallTimeline;
  /** What the first scenario's ship does and the other's does not. */
  deed: string;
  day: number;
  amount: number;
}

/** The most by which two calls differ in what goes in or out of one hold. */
function cargoGap(a: CallTimeline, b: CallTimeline): number {
  const net = new Map<string, number>();
  for (const [call, sign] of [[a, 1] as const, [b, -1] as const])
    for (const { product, compartment, quantity } of call.operations) {
      const key = JSON.stringify([product, compartment]);
      net.set(key, (net.get(key) ?? 0) + sign * quantity);
    }
  return Math.max(0, ...[...net.values()].map(Math.abs));
}

/** The first thing that a ship does in one scenario and not in another, before the `last` node that they share ends. */
function difference(
  calls: readonly CallTimeline[],
  others: readonly CallTimeline[],
  last: Period,
): Difference | undefined {
  const shared = new Set<string | undefined>(last.path.map(({ node }) => node.id));
  for (const [i, call] of calls.entries()) {
    const other = others.at(i);
    const { port, depart, start } = call;
    if (call.from !== port && depart < last.node.until - TOLERANCE) {
      const amount = other?.port === port ? Math.abs(depart - other.depart) : 0;
      if (other?.port !== port || amount > TOLERANCE)
        return { call, deed: `sails for ${port} on day ${shown(depart)}`, day: depart, amount };
    }
    if (!shared.has(call.node)) return undefined;
    const calling = `at ${port} on day ${shown(start)}`;
    if (other?.port !== port || other.node !== call.node)
      return { call, deed: `calls ${calling}`, day: start, amount: 0 };
    const late = Math.abs(start - other.start);
    if (late > TOLERANCE) return { call, deed: `calls ${calling}`, day: start, amount: late };
    const gap = cargoGap(call, other);
    if (gap > TOLERANCE || Math.abs(call.end - other.end) > 2 * TOLERANCE)
      return { call, deed: `moves the cargo that it does ${calling}`, day: start, amount: gap };
  }
  return undefined;
}

/**
 * Compares the first scenario of each branch with that of its parent. Scenarios that agree in those pairs agree in
 * all, since any other pair is joined by a chain of them that share at least as much.
 */
export function checkPeeking(periods: readonly Period[], scenarios: readonly ScenarioFindings[]): Violation[] {
  const firstOf = ({ node, path }: Period): ScenarioFindings =>
    scenarios.find((scenario) => scenario.path[path.length - 1] === node.id)!;
  return periods.flatMap((period) =>
    period.children.slice(1).flatMap((branch) => {
      const pair = [firstOf(branch), firstOf(period)];
      return pair[0].ships.flatMap(({ id: ship }, s): Violation[] => {
        for (const [one, other] of [pair, pair.toReversed()]) {
          const found = difference(one.ships[s].calls, other.ships[s].calls, period);
          if (!found) continue;
          const { call, deed, day, amount } = found;
          const message = `${ship} ${deed} in scenario ${one.id} but not in ${other.id}, though the two cannot be told apart until day ${period.node.until}.`;
          return [{ type: "peeking", message, day, amount, ship, port: call.port, scenario: one.id }];
        }
        return [];
      });
    }),
  );
}
