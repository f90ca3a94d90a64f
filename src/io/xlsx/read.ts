/**
 * Reads the values in an .xlsx workbook. The usual libraries start workers from blobs, which a strict CSP forbids, and
 * give a cell with an error as an empty one, which would silently drop a limit.
 */
import { InputError } from "../../model/input-error.ts";
import { LIMITS } from "../../model/limits.ts";
import { dateText, DAY, SERIAL_EPOCH } from "../tables/dates.ts";
import {
  type Cell,
  isFilled,
  isNote,
  type Line,
  refuseOversheet,
  type Sheet,
  textOf,
  tidyText,
} from "../tables/sheet.ts";
import { isZip, refuseOversize } from "../text.ts";
import { damaged, unzipParts } from "./archive.ts";
import { type Attributes, unescapeText, type Visitor, walk } from "./xml.ts";

type Shown = "date" | "time" | undefined;

interface Book {
  strings: string[];
  /** By style. */
  shown: Shown[];
  epoch: number;
  /** How many have been read so far. */
  characters: number;
}

function shownAs(id: number, code: string | undefined): Shown {
  const among = (...ranges: number[][]): boolean => ranges.some(([first, last]) => id >= first && id <= last);
  if (code === undefined)
    return among([18, 21], [45, 47]) ? "time" : among([14, 22], [27, 36], [50, 58]) ? "date" : undefined;
  const letters = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?!h+\])[^\]]*\]|general|standard/gi, "");
  return /[dy]/i.test(letters) ? "date" : /[hs]/i.test(letters) ? "time" : /m/i.test(letters) ? "date" : undefined;
}

function readStyles(part: Uint8Array | undefined): Shown[] {
  const codes = new Map<string | undefined, string | undefined>();
  const shown: Shown[] = [];
  let list = "";
  walk(part, {
    open(name, { numFmtId, formatCode }) {
      if (["numFmts", "cellStyleXfs", "cellXfs", "dxfs"].includes(name)) list = name;
      if (name === "numFmt" && list === "numFmts") codes.set(numFmtId, formatCode);
      if (name === "xf" && list === "cellXfs") shown.push(shownAs(Number(numFmtId), codes.get(numFmtId)));
    },
  });
  return shown;
}

/** Gathers the runs of a string, without the hints on how to pronounce it. */
class Runs implements Visitor {
  private text = "";
  private phonetic = false;

  open(name: string): void {
    if (name === "rPh") this.phonetic = true;
  }

  close(name: string, text: string): void {
    if (name === "rPh") this.phonetic = false;
    if (name === "t" && !this.phonetic) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return tidyText(unescapeText(text));
  }
}

function readStrings(part: Uint8Array | undefined): string[] {
  const [strings, runs] = [[] as string[], new Runs()];
  walk(part, {
    open: (name) => runs.open(name),
    close: (name, text) => (name === "si" ? strings.push(runs.take()) : runs.close(name, text)),
  });
  return strings;
}

function cellOf({ t: type, s: style }: Attributes, value: string, { strings, shown, epoch }: Book): Cell {
  if (type === "e") return { fault: `holds the spreadsheet error ${value.slice(0, 20)}.` };
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  if (type === "str" || type === "d") return tidyText(unescapeText(value));
  const number = Number(value);
  if (!Number.isFinite(number) || (type === "s" && strings[number] === undefined)) throw damaged();
  if (type === "s") return strings[number];
  const as = number >= 0 && number < 2e6 ? shown[Number(style ?? 0)] : undefined;
  const time = Math.round(number * 86_400) * 1000;
  if (as === undefined) return number;
  if (number > 2 && as === "date") return dateText(epoch + time);
  return `${Math.floor((24 * time) / DAY)}${new Date(time).toISOString().slice(13, 19)}`;
}

/** The column, from 0, and the row of an address such as C7. */
function position(address: string): [column: number, row: number] {
  const [, letters, row] = /^\$?([A-Z]{1,3})\$?(\d+)$/i.exec(address) ?? [];
  if (!letters) throw damaged();
  return [[...letters.toUpperCase()].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1, Number(row)];
}

