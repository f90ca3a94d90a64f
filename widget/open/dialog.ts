import { html, type TemplateResult } from "lit";
import { choices } from "../views/choices.ts";
import { dialog } from "../views/dialog.ts";
import { EXAMPLES } from "./examples.ts";

export function examplesDialog(open: (id: string) => void, close: () => void): TemplateResult {
  return dialog(
    "Examples",
    close,
    html`<p class="muted">All figures are invented.</p>
      ${choices(EXAMPLES.map(({ id, title, about }) => ({ label: title, about, choose: () => open(id) })))}`,
  );
}
