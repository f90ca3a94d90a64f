/** The ships' legs on the map, and the ships on them. */
import { nothing, svg, type SVGTemplateResult } from "lit";
import type { CallTimeline, Replay } from "../../../src/check/replay.ts";
import type { Span } from "../clock.ts";
import { shipColour } from "../marks.ts";
import { activityAt, describeActivity } from "../moment.ts";
import type { Point } from "./geometry.ts";

/** Where a port is on the screen. */
export type Locate = (port: string) => Point;

interface Course {
  path: string;
  /** The position and the heading in degrees, at a share of the way. */
  at(share: number): { x: number; y: number; heading: number };
}

/** A leg bends to starboard, by more for each ship, so that legs between the same ports stay apart. */
function course({ from, port }: CallTimeline, ship: number, locate: Locate): Course {
  const [[x0, y0], [x2, y2]] = [locate(from), locate(port)];
  const bend = 0.04 + 0.035 * (ship % 4);
  const [x1, y1] = [(x0 + x2) / 2 - bend * (y2 - y0), (y0 + y2) / 2 + bend * (x2 - x0)];
  return {
    path: `M${x0},${y0}Q${x1},${y1} ${x2},${y2}`,
    at(t) {
      const [ax, ay, bx, by] = [x0 + t * (x1 - x0), y0 + t * (y1 - y0), x1 + t * (x2 - x1), y1 + t * (y2 - y1)];
      return { x: ax + t * (bx - ax), y: ay + t * (by - ay), heading: (Math.atan2(by - ay, bx - ax) * 180) / Math.PI };
    },
  };
}

const classOf = (ship: number, followed?: number): string =>
  `${shipColour(ship)} ${ship === (followed ?? ship) ? "" : "faded"}`;

/** With more legs than this on the map, they are drawn faintly and without arrows. */
const CROWD = 24;

/** The legs that are sailed within the span. */
export function routes({ ships }: Replay, span: Span, locate: Locate, followed?: number): SVGTemplateResult[] {
  const legsByShip = ships.map(({ calls }, ship) => {
    const sailed = calls.filter(
      ({ from, port, depart, arrive }) => from !== port && arrive >= span.from && depart <= span.until,
    );
    return [...new Map(sailed.map((call) => course(call, ship, locate)).map((leg) => [leg.path, leg])).values()];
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
export function currentLegs({ ships }: Replay, time: number, locate: Locate, followed?: number): SVGTemplateResult[] {
  return ships.map((timeline, ship) => {
    const activity = activityAt(timeline, time);
    const path = activity.type === "sailing" ? course(activity.call, ship, locate).path : "";
    return svg`<g class=${classOf(ship, followed)}><path class="route current" d=${path} /></g>`;
  });
}

/** Ships in one port lie side by side below it, in rows of this many. */
const ABREAST = 5;

export function shipMarkers({ ships }: Replay, time: number, locate: Locate, followed?: number): SVGTemplateResult[] {
  const activities = ships.map((ship) => activityAt(ship, time));
  const inPort = (port: string): number[] =>
    activities.flatMap((activity, ship) => (activity.type !== "sailing" && activity.port === port ? ship : []));
  const berth = (ship: number, port: string): { x: number; y: number } => {
    const [[x, y], here] = [locate(port), inPort(port)];
    const place = here.indexOf(ship);
    const across = (place % ABREAST) - (Math.min(here.length, ABREAST) - 1) / 2;
    return { x: x + 19 * across, y: y + 16 + 19 * Math.floor(place / ABREAST) };
  };
  return activities.map((activity, ship) => {
    const place =
      activity.type === "sailing" ? course(activity.call, ship, locate).at(activity.share) : berth(ship, activity.port);
    return svg`<g class="vessel ${activity.type} ${classOf(ship, followed)}">
      
      <g class="marker" transform="translate(${place.x},${place.y})">
        <title>${ships[ship].id}: ${describeActivity(activity)}</title>
        ${"heading" in place ? svg`<path d="M16,0L5,7V-7z" transform="rotate(${place.heading})" />` : nothing}
        <circle r="9" /><text y="3.8">${ship + 1}</text>
      </g>
    </g>`;
  });
}
