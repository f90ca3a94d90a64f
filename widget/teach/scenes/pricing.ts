import { scaleLinear } from "d3-scale";
import { html, nothing, svg, type TemplateResult } from "lit";
import type { Network, Stretch } from "../../../src/teach/events.ts";
import { selectField } from "../../tools/fields.ts";
import { hundredths } from "../../views/format.ts";
import { nameWithin } from "../../views/labels.ts";
import type { Point } from "../../views/map/geometry.ts";
import { panel } from "../../views/panel.ts";
import { nodeName, type PricingScene, rowName } from "../stories/pricing.ts";
import { capitalised, signedFigure } from "../stories/words.ts";
import { drawing, type Stage } from "./stage.ts";

const RADIUS = 10;
const [TOP, BOTTOM, LEFT] = [88, 335, 150];

/** A bow, so that an arc does not run through the nodes that lie between its ends. */
function arcPath([x1, y1]: Point, [x2, y2]: Point, span: number): string {
  const bow = span === 1 ? 0 : Math.sign(span) * (10 + 9 * Math.abs(span));
  const [cx, cy] = [(x1 + x2) / 2, (y1 + y2) / 2 - bow];
  const short = (RADIUS + 3) / Math.hypot(x2 - cx, y2 - cy);
  return `M${x1},${y1}Q${cx},${cy} ${x2 + (cx - x2) * short},${y2 + (cy - y2) * short}`;
}

function priceLines({ idle }: Stage, { prices }: Network): { name: string; figures: (number | undefined)[] }[] {
  const products = [...new Set(prices.flatMap(({ perUnit }) => perUnit.map(({ product }) => product)))];
  return [
    ...products.map((product) => ({
      name: `per ${idle.units.quantity ?? "unit"} of ${product}`,
      figures: prices.map(({ perUnit }) => perUnit.find((own) => own.product === product)?.price),
    })),
    { name: "per day later start", figures: prices.map(({ start }) => start) },
    { name: "per day later end", figures: prices.map(({ end }) => end) },
  ];
}

