/** Makes work out of what a user hands over: an instance, a plan, both, tables, or a MIRPLib folder. */
import { holdsTables, isDataFile, openDocuments, type OpenOptions } from "../../src/io/open.ts";
import type { NamedFile } from "../../src/io/read.ts";
import { refuseOversize } from "../../src/io/text.ts";
import { LIMITS } from "../../src/model/limits.ts";
import { fetchFile } from "../assets.ts";
import { readAtMost } from "../bytes.ts";
import { refusal } from "../errors.ts";
import { decodeLink, LINK_MARK } from "../share/link.ts";
import type { Work } from "../work.ts";

async function tableReader(): Promise<typeof openDocuments> {
  const { parseFiles } = await import("../../src/io/tables/open.ts").catch(() => {
    throw new Error("The reader for spreadsheets could not be loaded. Check the network, and reload the page.");
  });
  return parseFiles;
}

async function workIn(files: readonly NamedFile[], options: OpenOptions): Promise<Work> {
  const opened = (files.some(holdsTables) ? await tableReader() : openDocuments)(files, options);
  return opened.plan ? { ...opened, planSource: "file" } : opened;
}

/** The contents of the files that may hold data. A folder may hold more than the instance. */
export function contentsOf(given: readonly File[]): Promise<NamedFile[]> {
  const files = given.length === 1 ? given : given.filter(({ name }) => isDataFile(name));
  if (files.length === 0)
    throw refusal("There is no .xlsx, .csv or .json file here, and none of MIRPLib's .txt files.");
  for (const { name, size } of files) refuseOversize(size, name);
  return Promise.all(
    files.map(async (file) => ({ name: file.name, content: new Uint8Array(await file.arrayBuffer()) })),
  );
}

export async function readFiles(given: readonly File[], options: OpenOptions): Promise<Work> {
  return workIn(await contentsOf(given), options);
}

/** Reads the file at a URL. A share link holds its work itself, so nothing is fetched for one. */
export async function readUrl(url: string, options: OpenOptions): Promise<Work> {
  if (url.includes(LINK_MARK)) return decodeLink(url.slice(url.indexOf(LINK_MARK)));
  const { body } = await fetchFile(url);
  const content = body ? await readAtMost(body, LIMITS.fileBytes) : "";
  if (content === undefined) throw refusal(`${url} is larger than the limit of ${LIMITS.fileBytes / 1e6} MB.`);
  return workIn([{ name: url, content }], options);
}
