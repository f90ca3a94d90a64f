/** Labelled fields that report a value when the user has finished with it. */
import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { LIMITS } from "../../src/model/limits.ts";

export function selectField(
  label: string,
  options: readonly string[],
  chosen: number,
  set: (index: number) => void,
): TemplateResult {
  return html`<label class="field"
    ><span>${label}</span>
    <select @change=${({ target }: Event) => set((target as HTMLSelectElement).selectedIndex)}>
      ${options.map((option, i) => html`<option .selected=${live(i === chosen)}>${option}</option>`)}
    </select></label
  >`;
}

/** An empty field is 0. Anything else that is no number in range is refused at the field. */
export function numberField(
  label: unknown,
  value: number,
  set: (value: number) => void,
  max: number = LIMITS.figure,
): TemplateResult {
  const change = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    if (input.reportValidity()) set(input.valueAsNumber || 0);
  };
  return html`<label class="field"
    ><span>${label}</span>
    <input
      type="number"
      min="0"
      max=${max}
      step="any"
      .value=${live(String(Number(value.toFixed(3))))}
      @change=${change}
  /></label>`;
}

/** Not `disabled`, which would drop the keyboard's focus as a limit is reached. */
export const action = (label: string, click: () => void, able = true, name = label): TemplateResult =>
  html`<button aria-label=${name} aria-disabled=${!able} @click=${() => able && click()}>${label}</button>`;
