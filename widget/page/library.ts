import { html, LitElement, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { define } from "../define.ts";
import { hasCalls } from "../../src/model/plan.ts";
import { messageOf } from "../errors.ts";
import { download, downloadJson } from "../share/download.ts";
import { controlStyles } from "../styles/styles.ts";
import { closeDialog, dialog } from "../views/dialog.ts";
import { fileButton } from "../views/file-button.ts";
import { counted, dates, figure } from "../views/format.ts";
import { workDocument } from "../work.ts";
import type { Autosave } from "./autosave.ts";
import { libraryFiles, readImport } from "./library-file.ts";
import { addEntry, changeEntry, deleteEntry, type Entry, listEntries, putEntry, workOf } from "./store.ts";

const savedWhen = dates({ dateStyle: "medium", timeStyle: "short", timeZone: undefined });

/** The full-page planner's list of saved work. */
@define("ullage-library")
export class Library extends LitElement {
  static override styles = controlStyles;

  @property({ attribute: false }) autosave!: Autosave;
  @property({ attribute: false }) openEntry!: (entry: Entry) => void;
  @state() private shown = false;
  @state() private entries?: Entry[];
  @state() private renaming?: string;
  @state() private deleted: Entry[] = [];
  @state() private failure?: string;

  /** Runs an action on the library, and lists it afresh, since other tabs may have changed it too. */
  private async act(action: () => unknown = () => {}): Promise<void> {
    this.failure = undefined;
    for (const step of [action, async () => (this.entries = await listEntries())])
      try {
        await step();
      } catch (error) {
        this.failure ??= messageOf(error);
      }
  }

  private show(): void {
    this.shown = true;
    void this.act();
  }

  private async focusOn(selector: string): Promise<void> {
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>(selector)?.focus();
  }

  private async rename(entry: Entry, event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const name = String(new FormData(event.target as HTMLFormElement).get("name")).trim() || entry.name;
    const renamed = await changeEntry(entry.id, (stored) => ({ ...stored, name }));
    if (entry.id === this.autosave.entry?.id) this.autosave.follow(renamed);
    this.renaming = undefined;
  }

  private async delete(entry: Entry): Promise<void> {
    // The list may be older than the entry, and undoing must bring back what was really there.
    const latest = (await listEntries()).find(({ id }) => id === entry.id) ?? entry;
    await deleteEntry(entry);
    if (entry.id === this.autosave.entry?.id) this.autosave.follow();
    this.deleted = [...this.deleted, latest];
    await this.focusOn(".undo");
  }

  private async undo(): Promise<void> {
    await putEntry(this.deleted.at(-1)!);
    this.deleted = this.deleted.slice(0, -1);
  }

  private async import(files: File[]): Promise<void> {
    for (const { name, work } of (await readImport(files)).toReversed()) await addEntry(name, work);
  }

  private renderEntry(entry: Entry): TemplateResult {
    const { id, name, plan, savedAt } = entry;
    if (id === this.renaming)
      return html`<li>
        <form class="copy" @submit=${(event: SubmitEvent) => this.act(() => this.rename(entry, event))}>
          <input name="name" aria-label="New name" value=${name} /><button>Save name</button>
        </form>
      </li>`;
    const open = (event: Event): void => {
      closeDialog(event);
      this.openEntry(entry);
    };
    const startRenaming = (): Promise<void> => {
      this.renaming = id;
      return this.focusOn("[name=name]");
    };
    const action = (label: string, run: () => unknown): TemplateResult =>
      html`<button class="quiet" aria-label="${label} ${name}" @click=${() => this.act(run)}>${label}</button>`;
    const about = [
      savedWhen(savedAt),
      typeof plan?.cost === "number" ? `plan at ${figure(plan.cost)}` : hasCalls(plan) ? "with a plan" : "no plan",
      ...(id === this.autosave.entry?.id ? ["open now"] : []),
    ];
    return html`<li>
      <button class="choice" @click=${open}>
        <strong>${name}</strong><span class="muted">${about.join(" · ")}</span>
      </button>
      <div class="buttons">
        ${action("Rename", startRenaming)} ${action("Duplicate", () => addEntry(name, workOf(entry)))}
        ${action("Export", () => downloadJson(name, ".ullage.json", workDocument(workOf(entry))))}
        ${action("Delete", () => this.delete(entry))}
      </div>
    </li>`;
  }

  private renderContent(): TemplateResult {
    const { entries = [], failure } = this;
    const last = this.deleted.at(-1);
    const exportAll = (): void => libraryFiles(entries).forEach((text) => download("ullage library", ".json", text));
    return html`<p class="muted">
        ${this.entries?.length === 0 ? "Nothing is saved yet. What you open or solve is saved here." : `${counted(entries.length, "item")} saved in this browser alone.`}
      </p>
      ${failure ? html`<p class="message error" role="alert">${failure}</p>` : nothing}
      ${
        last
          ? html`<p class="message warning">
              <span>“${last.name}” is deleted.</span
              ><button class="undo" @click=${() => this.act(() => this.undo())}>Undo</button>
            </p>`
          : nothing
      }
      <ul class="choices">
        ${repeat(
          entries,
          ({ id }) => id,
          (entry) => this.renderEntry(entry),
        )}
      </ul>
      <div class="buttons">
        ${fileButton("Import", "Add instances, workbooks, work files or an exported library", (files) => this.act(() => this.import(files)))}
        <button ?disabled=${entries.length === 0} @click=${exportAll}>Export all</button>
      </div>`;
  }

  protected override render(): TemplateResult {
    const close = (): void => {
      this.shown = false;
      this.renaming = undefined;
    };
    return html`<button @click=${this.show}>Library</button>
      ${this.shown ? dialog("Library", close, this.renderContent()) : nothing}`;
  }
}
