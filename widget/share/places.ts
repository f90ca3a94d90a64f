/** Where the planner's own files are, for links, the embed snippet and the self-contained page. */
import { fetchFile } from "../assets.ts";
import type { Work } from "../work.ts";
import { encodeLink } from "./link.ts";

/** The name of the `<meta>` in which a self-contained page carries its work, as a link's fragment. */
export const CARRIED_WORK = "ullage-work";

const IS_OFFLINE_PAGE = import.meta.env.MODE === "offline";

// Written so that a host's bundler sees the file and takes it along.
const offlinePage = IS_OFFLINE_PAGE
  ? new URL(location.pathname, location.href)
  : new URL(/* @vite-ignore */ "./ullage-offline.html", import.meta.url);

/** A file of the planner's folder. A bundler renames or drops them, and the offline page has none. */
function besideScript(name: string): string | undefined {
  const inFolder = !IS_OFFLINE_PAGE && offlinePage.pathname.endsWith("/ullage-offline.html");
  return inFolder ? new URL(name, offlinePage).href : undefined;
}

export async function shareUrl(work: Work, base?: string): Promise<string> {
  const page = base || (besideScript("index.html") ?? offlinePage);
  return new URL(await encodeLink(work), new URL(page, location.href)).href;
}

export function embedSnippet(link: string): string {
  return [
    `<script type="module" src="${besideScript("ullage.js") ?? "ullage/ullage.js"}"></${"script"}>`,
    `<ullage-planner mode="view" src="${new URL(link).hash}"></ullage-planner>`,
  ].join("\n");
}

/** The offline planner with the work inside it. */
export async function selfContainedPage(work: Work): Promise<string> {
  const page = IS_OFFLINE_PAGE
    ? (document.cloneNode(true) as Document)
    : new DOMParser().parseFromString(await (await fetchFile(offlinePage.href)).text(), "text/html");
  for (const element of page.querySelectorAll(`ullage-planner, meta[name="${CARRIED_WORK}"]`)) element.remove();
  page.head.append(Object.assign(page.createElement("meta"), { name: CARRIED_WORK, content: await encodeLink(work) }));
  return `<!doctype html>\n${page.documentElement.outerHTML}`;
}
