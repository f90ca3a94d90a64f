/** The whole library as one file: `{format, entries: [{name, instance, plan?}]}`. */
import { readJson } from "../../src/io/json.ts";
import { refuseOversize } from "../../src/io/text.ts";
import { isRecord, within } from "../../src/model/input-error.ts";
import { LIMITS } from "../../src/model/limits.ts";
import { refusal } from "../errors.ts";
import { readFiles } from "../open/files.ts";
import { nameOf, parseWork, type Work } from "../work.ts";
import type { Entry } from "./store.ts";

const LIBRARY_FORMAT = "ullage-library/1";

interface Item {
  name: string;
  work: Work;
}

/** The text of one file, or of several where one would be too large to import again. */
export function libraryFiles(entries: readonly Entry[], mostBytes: number = LIMITS.fileBytes): string[] {
  const text = JSON.stringify({
    format: LIBRARY_FORMAT,
    entries: entries.map(({ name, instance, plan }) => ({ name, instance, plan })),
  });
  if (entries.length < 2 || new Blob([text]).size <= mostBytes) return [text];
  const half = entries.length >> 1;
  return [entries.slice(0, half), entries.slice(half)].flatMap((part) => libraryFiles(part, mostBytes));
}

async function itemIn(files: readonly File[]): Promise<Item[]> {
  const work = await readFiles(files, {});
  return [{ name: nameOf(work), work }];
}

async function itemsInJson(file: File): Promise<Item[]> {
  refuseOversize(file.size, file.name);
  const bytes = await file.arrayBuffer();
  const document = within(file.name, () => readJson(bytes));
  if (!isRecord(document) || !String(document.format).startsWith("ullage-library/")) return itemIn([file]);
  if (document.format !== LIBRARY_FORMAT) throw refusal(`${file.name} is from a newer version of Ullage.`);
  if (!Array.isArray(document.entries)) throw refusal(`${file.name} has no list of entries.`);
  return document.entries.map((given: unknown, i) => {
    const entry = isRecord(given) ? given : {};
    const work = within(`${file.name}, entries[${i}]`, () => parseWork(entry, "file"));
    return { name: typeof entry.name === "string" && entry.name.trim() ? entry.name : nameOf(work), work };
  });
}

/**
 * All that the files hold. A workbook or a JSON file stands alone, and other files are the parts of one instance.
 * Throws an `InputError` if any of it is bad.
 */
export async function readImport(files: readonly File[]): Promise<Item[]> {
  const parts = files.filter(({ name }) => /\.([ct]sv|txt)$/i.test(name));
  const read = (file: File): Promise<Item[]> => (/\.xlsx$/i.test(file.name) ? itemIn([file]) : itemsInJson(file));
  const wholes = files.filter((file) => !parts.includes(file)).map(read);
  return (await Promise.all(parts.length > 0 ? [...wholes, itemIn(parts)] : wholes)).flat();
}
