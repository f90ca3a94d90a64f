import { messageOf } from "../errors.ts";
import type { UllagePlanner } from "../planner.ts";
import { nextTurn } from "../turns.ts";
import { nameOf, parseWork, type Work } from "../work.ts";
import { addEntry, changeEntry, type Entry, listEntries } from "./store.ts";

/** What a tab notes in its history, to come back to after a reload. */
export interface Bookmark {
  entry?: string;
  example?: string;
  /** What the tables hold while they have errors. */
  draft?: unknown;
}

/** Work that was opened, and the entry that it is saved in. */
interface Slot {
  entry?: Entry;
  unsaved?: Work;
  /** Whether another tab changed the entry first, so that this one went on in a copy. */
  forked?: boolean;
}

const content = ({ instance, plan, planSource }: Work): string => JSON.stringify([instance, plan, planSource]);

/** An entry follows the name of its instance, unless it was given one of its own. A plan that has gone is dropped. */
const revised = (stored: Entry, work: Work): Partial<Entry> => ({
  plan: undefined,
  planSource: undefined,
  ...work,
  name:
    stored.name.replace(/ \(\d+\)$/, "") === nameOf(stored) && nameOf(work) !== nameOf(stored)
      ? nameOf(work)
      : stored.name,
});

/** Saves the planner's work as it changes. Whatever is opened gets an entry of its own, so nothing is overwritten. */
export class Autosave {
  /** The entry that is being opened, which is the one to go on in if it has exact copies. */
  opening?: string;
  private slot: Slot = {};
  private writes = Promise.resolve();

  constructor(
    private readonly planner: UllagePlanner,
    private readonly tell: (note: string, trouble?: boolean) => void,
    private readonly mark: (bookmark: Bookmark) => void,
  ) {
    planner.addEventListener("ullage-load", ({ detail: { example } }) => {
      this.slot = {};
      if (!example) return this.save();
      // An untouched example is not worth an entry.
      mark({ example });
      this.queue(async () => void (await listEntries()));
    });
    planner.addEventListener("ullage-change", () => this.save());
    planner.addEventListener("ullage-progress", ({ detail }) => detail.improved && this.save());
    planner.addEventListener("ullage-plan", ({ detail }) => {
      if (detail.source !== "solver" && this.slot.entry?.plan) this.slot = {};
      this.save();
    });
  }

  get entry(): Entry | undefined {
    return this.slot.entry;
  }

  /** Takes note that the library has renamed the entry of the work shown, or with none given, deleted it. */
  follow(entry?: Entry): void {
    // The revision stays the one that this tab has seen.
    this.slot.entry = entry && { ...this.slot.entry!, name: entry.name };
    this.report();
  }

  private report(): void {
    const { entry, forked } = this.slot;
    if (!entry) return this.tell("");
    this.mark({ entry: entry.id });
    if (forked) return this.tell(`Another tab changed this work, so yours is saved as “${entry.name}”`, true);
    this.tell(entry.name === nameOf(entry) ? "Saved in this browser" : `Saved as “${entry.name}”`);
  }

  private queue(write: () => Promise<void>): void {
    this.writes = this.writes.then(write).then(
      () => this.report(),
      (error: unknown) => this.tell(`Not saving. ${messageOf(error)} Use Share to keep a copy.`, true),
    );
  }

  /** Changes that come while a write waits its turn are written with it. */
  private save(): void {
    const { slot } = this;
    const waiting = slot.unsaved !== undefined;
    slot.unsaved = this.planner.work;
    if (waiting) return;
    this.queue(async () => {
      await nextTurn();
      const work = slot.unsaved!;
      slot.unsaved = undefined;
      const { instance, plan, planSource = "host" } = work;
      // A new entry is written as it will be read back, so that equal work compares equal.
      return this.write(
        slot,
        slot.entry ? { instance, ...(plan && { plan, planSource }) } : parseWork(work, planSource),
      );
    });
  }

  private async write(slot: Slot, work: Work): Promise<void> {
    const { entry } = slot;
    if (!entry) {
      const namesakes = (await listEntries()).filter((stored) => stored.instance?.name === work.instance.name);
      const wanted = content(work);
      const equal = namesakes.filter((stored) => content(stored) === wanted);
      slot.entry = equal.find(({ id }) => id === this.opening) ?? equal[0] ?? (await addEntry(nameOf(work), work));
      return;
    }
    const changed = await changeEntry(entry.id, (stored) =>
      stored.revision === entry.revision && stored.format === entry.format
        ? { ...stored, ...revised(stored, work), revision: stored.revision + 1, savedAt: Date.now() }
        : undefined,
    );
    slot.forked ||= !changed;
    slot.entry = changed ?? (await addEntry(entry.name, work));
  }
}
