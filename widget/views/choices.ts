import { html, type TemplateResult } from "lit";
import { closeDialog } from "./dialog.ts";

export interface Choice {
  label: string;
  about: string;
  disabled?: boolean;
  choose(): void;
}

/** The list in a dialog from which the user picks one thing, which closes it. */
export function choices(list: readonly Choice[]): TemplateResult {
  const item = ({ label, about, disabled = false, choose }: Choice): TemplateResult => {
    const click = (event: Event): void => {
      closeDialog(event);
      choose();
    };
    return html`<li>
      <button class="choice" ?disabled=${disabled} @click=${click}>
        <strong>${label}</strong><span class="muted">${about}</span>
      </button>
    </li>`;
  };
  return html`<ul class="choices">
    ${list.map(item)}
  </ul>`;
}
