/** The library in IndexedDB. docs/sharing.md describes the format. Every call settles, even if the storage hangs. */
import { createStore, del, set, update, values } from "idb-keyval";
import { isRecord } from "../../src/model/input-error.ts";
import { refusal } from "../errors.ts";
import { parseWork, type Work } from "../work.ts";

const ENTRY_FORMAT = "ullage-entry/1";

/** How long the storage may take to answer, in milliseconds. */
const PATIENCE = 3000;

export interface Entry extends Work {
  format: string;
  id: string;
  name: string;
  /** Rises with each change of the work, so that a tab can tell that another has written. */
  revision: number;
  savedAt: number;
}

const store = createStore("ullage", "library");

const silence = (): Promise<never> =>
  new Promise((_, reject) => setTimeout(reject, PATIENCE, new DOMException("", "TimeoutError")));

async function ask<T>(request: () => Promise<T>): Promise<T> {
  try {
    return await Promise.race([request(), silence()]);
  } catch (cause) {
    const causes: Record<string, string> = { QuotaExceededError: "is full", TimeoutError: "does not answer" };
    throw new Error(`This browser's storage ${causes[(cause as Error | null)?.name ?? ""] ?? "is not available"}.`, {
      cause,
    });
  }
}

/** Later versions keep these fields, so their entries can be listed here, though not opened. */
const isEntry = (value: unknown): value is Entry =>
  isRecord(value) && typeof value.id === "string" && typeof value.name === "string" && Number.isFinite(value.savedAt);

/** The latest first. */
export async function listEntries(): Promise<Entry[]> {
  return (await ask(() => values<unknown>(store))).filter(isEntry).sort((a, b) => b.savedAt - a.savedAt);
}

/** Throws an `InputError` if the entry is damaged or from a newer version. */
export function workOf(entry: Entry): Work {
  if (entry.format !== ENTRY_FORMAT)
    throw refusal(`"${entry.name}" was saved by a newer version of Ullage, and is left as it is.`);
  return parseWork(entry, entry.planSource ?? "file");
}

export const putEntry = (entry: Entry): Promise<void> => ask(() => set(entry.id, entry, store));
export const deleteEntry = ({ id }: Entry): Promise<void> => ask(() => del(id, store));

/** Adds the work under its name, with a number if that is taken. */
export async function addEntry(title: string, work: Work): Promise<Entry> {
  const taken = new Set((await listEntries()).map(({ name }) => name));
  let name = title;
  for (let copy = 2; taken.has(name); copy++) name = `${title.replace(/ \(\d+\)$/, "")} (${copy})`;
  // Not randomUUID, which pages on plain HTTP lack.
  const id = crypto.getRandomValues(new Uint32Array(3)).join("-");
  const entry = { ...work, format: ENTRY_FORMAT, id, name, revision: 1, savedAt: Date.now() };
  await putEntry(entry);
  return entry;
}

/** Changes an entry in one transaction. Gives nothing if it is gone, or if `change` declines. */
export async function changeEntry(
  id: string,
  change: (stored: Entry) => Entry | undefined,
): Promise<Entry | undefined> {
  let changed: Entry | undefined;
  await ask(() => update<Entry | undefined>(id, (stored) => (changed = stored && change(stored)) ?? stored, store));
  return changed;
}
