import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { holdsTables, isDataFile, type Opened } from "../io/open.ts";
import { MIRPLIB_FILES } from "../io/mirplib/folder.ts";
import { type NamedFile, parseInstance, parsePlan, planHorizon } from "../io/read.ts";
import { parseFiles } from "../io/tables/open.ts";
import { refuseOversize } from "../io/text.ts";
import { InputError, within } from "../model/input-error.ts";
import { type Instance, instanceNotices } from "../model/instance.ts";

export const CAUSES: Record<string, string> = {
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

const isMirplibName = (name: string): boolean => MIRPLIB_FILES.includes(name.toLowerCase());
const isTableName = (name: string): boolean => /\.([ct]sv|txt)$/i.test(name) && isDataFile(name);

/** The tables or MIRPLib files of a folder, or nothing for a file on its own. One of MIRPLib's stands for its folder. */
export function pathsIn(path: string): string[] | undefined {
  const folder = statSync(path).isDirectory() ? path : isMirplibName(basename(path)) ? dirname(path) : undefined;
  if (folder === undefined) return undefined;
  const all = readdirSync(folder).sort();
  const isMirplib = all.some(isMirplibName);
  const names = all.filter(isMirplib ? isMirplibName : isTableName);
  if (names.length === 0)
    throw new InputError({
      place: "",
      cause: `this folder has no .csv tables, and none of MIRPLib's files (${MIRPLIB_FILES.join(", ")}).`,
    });
  // A MIRPLib instance is named after its folder.
  return names.map((name) => join(isMirplib ? realpathSync(folder) : folder, name));
}

/** Each file is read once, so that it may be a pipe. */
const filesAt = (path: string): NamedFile[] =>
  withFile(
    path,
    () =>
      pathsIn(path)?.map((name) => ({ name, content: readFile(name, (bytes) => bytes) })) ?? [
        { name: path, content: bytesOf(path) },
      ],
  );

function open(paths: readonly string[], horizon: number | undefined): Opened {
  const files = paths.flatMap(filesAt);
  const read = (): Opened => parseFiles(files, { horizon });
  return paths.length === 1 ? withFile(paths[0], read) : read();
}

function withNotices(opened: Opened): Opened {
  for (const notice of instanceNotices(opened.instance)) console.error(`Note: ${notice}`);
  return opened;
}

/** Reads files as the planner would open them together, and tells the user what they should know about the instance. */
export const readWork = (paths: readonly string[], horizon: number | undefined): Opened =>
  withNotices(open(paths, horizon));

export const readInstance = (path: string, horizon: number | undefined): Instance => readWork([path], horizon).instance;

/** Like `readWork`, for an instance and the plan in another file: JSON, a workbook or a schedule. */
export function readWithPlan(path: string, planPath: string | undefined, horizon: number | undefined): Opened {
  const given = open([path], horizon).instance;
  if (planPath === undefined) return withNotices({ instance: given });
  const files = filesAt(planPath);
  return withFile(planPath, () => {
    const source = files.some(holdsTables) ? parseFiles(files, { current: given }).plan : files[0].content;
    if (!source) throw new InputError({ place: "", cause: "there is no sheet of calls here, so no plan." });
    // Only a MIRPLib plan has a say in the horizon.
    const instance =
      given.kind === "mirplib" ? parseInstance(given, { horizon: horizon ?? planHorizon(source) }) : given;
    return withNotices({ instance, plan: parsePlan(source, instance) });
  });
}

export function jsonText(data: unknown): string {
  return `${JSON.stringify(data, undefined, 2)}\n`;
}

export function version(): string {
  return (JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as { version: string })
    .version;
}
