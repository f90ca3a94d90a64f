import { html, nothing, type TemplateResult, unsafeCSS } from "lit";
import { eventOptions, property, query, state } from "lit/decorators.js";
import type { Renames } from "../../src/io/rename.ts";
import { delimitedText } from "../../src/io/tables/csv.ts";
import { NO_MIRPLIB_TABLES } from "../../src/io/tables/from-instance.ts";
import { headingOf, kindOf, type Table, type TableName } from "../../src/io/tables/table.ts";
import { TEMPLATES } from "../../src/io/tables/templates.ts";
import { tablesWorkbook } from "../../src/io/tables/write.ts";
import type { Instance } from "../../src/model/instance.ts";
import { define } from "../define.ts";
import { messageOf } from "../errors.ts";
import { contentsOf } from "../open/files.ts";
import { download } from "../share/download.ts";
import { fileButton } from "../views/file-button.ts";
import { View } from "../views/view.ts";
import { Draft } from "./draft.ts";
import styles from "./editor.css?inline";
import { historyKey } from "./keys.ts";
import { mistakesIn, shownTables, standing, tableList } from "./overview.ts";
import { imported } from "./paste.ts";
import "./table-view.ts";
import { type Apply, shownColumns, type TableView } from "./table-view.ts";

const STYLES = unsafeCSS(styles).styleSheet!;

/** The tables in which a planner enters and changes an instance. */
@define("ullage-editor")
export class Editor extends View {
  /** With none, the tables start empty. */
  @property({ attribute: false }) instance?: Instance;
  /** What `keep` was last given, to start from. */
  @property({ attribute: false }) draft?: unknown;
  /** Called after each edit that leaves valid tables. */
  @property({ attribute: false }) change?: (instance: Instance, renames?: Renames) => void;
  /** Called after each edit: with the draft as plain data while it is invalid, and otherwise with nothing. */
  @property({ attribute: false }) keep?: (draft: object | undefined) => void;

  @state() private chosen: TableName = "settings";
  @state() private note?: { text: string; isFailure?: boolean };
  @query("ullage-table") private view?: TableView;

  private held!: Draft;
  /** The value of `instance` that was last acted on. */
  private seen?: Instance;

  private readonly enter = (): void => this.view?.enter();

  override connectedCallback(): void {
    super.connectedCallback();
    const root = this.getRootNode() as ShadowRoot;
    if (!root.adoptedStyleSheets.includes(STYLES)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, STYLES];
    // Earlier than pagehide, by when the page can no longer note anything in its history.
    addEventListener("beforeunload", this.enter);
    document.addEventListener("visibilitychange", this.enter);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("beforeunload", this.enter);
    document.removeEventListener("visibilitychange", this.enter);
  }

  protected override willUpdate(): void {
    const { instance, seen } = this;
    this.seen = instance;
    if (instance?.kind === "mirplib") return;
    if (!this.held) {
      this.held = new Draft(instance, this.draft, {
        change: (changed, renames) => this.change?.(changed, renames),
        keep: (draft) => this.keep?.(draft),
      });
      this.chosen = mistakesIn(this.held)[0]?.table ?? "settings";
    } else if (instance && instance !== seen && instance !== this.held.instance)
      this.held.follow(instance, this.chosen);
  }

  private get table(): Table {
    const tables = shownTables(this.held);
    return tables.find(({ name }) => name === this.chosen) ?? tables[0];
  }

  private readonly apply: Apply = (change) => {
    try {
      const { tables, note } = change(this.held.tables);
      this.held.edit(this.chosen, tables);
      this.note = note ? { text: note } : undefined;
    } catch (error) {
      this.fail(error);
    }
    this.requestUpdate();
  };

  private fail(error: unknown): void {
    this.note = { text: messageOf(error), isFailure: true };
  }

  private choose(name: TableName): void {
    this.enter();
    this.chosen = name;
    this.note = undefined;
  }

  private async goTo(name: TableName, row = 0, key?: string): Promise<void> {
    this.choose(name);
    await this.updateComplete;
    await this.view!.updateComplete;
    const column = shownColumns(this.table, this.held.tables).findIndex((shown) => shown.key === key);
    await this.view!.goTo({ row, column: Math.max(column, 0) });
  }

