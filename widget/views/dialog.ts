import { html, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import { iconButton } from "./icons.ts";

/** Lit hands the element over before it is in the page, which is too early to show it. */
function showModal(element?: Element): void {
  queueMicrotask(() => element?.isConnected && (element as HTMLDialogElement).showModal());
}

/** Closes the dialog that an event came from, which gives the focus back to the button that opened it. */
export function closeDialog({ target }: Event): void {
  (target as Element).closest("dialog")?.close();
}

/** A modal dialog, which is open for as long as it is rendered. */
export function dialog(title: string, closed: () => void, content: TemplateResult): TemplateResult {
  return html`<dialog aria-label=${title} closedby="any" ${ref(showModal)} @close=${closed}>
    <div class="dialog-head">
      <h2>${title}</h2>
      ${iconButton("close", "Close", closeDialog)}
    </div>
    ${content}
  </dialog>`;
}
