import { html, type TemplateResult } from "lit";

/** A button that asks for one or more files. */
export function fileButton(label: string, hint: string, take: (files: File[]) => void): TemplateResult {
  const ask = ({ currentTarget }: Event): void =>
    ((currentTarget as Element).nextElementSibling as HTMLElement).click();
  const chosen = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    if (input.files?.length) take([...input.files]);
    // So that choosing the same file again, once it is mended, is a change too.
    input.value = "";
  };
  return html`<button part="button" title=${hint} @click=${ask}>${label}</button>
    <input type="file" accept=".json,.txt,.xlsx,.csv,.tsv" multiple hidden @change=${chosen} />`;
}
