/** A timeline for each ship: sailing, waiting and pumping. */
import { html, nothing, svg, type SVGTemplateResult, type TemplateResult } from "lit";
import type { CallTimeline, Replay, ShipTimeline } from "../../../src/check/replay.ts";
import { distance, moment, quantity } from "../format.ts";
import { labelWidth, nameWithin } from "../labels.ts";
import { OPERATION_SIGNS, shipBadge, shipColour } from "../marks.ts";
import { activityAt, describeActivity } from "../moment.ts";
import { closedPath, isClosed, overtimePath } from "./hours.ts";
import type { Row, TimeScale } from "./row.ts";

const MIDDLE = 26;

const HOURS_LEGEND = html`<span><i class="key closed"></i>port closed</span
  ><span><i class="key overtime"></i>overtime</span>`;

export const shipLegend = ({ ports }: Replay): TemplateResult =>
  html`<span><i class="key sailing"></i>sailing</span>
    <span><i class="key waiting"></i>waiting</span>
    <span><i class="key loading"></i>loading</span>
    <span><i class="key discharging"></i>discharging</span
    >${ports.some(({ hours }) => hours) ? HOURS_LEGEND : nothing}`;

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

const hoursAt = ({ ports }: Replay, port: string) => ports.find(({ id }) => id === port)?.hours;

function draw(replay: Replay, { start, calls }: ShipTimeline, colour: string, x: TimeScale): SVGTemplateResult {
  const closed = calls.map(({ port, arrive, end }) => {
    const hours = hoursAt(replay, port);
    return hours ? closedPath(hours, arrive, end, x, MIDDLE - 10, 20) : "";
  });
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
    <path class="closed" d=${closed.join("")} />
    <path class="waiting" d=${waits.join("")} />
    <path class="sailing" d=${calls.map(({ depart, arrive }) => line(depart, arrive)).join("")} />
    <path class="loading" d=${blocks.load} />
    <path class="discharging" d=${blocks.discharge} />
    <path class="overtime" d=${overtimePath(calls, x, MIDDLE + 12)} />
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
  if (activity.type === "waiting" && isClosed(hoursAt(replay, activity.port), time)) lines.push("The port is closed");
  if (activity.type === "working" && activity.call.overtimeFrom !== undefined)
    lines.push(`Overtime from ${moment(replay, activity.call.overtimeFrom)}`);
  return lines;
}

export function shipRows(replay: Replay): Row[] {
  return replay.ships.map((ship, i) => ({
    label: html`${shipBadge(i)} ${ship.id}`,
    title: ship.id,
    name: `Timeline of ${ship.id}`,
    moments: () => [
      ship.start.time,
      ...ship.calls.flatMap(({ depart, arrive, start, end }) => [depart, arrive, start, end]),
    ],
    height: 40,
    draw: (x) => draw(replay, ship, shipColour(i), x),
    describe: (time) => describe(replay, ship, time),
  }));
}
