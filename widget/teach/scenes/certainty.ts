import { html, nothing, type TemplateResult } from "lit";
import { panel } from "../../views/panel.ts";
import type { CertaintyScene, Side } from "../stories/certainty.ts";
import { planCharts } from "./plan.ts";
import type { Stage } from "./stage.ts";

const TITLES = { cheapest: "The cheapest plan", hedged: "The hedged plan" };

export function certaintyScene({ cheapest, hedged, score }: CertaintyScene, stage: Stage): TemplateResult {
  const side = (title: string, shown?: Side): TemplateResult =>
    shown
      ? panel("contender", title, html`<b>${shown.note}</b>`, planCharts(stage, shown.replay, 0, shown.risks))
      : panel(
          "contender",
          title,
          nothing,
          html`<p class="empty">What would you change, and what would you pay for it?</p>`,
        );
  const table = html`<div class="panel score scroller" tabindex="0" role="group" aria-label="How the plans fare">
    <table>
      <thead>
        <tr>
          <th scope="col">Plan</th>
          ${score.map(({ future }) => html`<th scope="col">${future}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${(["cheapest", "hedged"] as const).map(
          (plan) =>
            html`<tr>
              <th scope="row">${TITLES[plan]}</th>
              ${score.map((future) => html`<td>${future[plan].split(" · ").map((part) => html`<span>${part}</span> `)}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
  return html`<div class="scene hedging">
    ${side(TITLES.cheapest, cheapest)} ${side(TITLES.hedged, hedged)} ${score.length > 0 ? table : nothing}
  </div>`;
}
