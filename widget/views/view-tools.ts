/** What every chart offers beside its drawing: the table behind it, and the picture as a file. */
import { html, type TemplateResult } from "lit";
import { reportFailure } from "./view.ts";

async function savePicture({ target }: Event, format: "svg" | "png"): Promise<void> {
  const button = target as Element;
  try {
    await (await import("../share/picture.ts")).savePicture(button.closest(".panel")!, format);
  } catch (error) {
    reportFailure(button, "The picture could not be saved", error);
  }
}

export function viewTools(tabular: boolean, toggle: () => void): TemplateResult {
  const save = (format: "svg" | "png"): TemplateResult =>
    html`<button
      class="quiet"
      title="Save as a picture"
      ?disabled=${tabular}
      @click=${(event: Event) => savePicture(event, format)}
    >
      ${format.toUpperCase()}
    </button>`;
  return html`<div class="view-tools">
    <button class="quiet" title="Show the figures as a table" aria-pressed=${tabular} @click=${toggle}>Table</button>
    ${save("svg")}${save("png")}
  </div>`;
}

export function plainTable(
  label: string,
  columns: readonly string[],
  rows: readonly (readonly string[])[],
): TemplateResult {
  return html`<div class="scroller plain" tabindex="0" role="group" aria-label=${label}>
    <table>
      <thead>
        <tr>
          ${columns.map((column) => html`<th scope="col">${column}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          ([name, ...cells]) =>
            html`<tr>
              <th scope="row">${name}</th>
              ${cells.map((cell) => html`<td>${cell}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}
