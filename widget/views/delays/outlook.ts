import { html, nothing, type TemplateResult } from "lit";
import type { DelayFindings, Replay } from "../../../src/check/replay.ts";
import { caveatsOf, findingsOf, statisticsOf } from "../../../src/model/delays-report.ts";
import type { Plan } from "../../../src/model/plan.ts";
import { findingsList } from "../findings.ts";
import { money, whole } from "../format.ts";
import { panel } from "../panel.ts";

function expectation(
  replay: Replay,
  { ownCost, expectedShortageCost, exact, scenarios, standardError }: DelayFindings,
): TemplateResult {
  const basis = exact
    ? "That is exact."
    : `That is the mean of ${whole(scenarios)} scenarios, with a standard error of ${money(replay, standardError)}.`;
  return html`<p>
    With no delay this plan costs ${money(replay, ownCost)}. Late deliveries are expected to add
    <strong>${money(replay, expectedShortageCost)}</strong>. <span class="muted">${basis}</span>
  </p>`;
}

/** What delays are expected to cost, and the statistics of the method, if it gave any for this very plan. */
export function outlook(replay: Replay, plan?: Plan): TemplateResult | typeof nothing {
  if (!replay.delays) return nothing;
  const current = plan?.cost !== undefined && Math.abs(plan.cost - replay.cost) < 1e-3;
  const statistics = current ? statisticsOf(plan.stats) : undefined;
  const report =
    statistics &&
    html`${findingsList(findingsOf(statistics, (amount) => money(replay, amount)))}
      <p class="muted">${caveatsOf(statistics)}</p>`;
  return panel("outlook", "What delays cost", nothing, html`${expectation(replay, replay.delays)}${report}`);
}
