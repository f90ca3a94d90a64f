import { html, nothing, type TemplateResult } from "lit";
import type { Desk } from "../desk.ts";
import { hasCalls } from "../../src/model/plan.ts";
import { nearlyDry, thinCover, withClosingCover } from "../../src/revise/cover.ts";
import { misstatesCost } from "../../src/revise/recheck.ts";
import { shownCalls } from "../work.ts";
import { counted, hundredths, moment } from "./format.ts";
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

export function violations({ work, replay }: Desk): TemplateResult | typeof nothing {
  if (!work || !shownCalls(work) || !replay?.violations.length) return nothing;
  const more = replay.violations.length - MOST_VIOLATIONS;
  return html`<ol class="message error violations" tabindex="0" aria-label="Broken rules">
    ${replay.violations.slice(0, MOST_VIOLATIONS).map(({ message }) => html`<li>${message}</li>`)}
    ${more > 0 ? html`<li>and ${more} more</li>` : nothing}
  </ol>`;
}

function misstatedCost({ work, replay }: Desk): string[] {
  const plan = work?.plan;
  if (!plan || !replay || !misstatesCost(plan, replay)) return [];
  return [`The plan states a cost of ${hundredths(plan.cost!)}, but its calls add up to ${hundredths(replay.cost)}.`];
}

/** The last failure, and what else the user should know. */
export function messages(desk: Desk, mode: string | null): TemplateResult {
  const known = !mode || mode === "edit" || mode === "view" || mode === "teach";
  const unknownMode = known ? [] : [`This version of Ullage has no mode "${mode}". It has "edit", "view" and "teach".`];
  const notices = [...unknownMode, ...misstatedCost(desk), ...desk.notices];
  return html`${failure(desk)} ${notices.map((notice) => html`<p class="message warning">${notice}</p>`)}`;
}

function nearest({ work }: Desk): TemplateResult | typeof nothing {
  if (hasCalls(work?.plan) || !work?.plan?.nearest) return nothing;
  return html`<p class="message error">
    <span><strong>The plan below breaks the rules.</strong> It is the one with the least shortage that was found.</span>
  </p>`;
}

function locks(desk: Desk): TemplateResult | typeof nothing {
  if (!desk.locks) return nothing;
  const { ships, before } = desk.locks;
  const calls = counted(ships.flatMap((ship) => ship.calls).length, "locked call");
  return html`<p class="message note">
    Solve keeps ${calls}${before ? `, and plans nothing new before ${moment(desk.replay!, before)}` : ""}.
    <button @click=${() => desk.lock(undefined)}>Unlock all</button>
  </p>`;
}

/** The cheapest plan runs every tank down as the horizon nears, unless it is told not to. */
function dryEnding(desk: Desk): TemplateResult | typeof nothing {
  const [{ instance }, replay] = [desk.work!, desk.replay!];
  if (!desk.validPlan || desk.run || instance.kind === "mirplib" || instance.kind === "cargo") return nothing;
  const [driest, ...others] = nearlyDry(replay);
  if (!driest) return nothing;
  const { tank, closing } = driest;
  const set = (event: SubmitEvent): void => {
    event.preventDefault();
    const days = (event.target as Element).querySelector("input")!.valueAsNumber;
    desk.editData(withClosingCover(instance, replay, days));
  };
  return html`<form class="message warning offer" @submit=${set}>
    <p>
      <strong>Nearly dry at the end:</strong> ${tank.product} at ${tank.port} has
      ${counted(Math.round(10 * Math.max(closing, 0)) / 10, "day")} of cover
      left${others.length > 0 ? `, and ${counted(others.length, "other tank")} under ${counted(thinCover(replay), "day")}` : ""}.
      Closing minimums make Solve leave more.
    </p>
    <label
      >Days of cover <input type="number" required min="0.1" max="1000" step="any" value=${thinCover(replay)}
    /></label>
    <button>Set closing minimums</button>
  </form>`;
}

/** What is wrong with the plan, and what the user may do about it. */
export function planMessages(desk: Desk, editable: boolean): TemplateResult {
  return html`${nearest(desk)} ${violations(desk)} ${editable ? [locks(desk), dryEnding(desk)] : nothing}`;
}
