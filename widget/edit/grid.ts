/** Draws one table: as a grid of cells, or for the settings as a form. The editor hears the cells' events. */
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { cellValue, type Context } from "../../src/io/tables/cells.ts";
import { attempt } from "../../src/io/tables/numbers.ts";
import { isFigure } from "../../src/io/tables/spelling.ts";
import {
  type CellProblem,
  type Column,
  headingOf,
  type Named,
  type Row,
  type Table,
  type Tables,
} from "../../src/io/tables/table.ts";
import { tableNamed } from "../../src/io/tables/tables.ts";
import type { Place } from "../../src/model/base.ts";
import { estimatedMiles } from "../../src/model/distances.ts";
import { whole } from "../views/format.ts";

export interface Spot {
  row: number;
  /** Among the columns that are shown. The two after them are the row's buttons. */
  column: number;
}

export interface Grid {
  tables: Tables;
  table: Table;
  columns: Column[];
  context: Context;
  /** Those of this table. */
  problems: CellProblem[];
  /** What is being typed in the focused cell, until it is entered. */
  typing?: Spot & { text: string };
  copy(row: number): void;
  remove(row: number): void;
  add(table: Named, id: string): void;
}

/** Such as `Speed is missing.` or `Port: there is no port "Leith".` */
export function problemText({ table, column, cause }: CellProblem): string {
  const { title, columns } = tableNamed(table);
  const label = columns.find(({ key }) => key === column)?.label;
  if (/^(is|must|has|needs|holds|does|adds|opens) /.test(cause))
    return `${label ?? (column === undefined && /^(has|needs) /.test(cause) ? title : "This row")} ${cause}`;
  return label ? `${label}: ${cause}` : cause[0].toUpperCase() + cause.slice(1);
}

function estimate({ tables, context }: Grid, { from = "", to = "" }: Row): string {
  const [, lat, lon] = tableNamed("ports").columns;
  const [a, b] = [from, to].map((name): Place => {
    const id = context.names.ports.get(name) ?? "";
    const port = tables.ports.find((row) => row.id === id);
    const [north, east] = [lat, lon].map((column) =>
      attempt(() => cellValue(column, port?.[column.key] ?? "", context)),
    );
    const isPlaced =
      typeof north === "number" && typeof east === "number" && Math.abs(north) <= 90 && Math.abs(east) <= 360;
    return { id, fee: 0, ...(isPlaced && { lat: north, lon: east }) };
  });
  const miles = estimatedMiles(a, b);
  return miles === undefined ? "" : `≈ ${whole(miles)}, estimated`;
}

function placeholder(grid: Grid, row: Row | undefined, column: Column, index: number): string {
  if (!row) return index === 0 ? "Add a row…" : "";
  return column.key === "miles" && !row.miles ? estimate(grid, row) : (column.blank ?? column.default ?? "");
}

const listOf = ({ key, type, options, refers }: Column): string | undefined =>
  options ? `offers-${key}` : type === "name" && refers ? `offers-${key}` : undefined;

function cell(grid: Grid, { row, column: index }: Spot, label?: string): TemplateResult {
  const { tables, table, columns, problems, typing } = grid;
  const [cells, column] = [tables[table.name].at(row), columns[index]];
  const isWrong = problems.some((problem) => problem.row === row && problem.column === column.key);
  return html`<input
    id=${table.single ? `setting-${column.key}` : nothing}
    class=${isFigure(column) && !table.single ? "number" : ""}
    data-row=${row}
    data-column=${index}
    aria-label=${label ?? nothing}
    aria-required=${Boolean(column.required)}
    aria-invalid=${isWrong}
    aria-describedby=${isWrong ? `problem-${row}-${column.key}` : table.single ? `about-${column.key}` : "cell-help"}
    autocomplete="off"
    spellcheck="false"
    list=${listOf(column) ?? nothing}
    placeholder=${placeholder(grid, cells, column, index)}
    .value=${live(typing?.row === row && typing.column === index ? typing.text : (cells?.[column.key] ?? ""))}
  />`;
}

function problemLines(grid: Grid, problems: CellProblem[]): TemplateResult[] {
  return problems.map((problem, i) => {
    const { row = 0, column: key, cause } = problem;
    const { refers, type } = grid.columns.find((column) => column.key === key) ?? {};
    const name = grid.tables[grid.table.name][row][key ?? ""];
    const canAdd = refers && name && type === "name" && cause.startsWith("there is no");
    const isFirst = problems.findIndex(({ column }) => column === key) === i;
    return html`<p class="cell-problem">
      <span id=${isFirst ? `problem-${row}-${key}` : nothing}>${problemText(problem)}</span>
      ${canAdd ? html`<button class="quiet" @click=${() => grid.add(refers, name)}>Add it to ${tableNamed(refers).title}</button>` : nothing}
    </p>`;
  });
}

