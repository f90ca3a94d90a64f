/** Names and lists of names, as they are typed in cells. */
import { suggestion } from "../../model/input-error.ts";
import { Names } from "../names.ts";
import { CellError, quoted } from "./numbers.ts";

/** Stands for a list with nothing in it, where an empty cell would mean "all". */
export const NONE = "(none)";

/** The ids of one table. */
export class NameIndex extends Names {
  private misses = 0;

  constructor(
    private readonly noun: string,
    rows: readonly object[],
  ) {
    super(rows);
  }

  require(name: string): string {
    const found = this.get(name);
    if (found !== undefined) return found;
    const alike = this.alike(name);
    if (alike.length > 1)
      throw new CellError(`${quoted(name)} could be ${alike.slice(0, 3).map(quoted).join(" or ")}.`);
    const hint = this.misses++ < 20 ? suggestion(name, this.exact) : "";
    throw new CellError(`there is no ${this.noun} ${quoted(name)}.${hint}`);
  }

  /** The names in a cell. One that has a comma needs no quotes when it stands alone. */
  split(text: string): string[] {
    if (text === NONE) return [];
    if (!text.startsWith('"') && this.get(text) !== undefined) return [text];
    return [...text.matchAll(/"((?:[^"]|"")*)"|[^,;|\s][^,;|\n]*/g)].map(
      ([bare, inQuotes]) => inQuotes?.replaceAll('""', '"') ?? bare.trim(),
    );
  }

  join(names: readonly string[]): string {
    if (names.length === 0) return NONE;
    const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;
    const text = names.map((name) => (name === NONE || /[,;|\n"]/.test(name) ? quote(name) : name)).join(", ");
    return names.length > 1 && this.get(text) !== undefined ? names.map(quote).join(", ") : text;
  }
}
