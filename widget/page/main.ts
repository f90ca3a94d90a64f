/** The full-page planner: the element, with share links, the library, and settings from the address. */
import { readExample } from "../open/examples.ts";
import { readUrl } from "../open/files.ts";
import { decodeLink } from "../share/link.ts";
import { CARRIED_WORK } from "../share/places.ts";
import { LESSON_MARK } from "../teach/mark.ts";
import "../ullage.ts";
import { nameOf, type Work } from "../work.ts";
import { Autosave, type Bookmark } from "./autosave.ts";
import "./library.ts";
import { type Entry, listEntries, workOf } from "./store.ts";

const query = new URLSearchParams(location.search);
const planner = document.createElement("ullage-planner");
for (const name of ["mode", "lesson", "example", "autosolve", "method", "time-limit", "theme"])
  if (query.has(name)) planner.setAttribute(name, query.get(name)!);
// A lesson takes the keys at once, since nothing else is on this page.
planner.autofocus = true;

const inLesson = (): boolean => location.hash.startsWith(LESSON_MARK);

/** The work that the address's fragment holds. The fragment goes once the planner shows anything else. */
let linked: Work | undefined;

function mark(bookmark: Bookmark): void {
  history.replaceState(
    bookmark,
    "",
    planner.work === linked || inLesson() ? location.href : location.href.split("#")[0],
  );
}

function keepWork(): Autosave {
  const note = Object.assign(document.createElement("span"), { slot: "note", role: "status" });
  const autosave = new Autosave(
    planner,
    (text, trouble) => Object.assign(note, { textContent: text, className: trouble ? "trouble" : "" }),
    (bookmark) => mark({ ...bookmark, draft: history.state?.draft }),
  );
  // New tables belong to no entry.
  planner.addEventListener("ullage-draft", ({ detail: { draft } }) =>
    mark({ ...(planner.work && history.state), draft }),
  );
  const openEntry = (entry: Entry): Promise<void> => planner.open(Promise.resolve(entry).then(restore));
  planner.append(
    note,
    Object.assign(document.createElement("ullage-library"), { slot: "actions", autosave, openEntry }),
  );
  return autosave;
}

const autosave = planner.mode === "view" ? undefined : keepWork();

function restore(entry: Entry): Work {
  autosave!.opening = entry.id;
  return workOf(entry);
}

/** In order: what this tab had before a reload, what the address or the page itself names, the latest work. */
async function firstWork(): Promise<Work> {
  const bookmark: Bookmark = history.state ?? {};
  const saved = (): Promise<Entry[]> => (autosave ? listEntries().catch(() => []) : Promise.resolve([]));
  const marked = bookmark.entry && (await saved()).find(({ id }) => id === bookmark.entry);
  if (marked) return restore(marked);
  if (bookmark.example) return readExample(bookmark.example);
  const link =
    (!inLesson() && location.hash) || document.querySelector<HTMLMetaElement>(`meta[name="${CARRIED_WORK}"]`)?.content;
  if (link) return decodeLink(link);
  const [src, example, horizon] = ["src", "example", "horizon"].map((name) => query.get(name));
  if (src) return readUrl(src, { horizon: horizon ? Number(horizon) : undefined });
  if (example) return readExample(example);
  const [latest] = await saved();
  return latest ? restore(latest) : readExample();
}

async function start(): Promise<void> {
  if (inLesson()) Object.assign(planner, { mode: "teach", lesson: location.hash });
  else if (location.hash && planner.mode === "teach" && planner.work) planner.mode = "edit";
  if (inLesson() && planner.work) return;
  const before = planner.work;
  const { entry, example, draft }: Bookmark = history.state ?? {};
  if (draft && !entry && !example) return planner.edit({ draft });
  await planner.open(firstWork());
  if (draft) planner.edit({ draft, keepWork: true });
  if (planner.work !== before) linked = planner.work;
}

for (const name of ["ullage-load", "ullage-change"])
  planner.addEventListener(name, () => (document.title = `${nameOf(planner.work!)} · Ullage`));
planner.addEventListener("ullage-lesson", ({ detail: { fragment } }) =>
  history.replaceState(history.state, "", location.href.split("#")[0] + fragment),
);
addEventListener("hashchange", start);
// A file dropped beside the planner would take the tab away from it.
for (const name of ["dragover", "drop"]) addEventListener(name, (event) => event.preventDefault());
void start();
document.querySelector("main")!.append(planner);
