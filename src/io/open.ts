/** Makes an instance and a plan out of what a user hands over. Tables are read by tables/open.ts, which is heavier. */
import { InputError, within } from "../model/input-error.ts";
import type { Instance } from "../model/instance.ts";
import type { Plan } from "../model/plan.ts";
import { readJson } from "./json.ts";
import { isMirplibFile } from "./mirplib/folder.ts";
import {
  isPlanDocument,
  type NamedFile,
  parseInstance,
  parseInstanceFiles,
  type ParseOptions,
  parsePlan,
  planHorizon,
} from "./read.ts";
import { isZip } from "./text.ts";
import { workParts } from "./work.ts";

export interface OpenOptions extends ParseOptions {
  /** The instance to which a plan, or a table, on its own belongs. */
  current?: Instance;
}

export interface Opened {
  instance: Instance;
  plan?: Plan;
}

const refusal = (cause: string): InputError => new InputError({ place: "", cause });

/** The user's notes. A spreadsheet that saves each sheet as a file puts the workbook's name first: `fleet-# Guide.csv`. */
export const isNoteFile = (path: string): boolean => /(^#|[/\\]#|- ?#(?!\d))[^/\\]*\.([ct]sv|txt)$/i.test(path);

/** Whether a file in a folder, or among several, may hold anything for Ullage. Excel leaves a ~$ file beside an open one. */
export const isDataFile = (path: string): boolean =>
  /\.(json|txt|csv|tsv|xls[xm])$/i.test(path) && !/(^|[/\\])(\.|#|~\$)[^/\\]*$/.test(path) && !isNoteFile(path);

export const isWorkbook = ({ name, content }: NamedFile): boolean =>
  typeof content !== "string" && (isZip(content) || /\.xls[xmb]?$/i.test(name));

/** Whether a file is a workbook or a CSV table. A .txt file is a table unless it is MIRPLib's, or starts as JSON does. */
export function holdsTables(file: NamedFile): boolean {
  const { name, content } = file;
  if (isWorkbook(file) || /\.[ct]sv([?#]|$)/i.test(name)) return true;
  const start = typeof content === "string" ? content.slice(0, 20) : String.fromCharCode(...content.subarray(0, 20));
  return /\.txt$/i.test(name) && !isMirplibFile(file) && !start.includes("{");
}

/** A MIRPLib plan states the horizon that it was made for, and the instance follows it. */
export function withPlan(instance: Instance, document: unknown): Required<Opened> {
  const horizon = instance.kind === "mirplib" ? planHorizon(document) : undefined;
  const fitted =
    horizon === undefined || horizon === instance.horizon ? instance : parseInstance(instance, { horizon });
  return { instance: fitted, plan: parsePlan(document, fitted) };
}

/** Opens an instance, a plan, both, a work file or a MIRPLib folder. Throws an `InputError`. */
export function openDocuments(files: readonly NamedFile[], { current, horizon }: OpenOptions = {}): Opened {
  const isFolder = files.some(isMirplibFile);
  const documents = files.map(({ name, content }) =>
    isFolder && !/\.json$/i.test(name) ? undefined : within(name, () => readJson(content)),
  );
  const plans = files.filter((_, i) => isPlanDocument(documents[i]));
  const others = files.filter((file) => !plans.includes(file));
  if (plans.length > 1) throw refusal(`There are ${plans.length} plans here. Open one at a time.`);

  function openOthers(): Opened {
    if (others.length === 0 && current) return { instance: current };
    if (others.length === 0 && plans.length > 0)
      throw refusal("This is a plan, where an instance is needed. Open its instance first, or both files together.");
    if (others.length !== 1 || isFolder) return { instance: parseInstanceFiles(others, { horizon }) };
    const document = documents[files.indexOf(others[0])];
    return within(others[0].name, () => {
      // Text would be read as JSON once more.
      const instance = parseInstance(typeof document === "string" ? null : document, { horizon });
      const plan = workParts(document)?.plan;
      if (!plan) return { instance };
      const fits = instance.kind !== "mirplib" || horizon === undefined || horizon === planHorizon(plan);
      return fits ? withPlan(instance, plan) : { instance };
    });
  }

  const opened = openOthers();
  if (plans.length === 0) return opened;
  const [{ instance }, plan] = [opened, documents[files.indexOf(plans[0])]];
  // A horizon that was asked for does not give way to the plan's.
  const isFixed = horizon !== undefined && others.length > 0;
  return within(plans[0].name, () =>
    isFixed ? { instance, plan: parsePlan(plan, instance) } : withPlan(instance, plan),
  );
}
