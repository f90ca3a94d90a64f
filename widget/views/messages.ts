import { html, nothing, type TemplateResult } from "lit";
import type { Desk } from "../desk.ts";
import { hasCalls } from "../../src/model/plan.ts";
import { hundredths } from "./format.ts";
import { iconButton } from "./icons.ts";

const MOST_VIOLATIONS = 200;

function failure(desk: Desk): TemplateResult | typeof nothing {
  if (!desk.failure) return nothing;
  return html`<div class="message error" role="alert">
    <div>
      <strong>${desk.failure.title}</strong>
      ${desk.failure.message.split("\n").map((line) => html`<p>${line}</p>`)}
    </div>
    ${iconButton("close", "Dismiss", () => desk.dismissFailure())}
  </div>`;
}

function violations({ work, replay }: Desk): TemplateResult | typeof nothing {
  if (!hasCalls(work?.plan) || !replay?.violations.length) return nothing;
  const more = replay.violations.length - MOST_VIOLATIONS;
  return html`<ol class="message error violations" tabindex="0" aria-label="Broken rules">
    ${replay.violations.slice(0, MOST_VIOLATIONS).map(({ message }) => html`<li>${message}</li>`)}
    ${more > 0 ? html`<li>and ${more} more</li>` : nothing}
  </ol>`;
}

function misstatedCost({ work, replay }: Desk): string[] {
  const stated = hasCalls(work?.plan) ? work.plan.cost : undefined;
  if (stated === undefined || !replay || Math.abs(stated - replay.cost) <= 0.01 + 1e-6 * Math.abs(stated)) return [];
  return [`The plan states a cost of ${hundredths(stated)}, but its calls add up to ${hundredths(replay.cost)}.`];
}

/** The last failure, the rules that the plan breaks, and what else the user should know. */
export function messages(desk: Desk, mode: string | null): TemplateResult {
  const known = !mode || mode === "edit" || mode === "view";
  const unknownMode = known ? [] : [`This version of Ullage has no mode "${mode}". It has "edit" and "view".`];
  const notices = [...unknownMode, ...misstatedCost(desk), ...desk.notices];
  return html`${failure(desk)} ${violations(desk)}
  ${notices.map((notice) => html`<p class="message warning">${notice}</p>`)}`;
}
