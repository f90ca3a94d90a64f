/** Labelled fields that report a value when the user has finished with it. */
import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { ref } from "lit/directives/ref.js";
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

/** The fields with a figure half typed, which a redraw must leave alone. */
const typing = new WeakSet<EventTarget>();

/** An empty field is 0. Anything else that is no number in range is refused at the field. */
export function numberField(
  label: unknown,
  value: number,
  set: (value: number) => void,
  max: number = LIMITS.figure,
): TemplateResult {
  const change = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    typing.delete(input);
    if (input.reportValidity()) set(input.valueAsNumber || 0);
  };
  const show = (input?: Element): void => {
    if (input && !typing.has(input)) (input as HTMLInputElement).value = String(Number(value.toFixed(3)));
  };
  return html`<label class="field"
    ><span>${label}</span>
    <input
      type="number"
      min="0"
      max=${max}
      step="any"
      ${ref(show)}
      @input=${({ target }: Event) => typing.add(target!)}
      @blur=${({ target }: Event) => typing.delete(target!)}
      @change=${change}
  /></label>`;
}

/** Not `disabled`, which would drop the keyboard's focus as a limit is reached. */
export const action = (label: string, click: () => void, able = true, name = label): TemplateResult =>
  html`<button aria-label=${name} aria-disabled=${!able} @click=${() => able && click()}>${label}</button>`;
