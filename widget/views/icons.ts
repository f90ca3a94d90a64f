import { html, type TemplateResult } from "lit";

const PATHS = {
  play: "M5 3l8 5-8 5z",
  pause: "M5 3v10M11 3v10",
  stop: "M4 4h8v8H4z",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4",
  close: "M4 4l8 8M12 4l-8 8",
  check: "M3 8.5l3.5 3.5L13 4.5",
  alert: "M8 3v6M8 12.5v.1",
  clock: "M8 4.5V8l2.5 1.5M8 1.5a6.5 6.5 0 1 0 .01 0",
  busy: "M8 2a6 6 0 1 0 6 6",
  previous: "M10 3L5 8l5 5",
  next: "M6 3l5 5-5 5",
};

export type Icon = keyof typeof PATHS;

export function icon(name: Icon): TemplateResult {
  return html`<svg class="icon icon-${name}" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
}

export function iconButton(name: Icon, label: string, click: (event: Event) => void, disabled = false): TemplateResult {
  // Not `disabled`, which would drop the keyboard's focus as a limit is reached.
  return html`<button class="square" title=${label} aria-label=${label} aria-disabled=${disabled} @click=${click}>
    ${icon(name)}
  </button>`;
}