  private showProblem(): void {
    const [{ table, row, column }] = mistakesIn(this.held);
    void this.goTo(table, row, column);
  }

  private travel(way: "undo" | "redo"): void {
    const table = this.held.travel(way);
    if (!table) return;
    if (table !== this.chosen && this.view!.matches(":focus-within")) void this.goTo(table);
    this.chosen = table;
    this.note = { text: way === "undo" ? "Undone." : "Redone." };
  }

  private press(event: KeyboardEvent): void {
    // Within a cell that is being typed in, undo is the browser's.
    const way = this.view!.typing ? undefined : historyKey(event);
    if (event.key === "Escape") this.querySelector<HTMLElement>('.table-list [aria-current="true"]')!.focus();
    if (!way) return;
    event.preventDefault();
    this.travel(way);
  }

  /** Leaving a cell may add a row or a message, and move a button away between the press and the release. */
  private holdFocus(event: MouseEvent): void {
    if ((event.target as Element).closest("button")) event.preventDefault();
  }

  @eventOptions({ capture: true })
  private takeFocus(event: MouseEvent): void {
    (event.target as Element).closest("button")?.focus({ preventScroll: true });
  }

  private async importFiles(files: File[]): Promise<void> {
    try {
      const intake = imported(this.held.tables, await contentsOf(files));
      this.chosen = intake.first;
      this.apply(() => intake);
    } catch (error) {
      this.fail(error);
    }
  }

  private async copyTable(): Promise<void> {
    const {
      table,
      held: { tables },
    } = this;
    const columns = shownColumns(table, tables);
    const headings = columns.map((column) => headingOf(column, tables.settings[0]));
    const rows = [headings, ...tables[table.name].map((row) => columns.map(({ key }) => row[key]))];
    try {
      await navigator.clipboard.writeText(delimitedText(rows, "\t"));
      this.note = { text: `Copied ${table.title}, to paste into a spreadsheet.` };
    } catch {
      this.fail("This page may not use the clipboard. Save a workbook instead.");
    }
  }

  private renderTools(): TemplateResult {
    const { past, future, tables } = this.held;
    const template = (): void => download("ullage-template", ".xlsx", tablesWorkbook(TEMPLATES[kindOf(tables)]));
    return html`<div class="buttons">
      <button title="Ctrl+Z" aria-disabled=${past.length === 0} @click=${() => this.travel("undo")}>Undo</button>
      <button title="Ctrl+Y" aria-disabled=${future.length === 0} @click=${() => this.travel("redo")}>Redo</button>
      ${fileButton("Import", "Take tables from a workbook or CSV files, and mend any mistakes here", (files) => void this.importFiles(files))}
      <button title="A workbook to fill in and open" @click=${template}>Excel template</button>
    </div>`;
  }

  protected override render(): TemplateResult {
    if (this.instance?.kind === "mirplib") return html`<p class="empty">${NO_MIRPLIB_TABLES}</p>`;
    const { held, table, note } = this;
    const tables = shownTables(held);
    const next = tables.slice(tables.indexOf(table) + 1).find(({ extra }) => !extra);
    return html`<div
      class="panel editor"
      part="panel editor"
      @keydown=${this.press}
      @mousedown=${this.holdFocus}
      @click=${this.takeFocus}
    >
      <div class="editor-head">${standing(held, () => this.showProblem())} ${this.renderTools()}</div>
      ${tableList(held, table.name, (name) => this.choose(name))}
      <div class="editor-body">
        <div class="panel-head">
          <h2>${table.title}</h2>
          <button class="quiet" @click=${this.copyTable}>Copy table</button>
        </div>
        <p class="muted">${table.about}</p>
        <ullage-table .draft=${held} .table=${table} .apply=${this.apply}></ullage-table>
        <div class="editor-foot">
          <p class=${note?.isFailure ? "note cell-problem" : "note"} role="status">${note?.text}</p>
          ${next ? html`<button @click=${() => this.goTo(next.name)}>Next: ${next.title}</button>` : nothing}
        </div>
      </div>
    </div>`;
  }
}
