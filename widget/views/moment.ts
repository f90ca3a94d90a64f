/** What the checker's timelines say about one moment. */
import type { CallTimeline, HoldTimeline, ShipTimeline } from "../../src/check/replay.ts";
import { TOLERANCE } from "../../src/model/limits.ts";
import { levelAt } from "../../src/revise/levels.ts";

export { levelAt };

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
