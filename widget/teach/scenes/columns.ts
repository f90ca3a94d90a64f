import { scaleLinear, scaleSymlog } from "d3-scale";
import { html, nothing, svg, type TemplateResult } from "lit";
import type { ColumnsTrace, Offer, Round } from "../../../src/teach/events.ts";
import { productColour } from "../../views/marks.ts";
import { panel } from "../../views/panel.ts";
import type { ColumnsScene } from "../stories/columns.ts";
import { signedFigure } from "../stories/words.ts";
import { chartOf, mixTable, routeTable } from "./routes.ts";
import { drawing, type Stage } from "./stage.ts";

const [WIDTH, HEIGHT] = [520, 135];

const EARNINGS: Record<keyof Offer["earns"], string> = {
  calls: "calls",
  cargo: "at the tanks",
  times: "timing",
  legs: "legs",
  ship: "ship's dual",
};

function tankPrices({ instance, idle }: Stage, { prices }: Round): TemplateResult {
  const unit = idle.units.quantity ?? "unit";
  const cards = instance.ports.flatMap(({ id, tanks }) =>
    tanks.map(({ product, stock, max }, slot) => {
      const lines = prices
        .filter(({ port }) => port === id)
        .map(
          ({
            call,
            tanks: {
              [slot]: { perUnit, service },
            },
          }) => {
            const lump =
              Math.abs(service) < 0.005 ? "" : ` ${service > 0 ? "+" : "−"} ${signedFigure(Math.abs(service))} a lot`;
            return html`<span
              ><span class="muted">call ${call}:</span> <b>${signedFigure(perUnit)}</b>/${unit}${lump}</span
            >`;
          },
        );
      const level = stock === undefined ? 1 : stock / (max || stock || 1);
      return html`<li class=${productColour(idle, product)}>
        <i class="vessel" .style=${`--share: ${100 * level}%`}></i>
        <span><strong>${id}</strong> ${product}</span>${lines}
      </li>`;
    }),
  );
  return html`<ul class="tank-prices ${instance.ports.some(({ tanks }) => tanks.length > 1) ? "wide" : ""}">
    ${cards}
  </ul>`;
}

/** c − πA, term by term. */
function ledger({ route, earns, reducedCost }: Offer): TemplateResult {
  const term = (value: number, name: string): TemplateResult =>
    html`<span><b>${signedFigure(value)}</b><small>${name}</small></span>`;
  const terms = (Object.keys(EARNINGS) as (keyof typeof EARNINGS)[])
    .filter((name) => Math.abs(earns[name]) >= 0.005)
    .map((name) => html`<i>${earns[name] > 0 ? "−" : "+"}</i>${term(Math.abs(earns[name]), EARNINGS[name])}`);
  return html`<p class="ledger">
    ${term(route.cost, `column ${route.number}'s sailing`)}${terms}<i>=</i>${term(reducedCost, "reduced cost")}
  </p>`;
}

/** The first rounds are far out, so the scale is linear only near 0. */
function boundsChart({ rounds, bound: last }: ColumnsTrace, { round, phase }: ColumnsScene): TemplateResult {
  const costs = rounds.map(({ objective }) => objective);
  const bounds = rounds.map(({ pricing }) => pricing?.bound ?? last);
  const near = Math.max(1, Math.abs(last));
  const x = scaleLinear([0, Math.max(1, rounds.length - 1)], [92, WIDTH - 118]);
  const y = scaleSymlog([Math.min(0, ...bounds), Math.max(1, ...costs)], [HEIGHT - 28, 10]).constant(near / 2);
  const unit = 10 ** Math.round(Math.log10(near));
  const [low, high] = y.domain();
  const ticks: number[] = [];
  for (const tick of [0, 1, 10, 100, -1, -10, -100].map((n) => n * unit))
    if (tick >= low && tick <= high && ticks.every((other) => Math.abs(y(other) - y(tick)) > 15)) ticks.push(tick);
  const series = (name: string, values: number[], shift: number): unknown =>
    values.length === 0
      ? nothing
      : svg`<g class="series ${name}">
          <path d="M${values.map((value, i) => `${x(i)},${y(value)}`).join("L")}" />
          ${values.map((value, i) => svg`<circle cx=${x(i)} cy=${y(value)} r="4" />`)}
          <text x=${x(values.length - 1) + 10} y=${y(values.at(-1)!) + shift}>${name} ${signedFigure(values.at(-1)!)}</text>
        </g>`;
  const every = Math.ceil(rounds.length / (rounds.length < 100 ? 13 : 8));
  return drawing("The master's cost and the bound, round by round", WIDTH, HEIGHT, [
    ticks.map(
      (tick) =>
        svg`<path class="rule" d="M84,${y(tick)}H${WIDTH - 113}" /><text class="tick" text-anchor="end" x="78" y=${y(tick) + 4}>${signedFigure(tick)}</text>`,
    ),
    rounds.map((_, i) =>
      i % every === 0
        ? svg`<text class="tick" text-anchor="middle" x=${x(i)} y=${HEIGHT - 4}>${i + 1}</text>`
        : nothing,
    ),
    svg`<text class="tick" text-anchor="end" x="78" y=${HEIGHT - 4}>round</text>`,
    series("master", costs.slice(0, round + 1), round === 0 ? 5 : -5),
    series("bound", bounds.slice(0, phase === "master" ? round : round + 1), 14),
  ]);
}

export function columnsScene(trace: ColumnsTrace, scene: ColumnsScene, stage: Stage): TemplateResult {
  const { idle } = stage;
  const round = trace.rounds[scene.round];
  const offers = scene.phase === "pricing" ? round.pricing!.offers : [];
  const notes = (id: string): string[] =>
    round.prices.filter(({ port }) => port === id).map(({ call, price }) => `call ${call}: ${signedFigure(price)}`);
  const legs = offers.length > 0 ? [{ route: offers[0].route, weight: 1 }] : round.mix;
  const penalty = round.penalty > 0 ? `, with ${signedFigure(round.penalty)} in penalties` : "";
  const offered = html`${routeTable(
    idle,
    "Reduced cost",
    offers.map(({ route, reducedCost }) => ({ route, figure: html`<b>${signedFigure(reducedCost)}</b>` })),
  )}
  ${offers.slice(0, 1).map(ledger)}`;
  const prices = html`${chartOf(idle, legs, notes)} ${tankPrices(stage, round)}`;
  const master = round.mix.length > 0 ? mixTable(idle, round.mix) : html`<p class="muted">No columns yet.</p>`;
  return html`<div class="scene priced">
    <div class="stack">
      ${panel("prices", "Prices of calls and cargo", offers.length > 0 ? "with the new column's legs" : "with the master's legs", prices)}
      ${panel("bounds", "The bounds", "on a compressed scale", boundsChart(trace, scene))}
    </div>
    <div class="stack">
      ${panel("master", `The master in round ${scene.round + 1}`, `costs ${signedFigure(round.objective)}${penalty}`, master)}
      ${offers.length > 0 ? panel("offers", "New columns", nothing, offered) : nothing}
    </div>
  </div>`;
}
