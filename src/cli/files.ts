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
import { MIRPLIB_FILES, type NamedFile, parseInstanceFiles } from "../io/read.ts";
import { refuseOversize } from "../io/text.ts";
import { InputError } from "../model/input-error.ts";
import { type Instance, instanceNotices } from "../model/instance.ts";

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
    return action();
  } catch (error) {
    if (error instanceof InputError)
      throw new InputError(
        ...error.problems.map(({ place, cause }) => ({ place: place ? `${path}: ${place}` : path, cause })),
      );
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

function instanceFiles(path: string): NamedFile[] {
  const folder = statSync(path).isDirectory() ? path : isMirplibName(basename(path)) ? dirname(path) : undefined;
  if (folder === undefined) return [{ name: path, content: bytesOf(path) }];
  const names = readdirSync(folder).filter(isMirplibName);
  if (names.length === 0)
    throw new InputError({
      place: "",
      cause: `this folder has none of MIRPLib's files (${MIRPLIB_FILES.join(", ")}).`,
    });
  return names.map((name) => ({ name: join(realpathSync(folder), name), content: bytesOf(join(folder, name)) }));
}

/** Reads an instance, and tells the user what they should know about it. */
export function readInstance(path: string, horizon: number | undefined): Instance {
  const instance = withFile(path, () => parseInstanceFiles(instanceFiles(path), { horizon }));
  for (const notice of instanceNotices(instance)) console.error(`Note: ${notice}`);
  return instance;
}

/** Checks before any work is done that the result can be saved, and not over the instance. Returns what saves it. */
export function prepareOutput(path: string | undefined, instancePath: string): (text: string) => void {
  if (path === undefined) return () => {};
  withFile(path, () => {
    const refusal = (cause: string): InputError => new InputError({ place: "", cause });
    if (!existsSync(path)) return accessSync(dirname(path), constants.W_OK);
    if (statSync(path).isDirectory()) throw refusal(CAUSES.EISDIR);
    if (realpathSync(path) === realpathSync(instancePath))
      throw refusal("this is the instance's own file. Choose another name.");
    accessSync(path, constants.W_OK);
  });
  return (text) => withFile(path, () => writeFileSync(path, text));
}

export function jsonText(data: unknown): string {
  return `${JSON.stringify(data, undefined, 2)}\n`;
}

export function version(): string {
  return (JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as { version: string })
    .version;
}
