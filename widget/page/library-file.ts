/** The whole library as one file: `{format, entries: [{name, instance, plan?}]}`. */
import { readJson } from "../../src/io/json.ts";
import { refuseOversize } from "../../src/io/text.ts";
import { isRecord, within } from "../../src/model/input-error.ts";
import { refusal } from "../errors.ts";
import { readFiles } from "../open/files.ts";
import { nameOf, parseWork, type Work } from "../work.ts";
import type { Entry } from "./store.ts";

const LIBRARY_FORMAT = "ullage-library/1";

export function libraryDocument(entries: readonly Entry[]): object {
  return { format: LIBRARY_FORMAT, entries: entries.map(({ name, instance, plan }) => ({ name, instance, plan })) };
}

/** All that a library file, a work file or an instance holds. Throws an `InputError` if any of it is bad. */
export async function readImport(file: File): Promise<{ name: string; work: Work }[]> {
  refuseOversize(file.size, file.name);
  const bytes = await file.arrayBuffer();
  const document = within(file.name, () => readJson(bytes));
  if (!isRecord(document) || !String(document.format).startsWith("ullage-library/")) {
    const work = await readFiles([file], {});
    return [{ name: nameOf(work), work }];
  }
  if (document.format !== LIBRARY_FORMAT) throw refusal(`${file.name} is from a newer version of Ullage.`);
  if (!Array.isArray(document.entries)) throw refusal(`${file.name} has no list of entries.`);
  return document.entries.map((given: unknown, i) => {
    const entry = isRecord(given) ? given : {};
    const work = within(`${file.name}, entries[${i}]`, () => parseWork(entry, "file"));
    return { name: typeof entry.name === "string" && entry.name.trim() ? entry.name : nameOf(work), work };
  });
}
