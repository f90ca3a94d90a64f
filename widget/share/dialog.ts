import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { define } from "../define.ts";
import { messageOf } from "../errors.ts";
import { dialog } from "../views/dialog.ts";
import { whole } from "../views/format.ts";
import { View } from "../views/view.ts";
import { nameOf, type Work, workDocument } from "../work.ts";
import { download, downloadJson } from "./download.ts";
import { SAFE_LINK_LENGTH } from "./link.ts";
import { embedSnippet, selfContainedPage, shareUrl } from "./places.ts";

/** Offers the work as a link, as files and as an embed snippet. */
@define("ullage-share")
export class ShareDialog extends View {
  @property({ attribute: false }) work!: Work;
  @property({ attribute: false }) base?: string;
  @property({ attribute: false }) close!: () => void;
  @state() private link?: string;
  @state() private outcome = "";

  protected override willUpdate(changed: Map<string, unknown>): void {
    const { work } = this;
    if (!changed.has("work")) return;
    void this.attempt(async () => {
      const link = await shareUrl(work, this.base);
      if (work === this.work) this.link = link;
    });
  }

  private async attempt(action: () => Promise<void>): Promise<void> {
    await action().catch((error: unknown) => (this.outcome = messageOf(error)));
  }

  private async copy(field: HTMLInputElement, text: string, what: string): Promise<void> {
    field.select();
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // Intranet pages on plain HTTP have no clipboard API, and iframes may be denied it.
      if (!document.execCommand("copy"))
        return void (this.outcome = `The ${what} is selected. Press Ctrl+C to copy it.`);
    }
    this.outcome = `The ${what} is copied.`;
  }

  private copyField(what: string, text = ""): TemplateResult {
    const copy = ({ currentTarget }: Event): Promise<void> =>
      this.copy((currentTarget as Element).previousElementSibling as HTMLInputElement, text, what);
    return html`<div class="copy">
      <input readonly aria-label=${what} .value=${text} />
      <button ?disabled=${!text} @click=${copy}>Copy ${what}</button>
    </div>`;
  }

  private linkWarning(): TemplateResult | typeof nothing {
    const { link = "" } = this;
    const warning = link.startsWith("file:")
      ? "This link points to a file on this computer, so it will not open on another."
      : link.length > SAFE_LINK_LENGTH &&
        `This link has ${whole(link.length)} characters, and mail and chat programs may cut one above ${whole(SAFE_LINK_LENGTH)}.`;
    return warning ? html`<p class="message warning">${warning} Send a file instead.</p>` : nothing;
  }

  protected override render(): TemplateResult {
    const { work, link } = this;
    const name = nameOf(work);
    const savePage = (): Promise<void> =>
      this.attempt(async () => download(name, ".html", await selfContainedPage(work)));
    return dialog(
      "Share",
      this.close,
      html`<h3>Link</h3>
        <p class="muted">The link itself holds the instance${work.plan ? " and the plan" : ""}. Nothing is uploaded.</p>
        ${this.copyField("link", link)} ${this.linkWarning()}
        <h3>File</h3>
        <p class="muted">The web page is the whole planner with this work inside. It opens with no network.</p>
        <div class="buttons">
          <button @click=${savePage}>Web page (HTML)</button>
          ${
            work.plan
              ? html`<button @click=${() => downloadJson(name, ".ullage.json", workDocument(work))}>
                    Instance and plan (JSON)
                  </button>
                  <button @click=${() => downloadJson(name, ".plan.json", work.plan)}>Plan only</button>`
              : nothing
          }
          <button @click=${() => downloadJson(name, ".json", work.instance)}>
            ${work.plan ? "Instance only" : "Instance (JSON)"}
          </button>
        </div>
        <h3>Embed</h3>
        <p class="muted">Paste this into a page to show the plan there, read-only.</p>
        ${this.copyField("embed snippet", link && embedSnippet(link))}
        <p class="outcome" role="status">${this.outcome}</p>`,
    );
  }
}

export function shareDialog(work: Work, base: string | undefined, close: () => void): TemplateResult {
  return html`<ullage-share .work=${work} .base=${base} .close=${close}></ullage-share>`;
}
