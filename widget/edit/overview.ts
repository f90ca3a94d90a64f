/** The list of tables, and the line that says how the data stands. */
import { html, nothing, type TemplateResult } from "lit";
import { isBlank, kindOf, ofKind, type Table, type TableName } from "../../src/io/tables/table.ts";
import { tableNamed, TABLES } from "../../src/io/tables/tables.ts";
import { tablesWorkbook } from "../../src/io/tables/write.ts";
import { download } from "../share/download.ts";
import { counted, whole } from "../views/format.ts";
import { icon } from "../views/icons.ts";
import type { Draft } from "./draft.ts";

const NEEDED: TableName[] = ["products", "ports", "tanks", "orders", "ships"];

export const shownTables = ({ tables }: Draft): Table[] => ofKind(TABLES, kindOf(tables));

const rowCount = ({ tables }: Draft, { name, columns }: Table): number =>
  tables[name].filter((row) => (name === "distances" ? row.miles : !isBlank(row, columns))).length;

/** The draft's problems, but for those of a table that the user has yet to come to. */
export const mistakesIn = (draft: Draft): Draft["problems"] =>
  draft.problems.filter(
    ({ table, row }) => row !== undefined || !NEEDED.includes(table) || rowCount(draft, tableNamed(table)) > 0,
  );

export function tableList(draft: Draft, chosen: TableName, choose: (name: TableName) => void): TemplateResult {
  const mistakes = mistakesIn(draft);
  const item = (table: Table): TemplateResult => {
    const [rows, wrong] = [
      table.single ? 0 : rowCount(draft, table),
      mistakes.filter((problem) => problem.table === table.name).length,
    ];
    return html`<li>
      <button aria-current=${table.name === chosen} @click=${() => choose(table.name)}>
        ${table.title}
        ${wrong > 0 ? html`<span class="count wrong" role="img" aria-label=${counted(wrong, "problem")}>${icon("alert")}${whole(wrong)}</span>` : rows > 0 ? html`<span class="count" role="img" aria-label=${counted(rows, "row")}>${whole(rows)}</span>` : nothing}
      </button>
    </li>`;
  };
  const [main, extra] = [false, true].map((wanted) =>
    shownTables(draft).filter(({ extra = false }) => extra === wanted),
  );
  return html`<div class="table-list" role="group" aria-label="Tables">
    <ul>
      ${main.map(item)}
    </ul>
    ${
      extra.length > 0
        ? html`<p class="muted">If you need them</p>
            <ul>
              ${extra.map(item)}
            </ul>`
        : nothing
    }
  </div>`;
}

export function standing(draft: Draft, showProblem: () => void): TemplateResult {
  const mistakes = mistakesIn(draft).length;
  const lacking = shownTables(draft).filter((table) => NEEDED.includes(table.name) && rowCount(draft, table) === 0);
  const saveDraft = (): void =>
    download(draft.tables.settings[0].name ?? "", ".draft.xlsx", tablesWorkbook(draft.tables));
  const toDo = lacking.map(({ title }) => title.toLowerCase());
  const [tone, sign, text] =
    mistakes > 0
      ? ([
          "bad",
          "alert",
          `${counted(mistakes, "problem")} to mend.${draft.instance ? " Until then, Solve, Save and the plan use the last valid data." : ""}`,
        ] as const)
      : toDo.length > 0
        ? (["", "next", `Still to enter: ${new Intl.ListFormat("en-GB").format(toDo)}.`] as const)
        : (["good", "check", "The data is valid, and ready to solve."] as const);
  return html`<div class="standing ${tone}">
    ${icon(sign)}<span role="status">${text}</span>
    ${mistakes > 0 ? html`<button class="quiet" @click=${showProblem}>Show</button><button class="quiet" @click=${saveDraft}>Save the draft</button>` : nothing}
  </div>`;
}
