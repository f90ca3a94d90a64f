import { html, type TemplateResult } from "lit";
import { closeDialog, dialog } from "../views/dialog.ts";
import { EXAMPLES } from "./examples.ts";

export function examplesDialog(open: (id: string) => void, close: () => void): TemplateResult {
  return dialog(
    "Examples",
    close,
    html`<p class="muted">All figures are invented.</p>
      <ul class="choices">
        ${EXAMPLES.map(
          ({ id, title, about }) =>
            html`<li>
              <button
                class="choice"
                @click=${(event: Event) => {
                  closeDialog(event);
                  open(id);
                }}
              >
                <strong>${title}</strong><span class="muted">${about}</span>
              </button>
            </li>`,
        )}
      </ul>`,
  );
}