function readLines(part: Uint8Array, book: Book, place: string): Line[] {
  const rows = new Map<number, Cell[]>();
  const runs = new Runs();
  let [row, column, merged] = [0, 0, 0];
  let cell: { attributes: Attributes; value?: string; formula?: boolean } = { attributes: {} };

  /** A name merged down over several rows belongs to each of them. */
  function fillDown(range: string): void {
    const [first, last = first] = range.split(":");
    const [[left, top], [right, bottom]] = [position(first), position(last)];
    const value = rows.get(top)?.[left];
    if (left !== right || value === undefined) return;
    for (let below = top + 1; below <= bottom && merged++ < LIMITS.sheetRows; below++)
      if (rows.has(below)) rows.get(below)![left] = value;
  }

  function endCell(): void {
    const { attributes, value, formula } = cell;
    const inline = runs.take();
    const unworked =
      formula && (value === undefined || attributes.t !== "str")
        ? { fault: "holds a formula with no result. Open the workbook in a spreadsheet, and save it again." }
        : undefined;
    const content = inline || (value ? cellOf(attributes, value, book) : unworked);
    if (!isFilled(content)) return;
    refuseOversheet(place, rows.size, column + 1, textOf(content).length);
    // A shared string counts each time that it is used.
    refuseOversize((book.characters += textOf(content).length));
    if (!rows.has(row)) rows.set(row, []);
    rows.get(row)![column] = content;
  }

  walk(part, {
    open(name, attributes) {
      if (name === "row") [row, column] = [Number(attributes.r ?? row + 1), -1];
      else if (name === "c") {
        [column, row] = attributes.r ? position(attributes.r) : [column + 1, row];
        cell = { attributes };
      } else if (name === "f") cell.formula = true;
      else if (name === "mergeCell" && attributes.ref) fillDown(attributes.ref);
      else runs.open(name);
    },
    close(name, text) {
      if (name === "v") cell.value = text;
      else if (name === "c") endCell();
      else runs.close(name, text);
    },
  });
  return [...rows].map(([number, cells]) => ({ number, cells })).sort((a, b) => a.number - b.number);
}

/** The parts that a part refers to, by the references' ids and by the last words of their types. */
function relations(parts: Map<string, Uint8Array>, from: string): Map<string | undefined, string> {
  const found = new Map<string | undefined, string>();
  const folder = from.replace(/[^/]*$/, "");
  walk(parts.get(`${folder}_rels/${from.slice(folder.length)}.rels`), {
    open(_, { Id, Type = "", Target }) {
      if (!Target) return;
      const path = (Target.startsWith("/") ? Target.slice(1) : folder + Target.replace(/^\.\//, "")).toLowerCase();
      found.set(Id, path).set(Type.split("/").at(-1), path);
    },
  });
  return found;
}

/** Every sheet but the user's notes. Throws an `InputError`. */
export function readXlsx(bytes: Uint8Array): Sheet[] {
  refuseOversize(bytes.length);
  if (!isZip(bytes)) {
    const what =
      bytes.length === 0
        ? "is empty"
        : bytes[0] === 0xd0
          ? "is an old .xls workbook, or has a password"
          : "is no workbook";
    throw new InputError({ place: "", cause: `The file ${what}. Save it from a spreadsheet as a plain .xlsx.` });
  }
  const parts = unzipParts(bytes);
  const main = relations(parts, "").get("officeDocument") ?? "xl/workbook.xml";
  const related = relations(parts, main);
  const partFor = (id?: string): Uint8Array | undefined => parts.get(related.get(id) ?? "");
  const book = {
    strings: readStrings(partFor("sharedStrings")),
    shown: readStyles(partFor("styles")),
    epoch: SERIAL_EPOCH,
    characters: 0,
  };
  const listed = new Map<Uint8Array, string>();
  walk(parts.get(main), {
    open(tag, { name = "", id, date1904 }) {
      if (date1904 === "1" || date1904 === "true") book.epoch = Date.UTC(1904, 0, 1);
      if (tag !== "sheet") return;
      const part = partFor(id);
      if (!part) throw damaged();
      listed.set(part, tidyText(name));
    },
  });
  if (listed.size === 0)
    throw new InputError({
      place: "",
      cause: "The file is no .xlsx workbook. Save it from a spreadsheet as one, or unzip it.",
    });
  return [...listed]
    .filter(([, name]) => !isNote(name))
    .map(([part, name]) => ({ name, place: name, lines: readLines(part, book, name) }));
}
