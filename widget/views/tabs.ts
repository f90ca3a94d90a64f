import { html, type TemplateResult } from "lit";

/** A row of tabs, whose panels have the ids `panel-NAME`. The arrow keys go from one to the next. */
export function tabs<Name extends string>(
  labels: Partial<Record<Name, string>>,
  chosen: Name,
  choose: (name: Name) => void,
): TemplateResult {
  const names = Object.keys(labels) as Name[];
  const move = (event: KeyboardEvent): void => {
    const at = names.indexOf(chosen);
    const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const index = (next + names.length) % names.length;
    choose(names[index]);
    (event.currentTarget as HTMLElement).querySelectorAll("button")[index].focus();
  };
  return html`<div class="planner-tabs" part="tabs" role="tablist" aria-label="Views" @keydown=${move}>
    ${names.map(
      (name) =>
        html`<button
          role="tab"
          id="tab-${name}"
          aria-controls="panel-${name}"
          aria-selected=${name === chosen}
          tabindex=${name === chosen ? 0 : -1}
          @click=${() => choose(name)}
        >
          ${labels[name]}
        </button>`,
    )}
  </div>`;
}

export function tabPanel(name: string, chosen: string, content: unknown): TemplateResult {
  return html`<div
    class="tab-panel"
    role="tabpanel"
    id="panel-${name}"
    aria-labelledby="tab-${name}"
    ?hidden=${name !== chosen}
  >
    ${content}
  </div>`;
}
