/** The text files of a MIRPLib folder: a key and its values on each line. */
import { InputError, suggestion } from "../../model/input-error.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Sourced } from "./draft.ts";

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export class TextRecord {
  private readonly lines = new Map<string, { line: number; words: string[] }>();

  constructor(
    private readonly file: string,
    private readonly firstLine?: number,
  ) {}

  add(key: string, words: string[], line: number): void {
    const earlier = this.lines.get(key);
    if (earlier)
      throw new InputError({
        place: `${this.file}, line ${line}, ${key}`,
        cause: `is given already on line ${earlier.line}.${this.firstLine ? " Is a name line missing?" : ""}`,
      });
    this.lines.set(key, { line, words });
  }

  private read(key: string, convert: (words: string[], place: string) => unknown): Sourced {
    const entry = this.lines.get(key);
    const record = this.firstLine ? `, the record from line ${this.firstLine}` : "";
    const place = `${this.file}${entry ? `, line ${entry.line}` : record}, ${key}`;
    if (entry?.words.length === 0) throw new InputError({ place, cause: "has no value." });
    return { value: entry && convert(entry.words, place), place };
  }

  text(key: string): Sourced {
    return this.read(key, (words) => words.join(" "));
  }

  numbers(key: string): Sourced {
    return this.read(key, (words, place) => words.map((word) => toNumber(word, place)));
  }

  number(key: string): Sourced {
    return this.read(key, (words, place) => toNumber(words.join(" "), place));
  }
}

function toNumber(word: string, place: string): number {
  if (NUMBER.test(word)) return Number(word);
  const hint = word.includes(",") ? " Use a decimal point, and spaces between figures." : "";
  throw new InputError({ place, cause: `must be a number, but is "${word.slice(0, 40)}".${hint}` });
}

/**
 * Splits a file into records, each begun by a `name` line; a file whose `keys` have no `name` is one record.
 * An unknown key is refused if it is a near miss for a known one, and else skipped as another program's.
 */
export function readRecords(file: string, text: string, keys: readonly string[]): TextRecord[] {
  const records = keys.includes("name") ? [] : [new TextRecord(file)];
  const strangers = new Set<string>();
  text.split(/\r\n|\r|\n/).forEach((content, i) => {
    const [word, ...words] = content.trim().split(/\s+/);
    if (word === "" || strangers.has(word)) return;
    const refusal = (cause: string): InputError => new InputError({ place: `${file}, line ${i + 1}`, cause });
    const key = keys.find((known) => known.toLowerCase() === word.toLowerCase());
    if (!key) {
      const hint = suggestion(word, keys);
      if (hint || strangers.size >= 20) throw refusal(`"${word.slice(0, 40)}" is not a key of this file.${hint}`);
      strangers.add(word);
      return;
    }
    if (key === "name") records.push(new TextRecord(file, i + 1));
    if (records.length === 0) throw refusal("a record must begin with a name line.");
    const most = Math.max(LIMITS.ports, LIMITS.ships);
    if (records.length > most) throw refusal(`the file has more than ${most} records, which is the limit.`);
    records[records.length - 1].add(key, words, i + 1);
  });
  return records;
}
