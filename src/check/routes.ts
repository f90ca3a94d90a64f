import type { Violation } from "./replay.ts";

/** Each ship's calls, leaving out a route whose ship is unknown or has one already. */
export function callsByShip<Call>(
  instance: { ships: readonly { id: string }[] },
  routes: readonly { id: string; calls: Call[] }[],
  violations: Violation[],
): Map<string, Call[]> {
  const calls = new Map<string, Call[]>();
  for (const route of routes) {
    const about = { ship: route.id, day: 0, amount: 0 };
    if (!instance.ships.some(({ id }) => id === route.id))
      violations.push({ type: "unknown-name", message: `There is no ship "${route.id}".`, ...about });
    else if (calls.has(route.id))
      violations.push({ type: "repeated-ship", message: `${route.id} is in the plan twice.`, ...about });
    else calls.set(route.id, route.calls);
  }
  return calls;
}
