import { html, nothing, type TemplateResult } from "lit";
import type { FormulationsTrace, Relaxation } from "../../../src/teach/events.ts";
import { counted } from "../../views/format.ts";
import { panel } from "../../views/panel.ts";
import { type FormulationsScene, gapOf, MODEL_NAMES } from "../stories/formulations.ts";
import { amount, bestName, capitalised, signedFigure } from "../stories/words.ts";
import type { Stage } from "./stage.ts";

function size({ model, variables, rows, added }: Relaxation): string {
  const columns = model === "columns" ? ` + ${counted(added, "column")}` : "";
  return `${counted(variables, "variable")}${columns}, ${counted(rows, "row")}${model === "cuts" ? ` + ${counted(added, "cut")}` : ""}`;
}

export function formulationsScene(
  trace: FormulationsTrace,
  { shown, current }: FormulationsScene,
  { idle }: Stage,
): TemplateResult {
  const { relaxations, best } = trace;
  const least = Math.min(0, ...relaxations.map(({ bound }) => bound));
  const line = (relaxation: Relaxation, i: number): TemplateResult => {
    const { model, bound } = relaxation;
    const length = i < shown ? (bound - least) / (best.cost - least || 1) : 0;
    return html`<li aria-current=${i === current}>
      <p><strong>${MODEL_NAMES[model]}</strong><small class="muted">${size(relaxation)}</small></p>
      <div class="reach"><i .style=${`width: ${100 * Math.min(1, length)}%`}></i></div>
      <p class="number">
        <strong>${i < shown ? signedFigure(bound) : "?"}</strong
        ><small class="muted">${i < shown ? `gap ${gapOf(trace, bound)}` : nothing}</small>
      </p>
    </li>`;
  };
  const bars = html`<ul class="relaxations">
    <li>
      <p class="goal">${capitalised(bestName(best))}: <strong>${amount(idle, best.cost)}</strong></p>
    </li>
    ${relaxations.map(line)}
  </ul>`;
  return html`<div class="scene">
    ${panel("relaxations", "Bounds at the root, before any branching", nothing, bars)}
  </div>`;
}
