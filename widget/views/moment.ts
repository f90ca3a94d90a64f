/** What the checker's timelines say about one moment. */
import { bisector } from "d3-array";
import type { CallTimeline, HoldTimeline, Series, ShipTimeline } from "../../src/check/replay.ts";
import { TOLERANCE } from "../../src/model/limits.ts";

const byTime = bisector(([time]: Series[number]) => time);

/** At a jump, the quantity after it. */
export function levelAt(series: Series, time: number): number {
  const next = byTime.right(series, time);
  if (next === 0 || next === series.length) return series[Math.max(next - 1, 0)][1];
  const [[from, before], [until, after]] = [series[next - 1], series[next]];
  return before + ((after - before) * (time - from)) / (until - from);
}

export function cargoAt({ cargo }: HoldTimeline, time: number): { product: string; quantity: number }[] {
  return cargo
    .map(({ product, series }) => ({ product, quantity: levelAt(series, time) }))
    .filter(({ quantity }) => quantity > TOLERANCE);
}

export type Activity =
  | { type: "sailing"; call: CallTimeline; share: number }
  | { type: "working"; call: CallTimeline; port: string }
  | { type: "unavailable" | "waiting" | "finished" | "unused"; port: string };

export function activityAt({ start, calls }: ShipTimeline, time: number): Activity {
  if (time < start.time) return { type: "unavailable", port: start.port };
  const call = calls.find(({ start, end }) => time < end || time === start);
  if (!call) return { type: calls.length > 0 ? "finished" : "unused", port: calls.at(-1)?.port ?? start.port };
  if (time >= call.start) return { type: "working", call, port: call.port };
  if (time >= call.arrive) return { type: "waiting", port: call.port };
  if (time < call.depart) return { type: "waiting", port: call.from };
  return { type: "sailing", call, share: (time - call.depart) / (call.arrive - call.depart) };
}

export function describeActivity(activity: Activity): string {
  switch (activity.type) {
    case "sailing":
      return `Sailing to ${activity.call.port}`;
    case "working": {
      const [loads, discharges] = ["load", "discharge"].map((type) =>
        activity.call.operations.some((operation) => operation.type === type),
      );
      const work =
        loads && discharges ? "Discharging and loading" : loads ? "Loading" : discharges ? "Discharging" : "Calling";
      return `${work} at ${activity.port}`;
    }
    case "unavailable":
      return `Not yet free at ${activity.port}`;
    case "waiting":
      return `Waiting at ${activity.port}`;
    case "finished":
      return `Finished at ${activity.port}`;
    case "unused":
      return `Idle at ${activity.port}`;
  }
}
