/** The demand tree, from which the user picks the scenario that the other views show. It loads on demand. */
import { html, nothing, type TemplateResult } from "lit";
import type { NodeFindings, Replay, ScenarioFindings } from "../../../src/check/replay.ts";
import { TOLERANCE } from "../../../src/model/limits.ts";
import { foresightOf } from "../../../src/model/demand-tree-report.ts";
import type { Plan } from "../../../src/model/plan.ts";
import { findingsList } from "../findings.ts";
import { figure, hundredths, moment, money, percent, quantity } from "../format.ts";
import { shipBadge } from "../marks.ts";
import { panel } from "../panel.ts";
import { describeParting, partingsOf, shownScenario } from "./scenario.ts";

export interface ScenarioChoice {
  replay: Replay;
  plan: Plan | undefined;
  planned: boolean;
  compact: boolean;
  choose(id: string): void;
}

/** Each leaf is a radio button. Any other node leads to the likeliest scenario beneath it. */
function branch(view: ScenarioChoice, shown: ScenarioFindings, node: NodeFindings): TemplateResult {
  const { replay, planned, choose } = view;
  const { nodes, scenarios } = replay.tree!;
  const children = nodes.filter(({ parent }) => parent === node.id);
  const target = scenarios.filter(({ path }) => path.includes(node.id)).reduce((a, b) => (b.chance > a.chance ? b : a));
  const taken = shown.path.includes(node.id);
  const name = html`<strong>${node.id}</strong> ${node.probability === 1 ? nothing : percent(node.probability)}`;
  const box =
    children.length > 0
      ? html`<div class="node" @click=${() => taken || choose(target.id)}>
          <span>${name}</span> <span class="muted">to day ${hundredths(node.until)}</span>
        </div>`
      : html`<label class="node">
          <input type="radio" name="scenario" .checked=${taken} @change=${() => choose(node.id)} />
          <span>${name}</span>
          <span class="muted">${node.chance === node.probability ? nothing : `${percent(node.chance)} in all`}</span>
          <span class="amount">
            ${planned && target.violations.length > 0 ? html`<b class="key-breach">✕ breaks a rule</b>` : nothing}
            ${planned ? money(replay, target.cost) : nothing}
          </span>
        </label>`;
  return html`<div class="branch ${taken ? "taken" : ""}">
    ${box}${children.length > 0 ? html`<div class="branches">${children.map((child) => branch(view, shown, child))}</div>` : nothing}
  </div>`;
}

/** What the scenario learns as a node begins, and what its ships make of that. */
function chapter(
  { replay, planned }: ScenarioChoice,
  shown: ScenarioFindings,
  node: NodeFindings,
): TemplateResult | typeof nothing {
  const later = shown.path.slice(shown.path.indexOf(node.id));
  const ship = (s: number, deed: string): TemplateResult =>
    html`<li>${shipBadge(s)} ${replay.ships[s].id}${deed}.</li>`;
  const rates = node.rates.map(({ port, product, rate, own }) => {
    const usual = Math.abs(rate - own) < 1e-9 ? "as usual" : `${rate > own ? "up" : "down"} from ${figure(own)}`;
    return html`<li>${port}: ${quantity(replay, rate)} ${product} a day, ${usual}.</li>`;
  });
  const blind = shown.ships.flatMap(({ calls }, s) => {
    const call = calls.find(
      (one) => later.includes(one.node!) && one.from !== one.port && one.depart < node.from - TOLERANCE,
    );
    return call ? [ship(s, ` has sailed for ${call.port} before the news`)] : [];
  });
  const partings = partingsOf(replay).flatMap((one) =>
    one.news === node.from ? [ship(one.ship, `: ${describeParting(one)}`)] : [],
  );
  const lines = [...rates, ...(planned ? [...blind, ...partings] : [])];
  if (lines.length === 0) return nothing;
  return html`<li>
    <strong>${node.id}</strong> <span class="muted">from ${moment(replay, node.from)}</span>
    <ul>
      ${lines}
    </ul>
  </li>`;
}

export function scenarios(view: ScenarioChoice): TemplateResult {
  const { replay, plan, compact } = view;
  const { nodes } = replay.tree!;
  const shown = shownScenario(replay)!;
  const story = nodes.filter(({ id }) => shown.path.includes(id)).map((node) => chapter(view, shown, node));
  const about = html`${findingsList(foresightOf(plan, replay.cost, (amount) => money(replay, amount)))}
    <details>
      <summary>What happens in ${shown.id}</summary>
      <ul class="story">
        ${story}
      </ul>
    </details>`;
  const content = html`<div class="futures">
    <div class="tree" role="radiogroup" aria-label="The scenario to show">${branch(view, shown, nodes[0])}</div>
    ${compact ? nothing : about}
  </div>`;
  return panel(
    "scenarios",
    "Scenarios",
    `The views show ${shown.id}, which has a chance of ${percent(shown.chance)}`,
    content,
  );
}
