/** Writes an .xlsx workbook. Text is always written as text, so a name such as =1+1 is never run. */
import { strToU8, zipSync } from "fflate";
import { InputError } from "../../model/input-error.ts";
import { LIMITS } from "../../model/limits.ts";
import { dateText, DAY, SERIAL_EPOCH } from "../tables/dates.ts";
import { columnLetters } from "../tables/sheet.ts";
import { escapeText } from "./xml.ts";

export type Value = string | number | Date | undefined;

export interface SheetColumn {
  heading: string;
  /** Keeps the spreadsheet from taking what is typed here for a figure, a date or a formula. */
  text?: boolean;
  /** Set to the right, and its heading with it. */
  figures?: boolean;
  /** Shown while a cell of the column is selected. */
  help?: string;
  /** What the column's drop-down list offers: words, or the first column of another sheet. */
  offers?: string[] | { sheet: string };
}

export interface WrittenSheet {
  name: string;
  columns: SheetColumn[];
  rows: Value[][];
}

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
const STYLE = { plain: 1, text: 2, date: 3, figure: 4, heading: 5, figureHeading: 6 };

/** Every cell is indented, or a figure would run into the text on its right. */
const format = (id: number, side: "left" | "right", look = 0): string =>
  `<xf numFmtId="${id}" fontId="${look}" fillId="${2 * look}" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" ` +
  `applyFill="1" applyAlignment="1"><alignment horizontal="${side}" indent="1"/></xf>`;

/** The spreadsheet's default, and then those of `STYLE`. */
const FORMATS = [
  '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>',
  ...[0, 49, 164].map((id) => format(id, "left")),
  format(0, "right"),
  format(49, "left", 1),
  format(49, "right", 1),
];

const styleOf = ({ text, figures }: SheetColumn): number => (text ? STYLE.text : figures ? STYLE.figure : STYLE.plain);

const STYLES = `<styleSheet ${MAIN}>
<numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd\\ hh:mm"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>
<font><b/><sz val="11"/><color rgb="FFFFFFFF"/><name val="Calibri"/></font></fonts>
<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FF0B5CAD"/></patternFill></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="${FORMATS.length}">${FORMATS.join("")}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

function cellXml(value: Value, address: string, style: number): string {
  if (value === undefined || value === "") return "";
  if (typeof value === "number") return `<c r="${address}" s="${style}"><v>${value}</v></c>`;
  if (value instanceof Date)
    return `<c r="${address}" s="${STYLE.date}"><v>${(value.getTime() - SERIAL_EPOCH) / DAY}</v></c>`;
  return `<c r="${address}" s="${style}" t="inlineStr"><is><t>${escapeText(value)}</t></is></c>`;
}

function adviceXml({ help, offers }: SheetColumn, index: number): string[] {
  if (!help) return [];
  const letters = columnLetters(index);
  const source = Array.isArray(offers) ? `"${offers.join(",")}"` : offers && `'${offers.sheet}'!$A$2:$A$501`;
  const advice = `allowBlank="1" showInputMessage="1" prompt="${escapeText(help)}" sqref="${letters}2:${letters}2000"`;
  return [
    source
      ? `<dataValidation type="list" ${advice}><formula1>${source}</formula1></dataValidation>`
      : `<dataValidation ${advice}/>`,
  ];
}

function sheetXml({ columns, rows }: WrittenSheet): string {
  const length = (value: Value): number =>
    value instanceof Date ? 16 : typeof value === "number" ? Math.min(String(value).length, 14) : (value?.length ?? 0);
  const widths = columns.map((column, i) => {
    const { heading, text } = column;
    const longest = rows.reduce((most, row) => Math.max(most, length(row[i])), Math.max(heading.length, text ? 14 : 8));
    return `<col min="${i + 1}" max="${i + 1}" width="${Math.min(longest + 4, 125)}" customWidth="1" style="${styleOf(column)}"/>`;
  });
  const lines = [columns.map(({ heading }) => heading), ...rows].map((row: Value[], r) => {
    const style = (i: number): number =>
      r > 0 ? styleOf(columns[i]) : columns[i].figures ? STYLE.figureHeading : STYLE.heading;
    return `<row r="${r + 1}">${row.map((value, i) => cellXml(value, columnLetters(i) + (r + 1), style(i))).join("")}</row>`;
  });
  const advice = columns.flatMap(adviceXml);
  return [
    `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">`,
    `<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`,
    `<cols>${widths.join("")}</cols><sheetData>${lines.join("")}</sheetData>`,
    advice.length > 0 ? `<dataValidations count="${advice.length}">${advice.join("")}</dataValidations>` : "",
    "</worksheet>",
  ].join("");
}

function relationsXml(targets: [type: string, target: string][]): string {
  const list = targets.map(
    ([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${RELATION}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${list.join("")}</Relationships>`;
}

export function writeXlsx(sheets: readonly WrittenSheet[]): Uint8Array<ArrayBuffer> {
  const paths = sheets.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  const inner = [
    ...paths.map((path): [string, string] => ["worksheet", path]),
    ["styles", "styles.xml"] as [string, string],
  ];
  const types = [...inner, ["sheet.main", "workbook.xml"]].map(
    ([type, path]) =>
      `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
  );
  const names = sheets.map(
    ({ name }, i) => `<sheet name="${escapeText(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`,
  );
  const parts = {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>${types.join("")}</Types>`,
    "_rels/.rels": relationsXml([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATION}"><bookViews><workbookView/></bookViews><sheets>${names.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationsXml(inner),
    "xl/styles.xml": STYLES,
    ...Object.fromEntries(sheets.map((sheet, i) => [`xl/${paths[i]}`, sheetXml(sheet)])),
  };
  const files = Object.entries(parts).map(
    ([path, xml]) => [path, strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`)] as const,
  );
  if (files.reduce((size, [, { length }]) => size + length, 0) > LIMITS.fileBytes) {
    const cause = `The workbook would unzip to more than the limit of ${LIMITS.fileBytes / 1e6} MB. Save it as JSON or CSV.`;
    throw new InputError({ place: "", cause });
  }
  // A fixed date, so that the same work always gives the same bytes.
  return zipSync(Object.fromEntries(files), { mtime: "2000-01-01T12:00" }) as Uint8Array<ArrayBuffer>;
}

/** A sheet as the rows of a CSV file. */
export const plainRows = ({ columns, rows }: WrittenSheet): (string | number | undefined)[][] => [
  columns.map(({ heading }) => heading),
  ...rows.map((row) => row.map((value) => (value instanceof Date ? dateText(value.getTime()) : value))),
];
