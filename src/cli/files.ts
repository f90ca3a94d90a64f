import {
  accessSync,
  constants,
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { holdsTables, isDataFile, type Opened } from "../io/open.ts";
import { MIRPLIB_FILES, type NamedFile, parsePlan, planHorizon } from "../io/read.ts";
import { parseFiles } from "../io/tables/open.ts";
import { refuseOversize } from "../io/text.ts";
import { InputError, within } from "../model/input-error.ts";
import { type Instance, instanceNotices } from "../model/instance.ts";
import type { Plan } from "../model/plan.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder.",
  EACCES: "permission is denied.",
  EISDIR: "this is a folder, where a file is needed.",
  ENOTDIR: "there is no such folder.",
  ENOSPC: "the disk is full.",
};

/** Does something with a file, and puts the file's name on any complaint about it. */
export function withFile<T>(path: string, action: () => T): T {
  try {
    return within(path, action);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new InputError({ place: path, cause: CAUSES[code] ?? message }) : error;
  }
}

function bytesOf(path: string): Uint8Array {
  refuseOversize(statSync(path).size);
  return readFileSync(path);
}

export function readFile<T>(path: string, parse: (content: Uint8Array) => T): T {
  return withFile(path, () => parse(bytesOf(path)));
}

const isMirplibName = (name: string): boolean => (MIRPLIB_FILES as readonly string[]).includes(name.toLowerCase());
const isTableName = (name: string): boolean => /\.([ct]sv|txt)$/i.test(name) && isDataFile(name);

/** A file, or the tables or MIRPLib files of a folder. One of MIRPLib's files stands for its folder. */
function filesAt(path: string): NamedFile[] {
  const folder = statSync(path).isDirectory() ? path : isMirplibName(basename(path)) ? dirname(path) : undefined;
  if (folder === undefined) return [{ name: path, content: bytesOf(path) }];
  const all = readdirSync(folder).sort();
  const isMirplib = all.some(isMirplibName);
  const names = all.filter(isMirplib ? isMirplibName : isTableName);
  if (names.length === 0)
    throw new InputError({
      place: "",
      cause: `this folder has no .csv tables, and none of MIRPLib's files (${MIRPLIB_FILES.join(", ")}).`,
    });
  // A MIRPLib instance is named after its folder.
  const home = isMirplib ? realpathSync(folder) : folder;
  return names.map((name) => ({ name: join(home, name), content: readFile(join(folder, name), (bytes) => bytes) }));
}

/** Reads files as the planner would open them together, and tells the user what they should know about the instance. */
export function readWork(paths: readonly string[], horizon: number | undefined): Opened {
  const files = paths.flatMap((path) => withFile(path, () => filesAt(path)));
  const read = (): Opened => parseFiles(files, { horizon });
  const opened = paths.length === 1 ? withFile(paths[0], read) : read();
  for (const notice of instanceNotices(opened.instance)) console.error(`Note: ${notice}`);
  return opened;
}

export const readInstance = (path: string, horizon: number | undefined): Instance => readWork([path], horizon).instance;

/** The horizon at which to open the instance of the plan in a file. Only MIRPLib's plans, which are JSON, state one. */
export const horizonOfPlan = (path: string): number | undefined =>
  withFile(path, () => {
    const [file] = filesAt(path);
    return holdsTables(file) ? undefined : planHorizon(file.content);
  });

/** Reads a plan from JSON, from a workbook or from a schedule. */
export function readPlan(path: string, instance: Instance): Plan {
  return withFile(path, () => {
    const files = filesAt(path);
    const plan = files.some(holdsTables) ? parseFiles(files, { current: instance }).plan : files[0].content;
    if (!plan) throw new InputError({ place: "", cause: "there is no sheet of calls here, so no plan." });
    return parsePlan(plan, instance);
  });
}

/** Checks before any work is done that the result can be saved, and not over the instance. Returns what saves it. */
export function prepareOutput(path: string | undefined, ...sources: string[]): (content: string | Uint8Array) => void {
  if (path === undefined) return () => {};
  withFile(path, () => {
    const refusal = (cause: string): InputError => new InputError({ place: "", cause });
    if (!existsSync(path)) return accessSync(dirname(path), constants.W_OK);
    if (statSync(path).isDirectory()) throw refusal(CAUSES.EISDIR);
    if (sources.some((source) => realpathSync(path) === realpathSync(source)))
      throw refusal("this is the instance's own file. Choose another name.");
    accessSync(path, constants.W_OK);
  });
  return (content) => withFile(path, () => writeFileSync(path, content));
}

export function jsonText(data: unknown): string {
  return `${JSON.stringify(data, undefined, 2)}\n`;
}

export function version(): string {
  return (JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as { version: string })
    .version;
}
