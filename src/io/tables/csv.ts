import Papa from "papaparse";
import { InputError } from "../../model/input-error.ts";
import { isFilled, type Line, refuseOversheet, type Sheet, tidyText } from "./sheet.ts";

/** A spreadsheet would run text that starts so as a formula, unless an apostrophe goes first. */
const FORMULA = /^'*[=+\-@\t\r]/;

/** The delimiter that splits the most rows. A title or a decimal comma splits some, but not the header too. */
function delimiterOf(text: string): string {
  const lines = text
    .slice(0, 100_000)
    .replace(/"[^"]*"/g, "")
    .split("\n", 40);
  const counts = ["\t", ";", ",", "|"].map((delimiter) => ({
    delimiter,
    rows: lines.filter((line) => line.includes(delimiter)).length,
  }));
  const best = counts.reduce((most, other) => (other.rows > most.rows ? other : most));
  return best.rows > 0 ? best.delimiter : ",";
}

/** Reads delimited text, with empty rows kept out. Throws an `InputError`. */
export function readCsv(source: string, name: string, place: string, given?: string): Sheet {
  let text = source.replace(/\r\n?/g, "\n").replace(/\x1a$/, ""); // eslint-disable-line no-control-regex -- DOS ends files so
  const [hint = "", stated] = /^"?sep=(.)"?(?=\n)/i.exec(text) ?? [];
  text = text.slice(hint.length);
  // Spreadsheets write out rows that have only a format, and there may be a million of them below the data.
  let end = text.length;
  while (end > 0 && ",;\t\n".includes(text[end - 1])) end--;
  text = text.slice(0, end + 1);
  const delimiter = given ?? stated ?? delimiterOf(text);
  const lines: Line[] = [];
  let number = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    step({ data, errors }) {
      number++;
      if (errors.length > 0)
        throw new InputError({
          place: `${place}, row ${number}`,
          cause: "a quotation mark is not closed, or has text after it.",
        });
      const width = data.findLastIndex((cell) => tidyText(cell) !== "") + 1;
      refuseOversheet(
        place,
        number,
        width,
        data.reduce((most, { length }) => Math.max(most, length), 0),
      );
      const cells = data.slice(0, width).map((cell) => {
        // A quote after a space is no quote to the parser. `="007"` is how some programs keep a figure as text.
        const bare = tidyText(/^(?: +|=)"([^"]*)" *$/.exec(cell)?.[1] ?? cell);
        return bare.startsWith("'") && FORMULA.test(bare) ? bare.slice(1) : bare;
      });
      if (cells.some(isFilled)) lines.push({ number, cells });
    },
  });
  return { name, place, lines, delimiter };
}

export function delimitedText(rows: (string | number | undefined)[][], delimiter: string): string {
  return Papa.unparse(rows, { delimiter, escapeFormulae: FORMULA, quotes: (cell) => /[;|\t]/.test(String(cell)) });
}

/** A CSV file's text. The byte-order mark makes Excel read it as UTF-8. */
export const csvText = (rows: (string | number | undefined)[][]): string => `\ufeff${delimitedText(rows, ",")}\r\n`;
