/** A timeline for each ship: sailing, waiting and pumping. */
import { html, svg, type SVGTemplateResult } from "lit";
import type { CallTimeline, Replay, ShipTimeline } from "../../../src/check/replay.ts";
import { distance, moment, quantity } from "../format.ts";
import { labelWidth, nameWithin } from "../labels.ts";
import { OPERATION_SIGNS, shipBadge, shipColour } from "../marks.ts";
import { activityAt, describeActivity } from "../moment.ts";
import type { Row, TimeScale } from "./row.ts";

const MIDDLE = 26;

export const SHIP_LEGEND = html`<span><i class="key sailing"></i>sailing</span>
  <span><i class="key waiting"></i>waiting</span>
  <span><i class="key loading"></i>loading</span>
  <span><i class="key discharging"></i>discharging</span>`;

/** The ports' names above their calls. A name that would reach over another call is shortened or left out. */
function portLabels(calls: readonly CallTimeline[], x: TimeScale): SVGTemplateResult[] {
  const [, width] = x.range();
  const middles = calls.map(({ start, end }) => (x(start) + x(end)) / 2);
  return calls.flatMap(({ port }, i) => {
    const middle = middles[i];
    const left = Math.max(0, ((middles[i - 1] ?? -Infinity) + middle) / 2 + 2);
    const right = Math.min(width, ((middles[i + 1] ?? Infinity) + middle) / 2 - 2);
    const name = middle >= 0 && middle <= width && nameWithin(port, right - left);
    if (!name) return [];
    const half = labelWidth(name) / 2;
    return svg`<text class="port" x=${Math.max(left + half, Math.min(middle, right - half))} y="13">${name}</text>`;
  });
}

function draw({ start, calls }: ShipTimeline, colour: string, x: TimeScale): SVGTemplateResult {
  const line = (from: number, until: number): string => (until > from ? `M${x(from)},${MIDDLE}H${x(until)}` : "");
  const waits = calls.map(
    (call, i) => line(calls[i - 1]?.end ?? start.time, call.depart) + line(call.arrive, call.start),
  );
  const blocks = { load: "", discharge: "" };
  for (const call of calls) {
    const types = (["discharge", "load"] as const).filter((type) => call.operations.some((work) => work.type === type));
    // A call that does both is drawn as two halves, one above the other.
    const [length, height] = [Math.max(x(call.end) - x(call.start), 1.5), 16 / types.length];
    types.forEach(
      (type, i) => (blocks[type] += `M${x(call.start)},${MIDDLE + 8 - i * height}h${length}v${-height}h${-length}z`),
    );
  }
  return svg`<g class=${colour}>
    <path class="waiting" d=${waits.join("")} />
    <path class="sailing" d=${calls.map(({ depart, arrive }) => line(depart, arrive)).join("")} />
    <path class="loading" d=${blocks.load} />
    <path class="discharging" d=${blocks.discharge} />
    ${calls.length > 0 ? portLabels(calls, x) : svg`<text x="6" y=${MIDDLE - 2}>not used</text>`}
  </g>`;
}

function describe(replay: Replay, ship: ShipTimeline, time: number): string[] {
  const activity = activityAt(ship, time);
  const lines = [describeActivity(activity)];
  if (activity.type === "sailing") {
    const { call } = activity;
    lines.push(`${distance(replay, call.distance)} from ${call.from}, arrives ${moment(replay, call.arrive)}`);
  }
  if (activity.type === "working")
    for (const { type, product, quantity: amount } of activity.call.operations)
      lines.push(`${OPERATION_SIGNS[type]} ${quantity(replay, amount)} ${product}`);
  return lines;
}

export function shipRows(replay: Replay): Row[] {
  return replay.ships.map((ship, i) => ({
    label: html`${shipBadge(i)} ${ship.id}`,
    name: `Timeline of ${ship.id}. The table of calls gives its times.`,
    height: 40,
    draw: (x) => draw(ship, shipColour(i), x),
    describe: (time) => describe(replay, ship, time),
  }));
}
