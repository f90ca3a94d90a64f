import { scaleUtc } from "d3-scale";
import type { Replay } from "../../../src/check/replay.ts";
import { clockTime, DAY, hundredths, shortDate } from "../format.ts";
import type { TimeScale } from "./row.ts";

const PIXELS_A_TICK = 85;

/** Ticks at round dates where the instance has a start date, and otherwise at round days or periods. */
export function timeTicks({ startDate, units }: Replay, x: TimeScale): { at: number; label: string }[] {
  const count = Math.max(3, Math.floor(x.range()[1] / PIXELS_A_TICK));
  if (!startDate)
    return x
      .ticks(count)
      .filter((time) => units.time === "day" || Number.isInteger(time))
      .map((time) => ({ at: x(time), label: hundredths(time) }));
  const zero = Date.parse(startDate);
  return scaleUtc(
    x.domain().map((time) => zero + time * DAY),
    x.range(),
  )
    .ticks(count)
    .map((date) => ({ at: x((+date - zero) / DAY), label: +date % DAY === 0 ? shortDate(date) : clockTime(date) }));
}
