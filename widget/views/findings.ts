import { html, nothing, type TemplateResult } from "lit";
import type { Finding } from "../../src/model/delays-report.ts";

/** Figures about uncertainty, each with what it means. */
export function findingsList(findings: readonly Finding[]): TemplateResult | typeof nothing {
  const item = ({ label, figure, meaning }: Finding): TemplateResult =>
    html`<div>
      <dt>${label}</dt>
      <dd class="amount">${figure}</dd>
      <dd class="muted">${meaning}</dd>
    </div>`;
  return findings.length > 0 ? html`<dl class="findings">${findings.map(item)}</dl>` : nothing;
}
