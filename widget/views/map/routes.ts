/** The ships' legs on the map, and the ships on them. */
import { nothing, svg, type SVGTemplateResult } from "lit";
import type { Replay } from "../../../src/check/replay.ts";
import type { Span } from "../clock.ts";
import { shipColour } from "../marks.ts";
import { activityAt, describeActivity } from "../moment.ts";
import type { Projection } from "./course.ts";

const classOf = (ship: number, followed?: number): string =>
  `${shipColour(ship)} ${ship === (followed ?? ship) ? "" : "faded"}`;

/** With more legs than this on the map, they are drawn faintly and without arrows. */
const CROWD = 24;

/** The legs that are sailed within the span. */
export function routes({ ships }: Replay, span: Span, view: Projection, followed?: number): SVGTemplateResult[] {
  const legsByShip = ships.map(({ calls }, ship) => {
    const sailed = calls.filter(
      ({ from, port, depart, arrive }) => from !== port && arrive >= span.from && depart <= span.until,
    );
    const distinct = new Map(sailed.map((call) => [JSON.stringify([call.from, call.port]), call]));
    return [...distinct.values()].map((call) => view.course(call, ship));
  });
  const crowded = (followed === undefined ? legsByShip.flat() : legsByShip[followed]).length > CROWD;
  return legsByShip.map((legs, ship) => {
    const arrows = (crowded ? [] : legs).map((leg) => {
      const { x, y, heading } = leg.at(0.55);
      return svg`<path class="arrow" d="M4,0L-4,3.5V-3.5z" transform="translate(${x},${y}) rotate(${heading})" />`;
    });
    return svg`<g class=${classOf(ship, followed)}>
      <path class="route ${crowded ? "crowded" : ""}" d=${legs.map(({ path }) => path).join("")} />${arrows}
    </g>`;
  });
}

/** The legs that are being sailed at the time, which stand out from the rest. */
export function currentLegs({ ships }: Replay, time: number, view: Projection, followed?: number): SVGTemplateResult[] {
  return ships.map((timeline, ship) => {
    const activity = activityAt(timeline, time);
    const path = activity.type === "sailing" ? view.course(activity.call, ship).path : "";
    return svg`<g class=${classOf(ship, followed)}><path class="route current" d=${path} /></g>`;
  });
}

/** Ships in one port lie side by side below it, in rows of this many. */
const ABREAST = 5;

export function shipMarkers({ ships }: Replay, time: number, view: Projection, followed?: number): SVGTemplateResult[] {
  const activities = ships.map((ship) => activityAt(ship, time));
  const inPort = (port: string): number[] =>
    activities.flatMap((activity, ship) => (activity.type !== "sailing" && activity.port === port ? ship : []));
  const berth = (ship: number, port: string): { x: number; y: number } => {
    const [[x, y], here] = [view.locate(port), inPort(port)];
    const place = here.indexOf(ship);
    const across = (place % ABREAST) - (Math.min(here.length, ABREAST) - 1) / 2;
    return { x: x + 19 * across, y: y + 16 + 19 * Math.floor(place / ABREAST) };
  };
  return activities.map((activity, ship) => {
    const place =
      activity.type === "sailing" ? view.course(activity.call, ship).at(activity.share) : berth(ship, activity.port);
    return svg`<g class="vessel ${activity.type} ${classOf(ship, followed)}">
      
      <g class="marker" transform="translate(${place.x},${place.y})">
        <title>${ships[ship].id}: ${describeActivity(activity)}</title>
        ${"heading" in place ? svg`<path d="M16,0L5,7V-7z" transform="rotate(${place.heading})" />` : nothing}
        <circle r="9" /><text y="3.8">${ship + 1}</text>
      </g>
    </g>`;
  });
}
