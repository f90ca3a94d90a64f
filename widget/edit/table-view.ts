import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { contextOf } from "../../src/io/tables/cells.ts";
import { type Column, kindOf, ofKind, type Row, type Table, type Tables } from "../../src/io/tables/table.ts";
import { define } from "../define.ts";
import { paged } from "../views/panel.ts";
import { View } from "../views/view.ts";
import type { Draft } from "./draft.ts";
import { copyRow, removeRow, setCell } from "./edits.ts";
import { type Grid, problemText, settingsForm, type Spot, tableGrid } from "./grid.ts";
import { spotAfter, spotOf } from "./keys.ts";
import { mistakesIn } from "./overview.ts";
import { isBlock, pasted, typedText } from "./paste.ts";

const PAGE = 40;

/** Makes a change to the tables, and tells the user its note, or why it was refused. */
export type Apply = (change: (tables: Tables) => { tables: Tables; note?: string }) => void;

export const shownColumns = ({ columns }: Table, tables: Tables): Column[] =>
  ofKind(columns, kindOf(tables)).filter(({ derived }) => !derived);

/** One table of the editor, with the keys and the pasting of a spreadsheet. */
@define("ullage-table")
export class TableView extends View {
  /** It changes in place, so each time that it is set counts. */
  @property({ attribute: false, hasChanged: () => true }) draft!: Draft;
  @property({ attribute: false }) table!: Table;
  @property({ attribute: false }) apply!: Apply;
  @state() private page = 0;
  @state() private focused?: Spot;

  typing?: Grid["typing"];
  private home = 0;
  private isTabbing = false;

  private get columns(): Column[] {
    return shownColumns(this.table, this.draft.tables);
  }

  private get rows(): readonly Row[] {
    return this.draft.tables[this.table.name];
  }

  /** Enters what is being typed. */
  enter(): void {
    const { typing, table } = this;
    if (!typing) return;
    this.typing = undefined;
    this.requestUpdate();
    const column = this.columns[typing.column];
    const text = typedText(column, typing.text);
    if (text === (this.rows.at(typing.row)?.[column.key] ?? "")) return;
    this.apply((tables) => ({ tables: setCell(tables, table, typing.row, column.key, text) }));
  }

  async goTo({ row, column }: Spot): Promise<void> {
    const within = Math.max(0, Math.min(row, this.table.single ? 0 : this.rows.length));
    this.page = Math.floor(within / PAGE);
    this.focused = undefined;
    await this.updateComplete;
    const at = (index: number): HTMLElement | null =>
      this.querySelector(`[data-row="${within}"][data-column="${index}"]`);
    const element = at(column) ?? at(column < 0 ? 0 : this.columns.length - 1);
    element?.focus();
    // The same element may have had the focus for a row of another page.
    this.focused = { row: within, column: Number(element?.dataset.column) };
    if (element instanceof HTMLInputElement) element.select();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("table")) [this.page, this.focused, this.typing] = [0, undefined, undefined];
  }

  private type(event: Event): void {
    this.typing = { ...spotOf(event)!, text: (event.target as HTMLInputElement).value };
  }

  private arrive(event: FocusEvent): void {
    this.focused = spotOf(event);
    if (!this.isTabbing || this.focused?.column === 0) this.home = this.focused?.column ?? 0;
    this.isTabbing = false;
  }

  private leave(): void {
    this.enter();
    this.focused = undefined;
  }

  private press(event: KeyboardEvent): void {
    const spot = spotOf(event);
    if (!spot || event.isComposing) return;
    const { key, target } = event;
    this.isTabbing = key === "Tab" && !event.shiftKey;
    if (key === "F2" && target instanceof HTMLInputElement) target.selectionStart = target.value.length;
    if (key === "Escape" && this.typing) {
      event.stopPropagation();
      this.typing = undefined;
      void this.goTo(spot);
    }
    if (this.table.single) return key === "Enter" ? this.enter() : undefined;
    const wraps =
      this.isTabbing && spot.column === this.columns.length - 1 && (spot.row < this.rows.length || this.typing);
    const next = wraps ? { row: spot.row + 1, column: 0 } : spotAfter(event, spot, this.home, PAGE);
    if (!next || next.column > this.columns.length + 1) return;
    event.preventDefault();
    this.enter();
    void this.goTo(next);
  }

  private paste(event: ClipboardEvent): void {
    const [spot, text = ""] = [spotOf(event), event.clipboardData?.getData("text/plain")];
    if (!spot || !isBlock(text)) return;
    event.preventDefault();
    this.typing = undefined;
    this.apply((tables) => pasted(tables, this.table, this.columns, spot, text));
  }

  private removeAt(row: number): void {
    const size = (tables: Tables): number =>
      Object.values(tables)
        .flat()
        .filter(({ $offered }) => !$offered).length;
    this.apply((before) => {
      const tables = removeRow(before, this.table, row);
      const more = size(before) - size(tables) - 1;
      return { tables, note: `Deleted row ${row + 1}${more > 0 ? `, and ${more} more that belonged to it` : ""}.` };
    });
    void this.goTo({ row, column: 0 });
  }

  protected override render(): TemplateResult {
    const { draft, table, columns, focused } = this;
    const problems = mistakesIn(draft).filter(
      // A row that is still being filled in is not yet at fault for what it lacks.
      (problem) =>
        problem.table === table.name &&
        (table.single || problem.row !== focused?.row || problem.cause !== "is missing."),
    );
    const grid: Grid = {
      tables: draft.tables,
      table,
      columns,
      context: contextOf(draft.tables),
      problems,
      typing: this.typing,
      copy: (row) => {
        this.apply((tables) => ({ tables: copyRow(tables, table, row) }));
        void this.goTo({
          row: row + 1,
          column: Math.max(
            0,
            columns.findIndex(({ key }) => key === "id"),
          ),
        });
      },
      remove: (row) => this.removeAt(row),
      add: (name, id) => {
        this.apply((tables) => ({ tables: { ...tables, [name]: [...tables[name], { id }] }, note: `Added ${id}.` }));
        void this.goTo({ row: problems.find(({ cause }) => cause.includes(id))?.row ?? 0, column: 0 });
      },
    };
    const { items, pager } = paged(
      [...Array(this.rows.length + 1).keys()],
      PAGE,
      this.page,
      (page) => (this.page = page),
    );
    const column = focused && columns.at(focused.column);
    return html`${problems
        .filter(({ row }) => row === undefined)
        .slice(0, 5)
        .map((problem) => html`<p class="cell-problem">${problemText(problem)}</p>`)}
      <div
        @input=${this.type}
        @change=${this.enter}
        @focusin=${this.arrive}
        @focusout=${this.leave}
        @keydown=${this.press}
        @paste=${this.paste}
      >
        ${table.single ? settingsForm(grid) : tableGrid(grid, items)}
      </div>
      ${
        table.single
          ? nothing
          : html`${pager}
              <p id="cell-help" class="muted">
                ${column ? html`<strong>${column.label}${column.required ? ", required" : ""}.</strong> ${column.about}` : "Type, or paste from a spreadsheet, with or without its headings. Columns with * are required."}
              </p>`
      }`;
  }
}
