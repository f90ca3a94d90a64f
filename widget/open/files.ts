/** Makes work out of what a user hands over: an instance, a plan, both, or a MIRPLib folder. */
import { readJson } from "../../src/io/json.ts";
import {
  isPlanDocument,
  type NamedFile,
  parseInstance,
  parseInstanceFiles,
  parsePlan,
  planHorizon,
} from "../../src/io/read.ts";
import { refuseOversize } from "../../src/io/text.ts";
import { workParts } from "../../src/io/work.ts";
import { InputError } from "../../src/model/input-error.ts";
import type { Instance } from "../../src/model/instance.ts";
import { LIMITS } from "../../src/model/limits.ts";
import { fetchFile } from "../assets.ts";
import { readAtMost } from "../bytes.ts";
import { refusal } from "../errors.ts";
import { decodeLink, LINK_MARK } from "../share/link.ts";
import { parseWork, type Work } from "../work.ts";

interface Context {
  /** The instance that a plan on its own belongs to. */
  current?: Instance;
  horizon?: number;
}

/** Puts the file's name before the place of each problem. */
export function within<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      ...error.problems.map(({ place, cause }) => ({ place: place ? `${name}, ${place}` : name, cause })),
    );
  }
}

/** A MIRPLib plan states the horizon that it was made for, and the instance follows it. */
export function withPlan(instance: Instance, document: unknown): Pick<Work, "instance" | "plan"> {
  const horizon = instance.kind === "mirplib" ? planHorizon(document) : undefined;
  const fitted =
    horizon === undefined || horizon === instance.horizon ? instance : parseInstance(instance, { horizon });
  return { instance: fitted, plan: parsePlan(document, fitted) };
}

function workIn(files: readonly NamedFile[], { current, horizon }: Context): Work {
  const documents = files.map(({ name, content }) =>
    /\.txt$/i.test(name) ? undefined : within(name, () => readJson(content)),
  );
  const parts = files.length === 1 && within(files[0].name, () => workParts(documents[0]));
  if (parts) return within(files[0].name, () => parseWork(parts, "file"));

  const plans = files.filter((_, i) => isPlanDocument(documents[i]));
  const others = files.filter((file) => !plans.includes(file));
  if (plans.length > 1) throw refusal(`There are ${plans.length} plans here. Open one at a time.`);
  const read = (): Instance => parseInstanceFiles(others, { horizon });
  const instance = others.length === 0 ? current : others.length === 1 ? within(others[0].name, read) : read();
  if (!instance) throw refusal("This is a plan. Open its instance first, or both files together.");
  if (plans.length === 0) return { instance };
  return within(plans[0].name, () => ({
    ...withPlan(instance, documents[files.indexOf(plans[0])]),
    planSource: "file",
  }));
}

export async function readFiles(given: readonly File[], context: Context): Promise<Work> {
  // A folder may hold more than the instance.
  const files = given.length === 1 ? given : given.filter(({ name }) => /\.(json|txt)$/i.test(name));
  if (files.length === 0) throw refusal("There is no .json file here, and none of MIRPLib's .txt files.");
  for (const { name, size } of files) refuseOversize(size, name);
  const read = async (file: File): Promise<NamedFile> => ({
    name: file.name,
    content: new Uint8Array(await file.arrayBuffer()),
  });
  return workIn(await Promise.all(files.map(read)), context);
}

/** Reads the file at a URL. A share link holds its work itself, so nothing is fetched for one. */
export async function readUrl(url: string, context: Context): Promise<Work> {
  if (url.includes(LINK_MARK)) return decodeLink(url.slice(url.indexOf(LINK_MARK)));
  const { body } = await fetchFile(url);
  const content = body ? await readAtMost(body, LIMITS.fileBytes) : "";
  if (content === undefined) throw refusal(`${url} is larger than the limit of ${LIMITS.fileBytes / 1e6} MB.`);
  return workIn([{ name: url, content }], context);
}
