import { html, nothing, type TemplateResult } from "lit";
import type { Replay } from "../../src/check/replay.ts";
import { hasCalls } from "../../src/model/plan.ts";
import type { Run } from "../desk.ts";
import type { Work } from "../work.ts";
import { distance, money, percent, seconds, whole } from "./format.ts";
import { icon } from "./icons.ts";
import { DEFAULT_TIME_LIMIT } from "./solve-controls.ts";
import { gapOf, verdictOn } from "./verdict.ts";

const ICONS = { good: "check", bad: "alert", open: "clock", busy: "busy" } as const;

function keyFigures({ plan, planSource }: Work, replay: Replay, run?: Run): TemplateResult {
  const calls = replay.ships.flatMap((ship) => ship.calls);
  const likeliest = replay.tree ? ", likeliest scenario" : "";
  const own = run !== undefined || planSource === "solver";
  const { bound, seconds: spent } = (run ? run.progress : plan) ?? {};
  const ifPlanned = (text: string): string | undefined => (hasCalls(plan) ? text : undefined);
  const figures: [label: string, value: string | undefined, hint: string][] = [
    [
      replay.tree || replay.delays ? "Expected cost" : "Total cost",
      ifPlanned(money(replay, replay.cost)),
      "As the checker adds it up",
    ],
    [
      own ? "Lower bound" : "Claimed bound",
      bound === undefined ? undefined : money(replay, bound),
      "No plan costs less",
    ],
    [
      own ? "Gap" : "Claimed gap",
      bound === undefined || replay.violations.length > 0 ? undefined : ifPlanned(percent(gapOf(replay.cost, bound))),
      "The most that a better plan could save",
    ],
    [`Calls${likeliest}`, ifPlanned(whole(calls.length)), "Port calls of all ships"],
    [
      `Sailed${likeliest}`,
      ifPlanned(
        distance(
          replay,
          calls.reduce((sum, call) => sum + call.distance, 0),
        ),
      ),
      "By all ships",
    ],
    ["Solve time", own ? seconds(spent ?? 0) : undefined, "Time spent solving"],
  ];
  return html`<dl class="figures">
    ${figures
      .filter(([, value]) => run || value)
      .map(
        ([label, value = "–", hint]) =>
          html`<div title=${hint}>
            <dt>${label}</dt>
            <dd>${value}</dd>
          </div>`,
      )}
  </dl>`;
}

export function summary(work: Work, replay: Replay, run?: Run, controls?: TemplateResult): TemplateResult {
  const { tone, headline, detail } = verdictOn(work, replay, run !== undefined);
  return html`<div class="summary" part="summary">
    <div class="verdict ${tone}" role="status">
      <span class="sign">${icon(ICONS[tone])}</span>
      <p><strong>${headline}</strong> <span class="muted">${detail}</span></p>
    </div>
    ${controls} ${run || hasCalls(work.plan) ? keyFigures(work, replay, run) : nothing}
    ${
      run
        ? html`<progress
            aria-label="Time used"
            max=${run.timeLimit ?? DEFAULT_TIME_LIMIT}
            value=${run.progress?.seconds ?? 0}
          ></progress>`
        : nothing
    }
  </div>`;
}
