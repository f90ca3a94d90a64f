import { html, nothing, type TemplateResult } from "lit";
import { iconButton } from "./icons.ts";

export function panel(part: string, title: string, aside: unknown, content: TemplateResult): TemplateResult {
  return html`<div class="panel ${part}" part="panel ${part}" role="group" aria-label=${title}>
    <div class="panel-head">
      <h2>${title}</h2>
      <div class="aside">${aside}</div>
    </div>
    ${content}
  </div>`;
}

/** One page of a long list, and the buttons that turn to the others. Drawing thousands of rows would freeze the page. */
export function paged<T>(all: readonly T[], size: number, wanted: number, turn: (page: number) => void) {
  const last = Math.max(0, Math.ceil(all.length / size) - 1);
  const page = Math.min(wanted, last);
  const items = all.slice(page * size, (page + 1) * size);
  const pager =
    last === 0
      ? nothing
      : html`<div class="pager muted">
          ${page * size + 1}–${page * size + items.length} of ${all.length}
          ${iconButton("previous", "Previous rows", () => turn(Math.max(page - 1, 0)), page === 0)}
          ${iconButton("next", "Next rows", () => turn(Math.min(page + 1, last)), page === last)}
        </div>`;
  return { items, pager };
}
