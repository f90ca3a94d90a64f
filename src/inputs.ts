/** The readers as `ullage/core` offers them, to callers whose arguments nothing has validated yet. */
import type { Opened, OpenOptions } from "./io/open.ts";
import { type NamedFile, parseInstance, parsePlan as readPlan } from "./io/read.ts";
import { parseFiles as readFiles } from "./io/tables/open.ts";
import { InputError } from "./model/input-error.ts";
import { type Instance, instanceNotices as noticesOf } from "./model/instance.ts";
import type { Plan } from "./model/plan.ts";

/** A file as a caller may have it, such as from `Blob.arrayBuffer()`. */
type GivenFile = NamedFile | { name: string; content: ArrayBuffer };

function withContents(given: readonly GivenFile[]): NamedFile[] {
  const refusal = (): InputError =>
    new InputError({ place: "files", cause: "must be a list of {name, content}, where content is text or bytes." });
  if (!Array.isArray(given)) throw refusal();
  return given.map((file: GivenFile) => {
    const content = file?.content instanceof ArrayBuffer ? new Uint8Array(file.content) : file?.content;
    if (typeof file?.name !== "string" || !(typeof content === "string" || content instanceof Uint8Array))
      throw refusal();
    return { name: file.name, content };
  });
}

/**
 * Opens a workbook, CSV tables, JSON or the files of a MIRPLib folder, with a plan or without.
 * A plan or a table on its own goes with the instance `current`. Throws an `InputError`.
 */
export const parseFiles = (files: readonly GivenFile[], { current, horizon }: OpenOptions = {}): Opened =>
  readFiles(withContents(files), { current: current && parseInstance(current), horizon });

/** Reads a plan for the instance. This checks its shape alone: `checkPlan` says whether it keeps the rules. */
export const parsePlan = (source: unknown, instance: Instance): Plan => readPlan(source, parseInstance(instance));

/** What the user should be told about an instance, such as which distances are estimates. */
export const instanceNotices = (instance: Instance): string[] => noticesOf(parseInstance(instance));
