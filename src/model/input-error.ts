/** One thing wrong with a user's input. */
export interface InputProblem {
  /** Where it is, such as `ports[1] (Praia).tanks[0] (diesel).max` or `line 12, column 3`. May be empty. */
  place: string;
  cause: string;
}

const SHOWN = 10;

/** Input that Ullage refuses. The message is fit to show to a user as it stands. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: readonly InputProblem[];

  constructor(...problems: InputProblem[]) {
    const lines = problems.slice(0, SHOWN).map(({ place, cause }) => (place ? `${place}: ${cause}` : cause));
    if (problems.length > SHOWN) lines.push(`and ${problems.length - SHOWN} more`);
    super(lines.join("\n"));
    this.problems = problems;
  }
}

/** Throws the problems, if there are any. */
export function refuse(problems: readonly InputProblem[]): void {
  if (problems.length > 0) throw new InputError(...problems.slice(0, 1000));
}

/** Does something with a file, and puts the file's name before the place of each problem. */
export function within<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const named = (place: string): string => (place.startsWith(name) ? place : place ? `${name}, ${place}` : name);
    throw new InputError(...error.problems.map(({ place, cause }) => ({ place: named(place), cause })));
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Spells out a path into a document, naming each list entry by its id so that a planner can find it. */
export function placeIn(document: unknown, path: readonly (string | number)[]): string {
  let place = "";
  let value = document;
  for (const key of path) {
    value = typeof value === "object" && value !== null ? Reflect.get(value, key) : undefined;
    if (typeof key === "string") {
      place += place ? `.${key}` : key;
      continue;
    }
    const name = isRecord(value) ? (value.id ?? value.name ?? value.product ?? value.port) : undefined;
    place += typeof name === "string" && name ? `[${key}] (${name})` : `[${key}]`;
  }
  return place;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  let earlier = row;
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swapped = a[i] === b[j - 1] && a[i - 1] === b[j] ? earlier[j - 1] + 1 : Infinity;
      next.push(Math.min(row[j + 1] + 1, next[j] + 1, row[j] + Number(a[i] !== b[j]), swapped));
    }
    [earlier, row] = [row, next];
  }
  return row[b.length];
}

/** ` Did you mean "x"?` when one of the names is a near miss for `word`, otherwise nothing. */
export function suggestion(word: string, names: Iterable<string>): string {
  const plain = (text: string): string => text.trim().toLowerCase().slice(0, 64);
  let best = "";
  let least = word.length > 4 ? 3 : 2;
  for (const name of names) {
    const distance = editDistance(plain(word), plain(name));
    if (distance < least) [best, least] = [name, distance];
  }
  return best ? ` Did you mean "${best}"?` : "";
}
