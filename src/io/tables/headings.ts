/** Finds a sheet's header, and which table and columns it names. */
import { suggestion } from "../../model/input-error.ts";
import { type Cell, isFilled, isNote, type Line, type Sheet, textOf } from "./sheet.ts";
import type { Column, Layout } from "./table.ts";

/** How far down a header may be, under titles and notes. */
const SEARCHED = 30;
const BRACKETS = /[([（]([^()[\]（）]*)[)\]）]\W*$/;

const squeeze = (text: string): string =>
  text
    .slice(0, 200)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

const indexes = new WeakMap<Layout, Map<string, Column>>();

/** The column that a heading names, in any letter case and spacing, and with any unit in brackets. */
export function columnNamed(layout: Layout, heading: Cell): Column | undefined {
  if (typeof heading !== "string" || isNote(heading) || heading.length > 200) return undefined;
  if (!indexes.has(layout)) {
    const names = ({ key, label, field, aliases = [] }: Column): string[] => [
      key,
      label,
      ...aliases,
      ...(field?.includes(".") ? [field] : []),
    ];
    indexes.set(
      layout,
      new Map(layout.columns.flatMap((column) => names(column).map((name) => [squeeze(name), column]))),
    );
  }
  const index = indexes.get(layout)!;
  return index.get(squeeze(heading)) ?? index.get(squeeze(heading.replace(BRACKETS, "")));
}

const OTHER_TIME = String.raw`(h|hrs?|hours?|min|mins|minutes?|wks?|weeks?|mo|mths?|months?|yrs?|years?)\.?\s*$`;

/** The units that a column cannot take, and the one that it needs. */
function unitRule({ key, unit = "", type }: Column): [wrong: RegExp, needed: string] | undefined {
  if (key === "miles") return [/\b(km|kilomet|statute)/i, "nautical miles"];
  if (key === "speed") return [/\b(km|kph|mph|m\/s)/i, "knots"];
  if (unit.endsWith("/hour")) return [/(\/|\bper |\ba )\s*(d|days?)\.?\s*$/i, "figures for an hour"];
  if (unit.endsWith("/day"))
    return [
      new RegExp(String.raw`(/|\bper |\ban? )\s*${OTHER_TIME}|\b([bt]ph|(hour|week|month|year)ly)\b`, "i"),
      "figures for a day",
    ];
  return unit === "days" || type === "day" ? [new RegExp(String.raw`\b${OTHER_TIME}`, "i"), "days"] : undefined;
}

/** Why the unit in a heading's brackets will not do. Nothing is converted, so the figures would be misread. */
export function wrongUnit(column: Column, heading: string): string | undefined {
  const given = BRACKETS.exec(heading)?.[1] ?? "";
  const [wrong, needed] = unitRule(column) ?? [];
  if (wrong?.test(given))
    return `is in ${given}, but Ullage needs ${needed}. Convert the figures, and change the heading.`;
  return undefined;
}

export function unknownColumn(layout: Layout, heading: string): string {
  const what = layout.single ? "setting" : "column";
  const columns = layout.columns.filter(({ derived }) => !derived);
  const hint =
    suggestion(
      heading.slice(0, 200).replace(BRACKETS, ""),
      columns.flatMap(({ key, label }) => [key, label]),
    ) ||
    ` The ${what}s are ${columns.map(({ label }) => label).join(", ")}. To keep a ${what} of your own, start its name with #.`;
  return `is not a known ${what}.${hint}`;
}

const knownIn = (layout: Layout, cells: Cell[]): number =>
  new Set(cells.flatMap((cell) => columnNamed(layout, cell) ?? [])).size;

export interface Header {
  /** Its position among the sheet's lines. None where the names run down the first column. */
  line?: number;
  /** How many columns it names. */
  known: number;
  /** How many headings it has, known or not. */
  size: number;
}

const firstFilled = ({ cells }: Line): Cell => cells.find(isFilled);

export function findHeader({ lines }: Sheet, layout: Layout): Header {
  const top = lines.slice(0, SEARCHED);
  const down = layout.single ? top.map(firstFilled) : [];
  let best: Header = { known: knownIn(layout, down), size: top.length };
  for (const [line, { cells }] of top.entries()) {
    const known = knownIn(layout, cells);
    if (known > best.known)
      best = { line, known, size: cells.filter((cell) => isFilled(cell) && !isNote(textOf(cell))).length };
  }
  return best;
}

/** Whether a header is beyond doubt this table's, and not a row of data that has a word such as "Port" in it. */
export const isPlainly = ({ known, size }: Header): boolean =>
  known > 0 && (known === size || (known > 1 && 2 * known >= size));

const namesOf = ({ title, aliases = [] }: Layout): string[] => [title, ...aliases].map(squeeze);

const layoutNamed = <T extends Layout>(name: string, layouts: readonly T[]): T | undefined =>
  layouts.find((layout) => namesOf(layout).some((known) => known === squeeze(name) || known === `${squeeze(name)}s`));

/**
 * The table that a sheet holds: by its name, or else by its header, with any table's name within its own to settle a tie.
 * A name gives way to a header that is wholly another table's, as that of a schedule saved as plan.csv is.
 */
export function layoutOf<T extends Layout>(sheet: Sheet, layouts: readonly T[]): T | undefined {
  const named = layoutNamed(sheet.name, layouts);
  const own = named && findHeader(sheet, named);
  if (own && own.known === own.size) return named;
  const ranked = layouts
    .map((layout) => {
      const header = findHeader(sheet, layout);
      const cells = header.line === undefined ? sheet.lines.map(firstFilled) : sheet.lines[header.line].cells;
      const complete = layout.columns.every(
        (column) => !column.required || cells.some((cell) => columnNamed(layout, cell) === column),
      );
      const hinted = namesOf(layout).some((name) => squeeze(sheet.name).includes(name));
      const fits = hinted ? header.known > 0 : isPlainly(header) && (complete || header.known > 2);
      const isWhole = complete && header.known === header.size && header.known > Math.max(1, own?.known ?? 0);
      return { layout, isWhole, score: fits ? 4 * header.known + 2 * Number(hinted) + Number(complete) : 0 };
    })
    .sort((a, b) => b.score - a.score);
  if (named) return ranked.find(({ isWhole }) => isWhole)?.layout ?? named;
  return ranked[0].score > ranked[1].score ? ranked[0].layout : undefined;
}
