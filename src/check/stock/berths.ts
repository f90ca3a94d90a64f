import { TOLERANCE } from "../../model/limits.ts";
import type { Port } from "../../model/stock.ts";
import { shown, type Violation, type ViolationType } from "../replay.ts";
import { dayOf } from "./hours.ts";
import type { Stay } from "./ledger.ts";

export function checkBerth(port: Port, stays: readonly Stay[], daily: boolean, violations: Violation[]): void {
  const report = (type: ViolationType, { ship, start }: Stay, cause: string, amount: number): void => {
    const message = `${ship} at ${port.id} on day ${shown(start)}: ${cause}.`;
    violations.push({ type, message, day: start, amount, ship, port: port.id });
  };
  // By midpoint, so that a call of no length comes before a longer one that starts with it, however they are rounded.
  const queue = stays.toSorted((a, b) => a.start + a.end - (b.start + b.end));

  let holder: Stay | undefined;
  for (const stay of queue) {
    const free = holder ? holder.end + port.gap : -Infinity;
    if (holder && stay.start < free - TOLERANCE)
      report(
        "berth-conflict",
        stay,
        `the berth is not free after ${holder.ship} until day ${shown(free)}`,
        free - stay.start,
      );
    if (!holder || stay.end > holder.end) holder = stay;
  }

  if (daily)
    queue.forEach((stay, i) => {
      if (i > 0 && dayOf(queue[i - 1].start) === dayOf(stay.start))
        report("second-call-of-day", stay, `${queue[i - 1].ship} has the port's one call of that day`, 1);
    });

  const { maxCalls = Infinity, slots } = port;
  if (queue.length > maxCalls)
    report(
      "too-many-calls",
      queue[maxCalls],
      `the port has ${queue.length} calls and takes ${maxCalls}`,
      queue.length - maxCalls,
    );

  if (!slots) return;
  // Taking the first slot that fits never hinders a later call.
  let next = 0;
  for (const stay of queue) {
    const misses = slots.slice(next).map(([from, until]) => Math.max(from - stay.start, stay.start - until));
    const fit = misses.findIndex((miss) => miss <= TOLERANCE);
    if (fit >= 0) next += fit + 1;
    else if (misses.length === 0) report("outside-slots", stay, "every slot is taken or past", 0);
    else
      report(
        "outside-slots",
        stay,
        "the call starts in no free slot",
        misses.reduce((a, b) => Math.min(a, b)),
      );
  }
}
