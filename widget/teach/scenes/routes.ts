/** Columns, as a table and as legs on a chart. */
import { html, nothing, svg, type TemplateResult } from "lit";
import type { Replay } from "../../../src/check/replay.ts";
import type { Mix, Route } from "../../../src/teach/events.ts";
import { figure, hundredths } from "../../views/format.ts";
import { boxAround, type Point } from "../../views/map/geometry.ts";
import { layOut } from "../../views/map/layout.ts";
import { OPERATION_SIGNS, shipBadge, shipColour } from "../../views/marks.ts";
import { drawing } from "./stage.ts";

const [WIDTH, HEIGHT] = [520, 250];
const MARGIN = { x: 135, y: 28 };

function schedule({ products }: Replay, { visits }: Route): unknown {
  const visit = ({ port, call, start, moves }: Route["visits"][number]): TemplateResult => {
    const lots = moves.map(
      ({ product, quantity }) =>
        ` ${OPERATION_SIGNS[quantity > 0 ? "load" : "discharge"]}${figure(Math.abs(quantity))}${products.length > 1 ? ` ${product}` : ""}`,
    );
    return html`<span class="visit"
      >${port}<sub>${call}</sub>${lots} <small>day ${Number(start.toFixed(1))}</small></span
    > `;
  };
  return visits.length > 0 ? visits.map(visit) : html`<span class="muted">stays where it is</span>`;
}

const weightCell = (weight: number): TemplateResult =>
  html`<span class="weight" .style=${`--share: ${100 * weight}%`}
    >${weight < 0.005 ? "< 0.01" : weight.toFixed(2)}</span
  >`;

/** Each line's `figure` stands under `heading`. */
export function routeTable(idle: Replay, heading: string, lines: { route: Route; figure: unknown }[]): TemplateResult {
  const line = ({ route, figure: last }: (typeof lines)[number]): TemplateResult =>
    html`<tr class=${shipColour(route.ship)}>
      <th scope="row">${route.number}</th>
      <td>${shipBadge(route.ship)} <span class="ship-name">${idle.ships[route.ship].id}</span></td>
      <td class="schedule">${schedule(idle, route)}</td>
      <td class="number">${figure(route.cost)}</td>
      <td class="number">${last}</td>
    </tr>`;
  return html`<div class="scroller" tabindex="0" role="group" aria-label="Columns and their ${heading.toLowerCase()}s">
    <table class="routes">
      <thead>
        <tr>
          ${["No.", "Ship", "Calls: ▲ load, ▼ discharge"].map((title) => html`<th scope="col">${title}</th>`)}
          ${["Sailing", heading].map((title) => html`<th scope="col" class="number">${title}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${lines.map(line)}
      </tbody>
    </table>
  </div>`;
}

export const mixTable = (idle: Replay, mix: Mix): TemplateResult =>
  routeTable(
    idle,
    "Weight",
    mix
      .toSorted((a, b) => a.route.ship - b.route.ship)
      .map(({ route, weight }) => ({ route, figure: weightCell(weight) })),
  );

/** How often each ship sails each leg, in the mix. */
function legsOf({ ships }: Replay, mix: Mix): { ship: number; from: string; to: string; weight: number }[] {
  const legs = new Map<string, ReturnType<typeof legsOf>[number]>();
  for (const { route, weight } of mix)
    route.visits.forEach(({ port: to }, i) => {
      const { ship } = route;
      const from = route.visits[i - 1]?.port ?? ships[ship].start.port;
      const key = JSON.stringify([ship, from, to]);
      if (from !== to) legs.set(key, { ship, from, to, weight: weight + (legs.get(key)?.weight ?? 0) });
    });
  return [...legs.values()];
}

/** The ports in their true positions, each with its `notes`. A leg is as thick as it is often sailed. */
export function chartOf(idle: Replay, mix: Mix, notes: (port: string) => string[] = () => []): TemplateResult {
  const { places } = layOut(idle.ports);
  const { left, top, right, bottom } = boxAround(places.values());
  const scale = Math.min((WIDTH - 2 * MARGIN.x) / (right - left || 1), (HEIGHT - 2 * MARGIN.y) / (bottom - top || 1));
  const locate = (port: string): Point => {
    const [x, y] = places.get(port)!;
    return [WIDTH / 2 + scale * (x - (left + right) / 2), HEIGHT / 2 + scale * (y - (top + bottom) / 2)];
  };
  const legs = legsOf(idle, mix).map(({ ship, from, to, weight }) => {
    const [[x1, y1], [x2, y2]] = [locate(from), locate(to)];
    const angle = Math.atan2(y2 - y1, x2 - x1);
    // Each ship keeps to its own lane on the right of its way, and has its mark at its own place along it.
    const lane = 22 + 34 * ship;
    const [cx, cy] = [(x1 + x2) / 2 - lane * Math.sin(angle), (y1 + y2) / 2 + lane * Math.cos(angle)];
    const t = [0.68, 0.42, 0.6][ship];
    const along = (a: number, bend: number, b: number): number =>
      (1 - t) ** 2 * a + 2 * t * (1 - t) * bend + t ** 2 * b;
    const [dx, dy] = [-33 * Math.cos(angle), -24 * Math.sin(angle)];
    return {
      line: svg`<path class="leg ${shipColour(ship)}" d="M${x1},${y1}Q${cx},${cy} ${x2},${y2}" stroke-width=${1.5 + 4.5 * Math.min(weight, 1.5)} />`,
      label: svg`<g class=${shipColour(ship)} transform="translate(${along(x1, cx, x2)},${along(y1, cy, y2)})">
        <path class="head" d="M16,0L5,-8H-8V8H5z" transform="rotate(${(angle * 180) / Math.PI})" />
        <text class="hull-number" y="4.5">${ship + 1}</text>
        <text class="count" x=${dx} y=${dy + 5}>×${hundredths(weight)}</text>
      </g>`,
    };
  });
  const ports = idle.ports.map(({ id }) => {
    const [x, y] = locate(id);
    const [lines, west] = [notes(id), x < WIDTH / 2 - 40];
    const first = Math.max(
      20,
      Math.min(y + 5 - (y < HEIGHT / 2 ? 18 : 9) * lines.length, HEIGHT - 10 - 18 * lines.length),
    );
    return svg`<g class="place" text-anchor=${west ? "end" : "start"}>
      <circle cx=${x} cy=${y} r="8" />
      ${[id, ...lines].map((line, i) => svg`<text class=${i === 0 ? "name" : nothing} x=${x + (west ? -20 : 20)} y=${first + 18 * i}>${line}</text>`)}
    </g>`;
  });
  const spoken = idle.ports.map(({ id }) => [id, ...notes(id)].join(", ")).join("; ");
  const sea = svg`<rect class="water" width=${WIDTH} height=${HEIGHT} rx="8" />`;
  return drawing(`Chart of ${spoken}`, WIDTH, HEIGHT, [
    sea,
    legs.map(({ line }) => line),
    legs.map(({ label }) => label),
    ports,
  ]);
}