function offers({ tables, columns }: Grid): TemplateResult[] {
  return columns.filter(listOf).map((column) => {
    const words = column.options ?? tables[column.refers!].slice(0, 500).flatMap(({ id }) => id || []);
    return html`<datalist id=${listOf(column)!}>
      ${words.map((word) => html`<option value=${word}></option>`)}
    </datalist>`;
  });
}

/** Choosing the option that an empty cell stands for leaves it empty. */
function choice({ tables }: Grid, { key, options = [], blank }: Column, index: number): TemplateResult {
  const chosen = tables.settings[0][key]?.toLowerCase() || blank!;
  return html`<select id="setting-${key}" data-row="0" data-column=${index} aria-describedby="about-${key}">
    ${[...new Set([...options, chosen])].map(
      (option) =>
        html`<option value=${option === blank ? "" : option} .selected=${live(option === chosen)}>${option}</option>`,
    )}
  </select>`;
}

export function settingsForm(grid: Grid): TemplateResult {
  const field = (column: Column, index: number): TemplateResult =>
    html`<div>
      <label for="setting-${column.key}">${headingOf(column, grid.tables.settings[0])}</label>
      ${column.options ? choice(grid, column, index) : cell(grid, { row: 0, column: index })}
      <p id="about-${column.key}" class="muted">${column.about}</p>
      ${problemLines(
        grid,
        grid.problems.filter((problem) => problem.column === column.key),
      )}
    </div>`;
  return html`<div class="settings">${grid.columns.map(field)}</div>
    ${problemLines(
      grid,
      grid.problems.filter(({ column }) => !column),
    )}`;
}

const ICONS = { Copy: "M6 6h7v7H6zM3 10V3h7", Delete: "M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9" };

function rowButton(action: keyof typeof ICONS, { row, column }: Spot, click: () => void): TemplateResult {
  const label = `${action} row ${row + 1}`;
  return html`<button
    class="square"
    tabindex="-1"
    data-row=${row}
    data-column=${column}
    title=${label}
    aria-label=${label}
    @click=${click}
  >
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${ICONS[action]} /></svg>
  </button>`;
}

function gridRow(grid: Grid, row: number): TemplateResult {
  const { columns } = grid;
  const exists = row < grid.tables[grid.table.name].length;
  const problems = grid.problems.filter((problem) => problem.row === row);
  const buttons = [
    rowButton("Copy", { row, column: columns.length }, () => grid.copy(row)),
    rowButton("Delete", { row, column: columns.length + 1 }, () => grid.remove(row)),
  ];
  return html`<tr>
      <th scope="row">${row + 1}</th>
      ${columns.map(({ label }, column) => html`<td>${cell(grid, { row, column }, `${label}, row ${row + 1}`)}</td>`)}
      <td class="row-buttons">${exists ? buttons : nothing}</td>
    </tr>
    ${
      problems.length > 0
        ? html`<tr class="row-problems">
            <td colspan=${columns.length + 2}><div>${problemLines(grid, problems)}</div></td>
          </tr>`
        : nothing
    }`;
}

/** `rows` are the numbers of those on the page. The one after the last is empty, to be typed in. */
export function tableGrid(grid: Grid, rows: number[]): TemplateResult {
  const heading = (column: Column): TemplateResult => {
    const unit = headingOf(column, grid.tables.settings[0]).slice(column.label.length + 2, -1);
    return html`<th scope="col" class=${isFigure(column) ? "number" : column.type} title=${column.about}>
      ${column.label}${column.required ? html`<span aria-hidden="true"> *</span>` : nothing}<span class="unit"
        >${unit || "\u00a0"}</span
      >
    </th>`;
  };
  return html`<div class="scroller cells">
      <table aria-label=${grid.table.title}>
        <thead>
          <tr>
            <td></td>
            ${grid.columns.map(heading)}
            <td class="row-buttons"></td>
          </tr>
        </thead>
        <tbody>
          ${rows.map((row) => gridRow(grid, row))}
        </tbody>
      </table>
    </div>
    ${offers(grid)}`;
}