function networkDrawing(
  { kind, network, at, back, title }: PricingScene,
  stage: Stage,
  chosen?: number,
): TemplateResult {
  const { nodes, arcs, columns, rows, path } = network;
  const width = Math.max(820, LEFT + 80 * columns.length);
  const x = scaleLinear([0, columns.length - 1], [LEFT, width - 40]);
  const y = scaleLinear([0, Math.max(1, rows.length - 1)], [BOTTOM, TOP]);
  const locate = (node: number): Point => [x(nodes[node].column), y(nodes[node].row)];
  const arc = (name: string, from: number, to: number): unknown =>
    svg`<path class="arc ${name}" d=${arcPath(locate(from), locate(to), nodes[to].column - nodes[from].column)}
      marker-end=${name ? `url(#head-${name})` : nothing} />`;
  const traced = back ? path.slice(at) : [];
  const lines = priceLines(stage, network);
  const pitch = x(1) - x(0);
  return drawing(title, width, BOTTOM + 35 + 21 * lines.length, [
    ["incoming", "traced"].map(
      (
        name,
      ) => svg`<marker id="head-${name}" class=${name} viewBox="0 -6 12 12" refX="10" markerWidth="15" markerHeight="15"
        markerUnits="userSpaceOnUse" orient="auto"><path d="M0,-5L12,0L0,5z" /></marker>`,
    ),
    columns.map(
      ({ port, call }, i) =>
        svg`<g text-anchor="middle">
        <text class="name" x=${x(i)} y="18">${port ? nameWithin(port, pitch / 1.35) : i === 0 ? "Start" : "End"}</text>
        <text class="tick" x=${x(i)} y="37">${port ? `call ${call}` : nothing}</text>
      </g>`,
    ),
    rows.map(
      (row, i) => svg`<text text-anchor="end" x=${LEFT - 24} y=${y(i) + 5}>${rowName(stage.idle, kind, row)}</text>`,
    ),
    svg`<g opacity=${arcs.length > 60 ? 0.3 : 0.6}>${arcs.map(([from, to]) => arc("", from, to))}</g>`,
    !back || stage.pointed !== undefined
      ? arcs.filter(([, to]) => to === chosen).map(([from, to]) => arc("incoming", from, to))
      : nothing,
    traced.slice(1).map(({ node }, i) => arc("traced", traced[i].node, node)),
    nodes.map((_, i) => {
      const [cx, cy] = locate(i);
      const state = i === chosen ? "chosen" : traced.some(({ node }) => node === i) ? "traced" : "";
      return svg`<circle class="vertex ${state}" cx=${cx} cy=${cy} r=${i === chosen ? RADIUS + 3 : RADIUS} @click=${() => stage.point(i)} />`;
    }),
    traced.map(({ node, time }) => svg`<text class="when" x=${locate(node)[0]} y="58">day ${hundredths(time)}</text>`),
    svg`<path class="rule" d="M0,${BOTTOM + 28}H${width}" />`,
    lines.map(({ name, figures }, line) => {
      const top = BOTTOM + 48 + 21 * line;
      return svg`<text class="tick" y=${top}>Charge ${name}</text>
        ${figures.map((price, i) => svg`<text text-anchor="middle" x=${x(i + 1)} y=${top}>${price === undefined ? "" : signedFigure(price)}</text>`)}`;
    }),
  ]);
}

function valueOn(costs: readonly Stretch[], time: number): number {
  const { from, until, first, last } = costs.findLast((stretch) => stretch.from <= time + 1e-6) ?? costs[0];
  return until > from ? first + ((last - first) * Math.min(time - from, until - from)) / (until - from) : last;
}

function functionDrawing(costs: readonly Stretch[], horizon: number, used?: number): TemplateResult {
  const [high, low] = [costs[0].first, costs.at(-1)!.last];
  const pad = Math.max(0.08 * (high - low), 0.002 * Math.abs(high), 1);
  const x = scaleLinear([0, horizon], [78, 425]);
  const y = scaleLinear([low - pad, high + pad], [295, 12]).nice(4);
  const spoken = costs.map(({ from, first }) => `${signedFigure(first)} on day ${hundredths(from)}`).join(", ");
  return drawing(`The cost function: ${spoken}`, 440, 345, [
    svg`<rect class="unreached" x=${x(0)} y="12" width=${x(costs[0].from) - x(0)} height="283" />`,
    x(costs[0].from) - x(0) > 70
      ? svg`<text class="tick" text-anchor="middle" x=${x(costs[0].from / 2)} y="32">too soon</text>`
      : nothing,
    y
      .ticks(4)
      .map(
        (tick) =>
          svg`<path class="rule" d="M78,${y(tick)}H425" /><text class="tick" text-anchor="end" x="70" y=${y(tick) + 5}>${signedFigure(tick)}</text>`,
      ),
    x.ticks(5).map((tick) => svg`<text class="tick" text-anchor="middle" x=${x(tick)} y="316">${tick}</text>`),
    svg`<text class="tick" text-anchor="middle" x="250" y="338">there by day</text>`,
    costs.map(
      ({ from, until, first, last }, i) => svg`<g class="series master">
        ${i > 0 ? svg`<path class="jump" d="M${x(from)},${y(costs[i - 1].last)}V${y(first)}" />` : nothing}
        <path d="M${x(from)},${y(first)}L${x(until)},${y(last)}" /><circle cx=${x(from)} cy=${y(first)} r="4.5" />
      </g>`,
    ),
    used === undefined
      ? nothing
      : svg`<path class="used" d="M${x(used)},295V${y(valueOn(costs, used))}" /><circle class="vertex traced" cx=${x(used)} cy=${y(valueOn(costs, used))} r="8" />`,
  ]);
}

export function pricingScene(scene: PricingScene, stage: Stage): TemplateResult {
  const { network, at, back, kind } = scene;
  const stop = at === undefined ? undefined : network.path[at || network.path.length - 1];
  const chosen = stage.pointed ?? stop?.node;
  const order = [...network.nodes.keys()].sort(
    (a, b) => network.nodes[a].column - network.nodes[b].column || network.nodes[a].row - network.nodes[b].row,
  );
  const shown = chosen ?? network.path[0].node;
  const names = order.map((node) => capitalised(nodeName(stage.idle, scene, node)));
  const costs = html`${selectField("Node", names, order.indexOf(shown), (i) => stage.point(order[i]))}
  ${functionDrawing(network.nodes[shown].costs, stage.idle.horizon, back && shown === stop!.node ? stop!.time : undefined)}`;
  return html`<div class="scene network">
    ${panel("network", scene.title, `de Mare's Figure ${kind === "tank" ? 1 : 2}`, networkDrawing(scene, stage, shown))}
    ${panel("function", "The node's cost function", nothing, costs)}
  </div>`;
}
