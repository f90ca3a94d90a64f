import { InputError, suggestion } from "../model/input-error.ts";
import type { Plan, StockSchedule } from "../model/plan.ts";
import { type Formulation, parseFormulation } from "./formulation.ts";

export const METHODS = [
  "auto",
  "branch-and-price",
  "search",
  "arc-flow",
  "rolling-horizon",
  "l-shaped",
  "path-flow",
] as const;
export type Method = (typeof METHODS)[number];

export const DECOMPOSITIONS = ["ships", "compartments"] as const;

export const HEURISTICS = ["plain", "lb1", "lb1+pump", "lb2", "lb2+pump", "lb3", "lb3+pump"] as const;

export interface Progress {
  seconds: number;
  cost?: number;
  bound?: number;
  /** (cost − bound) / |cost|, once both are known. */
  gap?: number;
  /** The answer so far, which has passed the checker if it has calls. */
  plan: Plan;
  /** Whether `plan` holds other calls than at the last report. */
  improved: boolean;
}

export interface Locks extends StockSchedule {
  before?: number;
}

export interface SolveOptions {
  /** Default `auto`. */
  method?: Method;
  /** In seconds. Default 30. */
  timeLimit?: number;
  /** Default: one for each core, up to 4. */
  workers?: number;
  /** Default 1. */
  seed?: number;
  /** Stops each worker after this many steps. With one worker, such a run repeats exactly. */
  iterations?: number;
  /** The columns of branch-and-price: whole `ships` (default), or de Mare's `compartments` and tanks. */
  decomposition?: (typeof DECOMPOSITIONS)[number];
  /** The compact model of `arc-flow`, as words such as `"periods,multi-commodity,no-cuts"`. See docs/short-sea.md. */
  formulation?: string;
  /** How `rolling-horizon` solves each window. Default `lb3`. */
  heuristic?: (typeof HEURISTICS)[number];
  /** For `path-flow`: select voyages at these rising levels of utilisation, such as [0.75, 0.9]. Default: keep all while that is tractable. */
  utilisations?: number[];
  /** A plan to improve. */
  start?: Plan;
  /** What every plan must keep: these calls as they are, and no other call that starts `before` this day. */
  locks?: Locks;
  /** Aborting makes `solve` resolve with the best plan so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

const OPTION_NAMES: readonly string[] = [
  "method",
  "timeLimit",
  "workers",
  "seed",
  "iterations",
  "decomposition",
  "formulation",
  "heuristic",
  "utilisations",
  "start",
  "locks",
  "signal",
  "onProgress",
] satisfies (keyof SolveOptions)[];

/** The options that a worker needs, with their defaults. */
export type Settings = Required<
  Pick<SolveOptions, "method" | "timeLimit" | "workers" | "seed" | "decomposition" | "heuristic">
> & { formulation: Formulation } & Pick<SolveOptions, "iterations" | "utilisations">;

/** Throws an `InputError` that names the method, the feature and the `able` methods, unless it is one of those. */
export function requireMethod(method: Method, feature: string, able: readonly Method[]): void {
  if (able.includes(method)) return;
  const others = able.length > 1 ? `${able.slice(0, -1).join(", ")} or ${able.at(-1)}` : able[0];
  throw new InputError({ place: "method", cause: `${method} cannot take ${feature}. Use ${others}.` });
}

/** Checks the options, which may come from an attribute, a flag or untyped code. Throws an `InputError`. */
export function settingsOf(options: SolveOptions, cores: number): Settings {
  const { method = "auto", timeLimit = 30, workers = Math.min(cores, 4), seed = 1, iterations } = options;
  const { decomposition = "ships", heuristic = "lb3" } = options;
  const demand = (holds: boolean, place: string, cause: string): void => {
    if (!holds) throw new InputError({ place, cause });
  };
  // Other names pass, so that a caller may hand over an object that holds more than options.
  for (const name of Object.keys(options).filter((key) => !OPTION_NAMES.includes(key))) {
    const meant = suggestion(name, OPTION_NAMES);
    demand(!meant, name, `there is no such option.${meant}`);
  }
  const choices = `Use one of: ${METHODS.join(", ")}.`;
  demand(
    METHODS.includes(method),
    "method",
    `there is no method "${method}".${suggestion(String(method), METHODS)} ${choices}`,
  );
  demand(typeof timeLimit === "number" && timeLimit > 0, "time limit", "must be a number of seconds above 0.");
  demand(Number.isInteger(workers) && workers >= 1 && workers <= 64, "workers", "must be a whole number from 1 to 64.");
  demand(Number.isInteger(seed), "seed", "must be a whole number.");
  demand(
    iterations === undefined || (Number.isInteger(iterations) && iterations > 0),
    "iterations",
    "must be a whole number above 0.",
  );
  demand(DECOMPOSITIONS.includes(decomposition), "decomposition", `must be ${DECOMPOSITIONS.join(" or ")}.`);
  demand(HEURISTICS.includes(heuristic), "heuristic", `must be one of: ${HEURISTICS.join(", ")}.`);
  const { utilisations } = options;
  demand(
    utilisations === undefined ||
      (Array.isArray(utilisations) &&
        utilisations.length > 0 &&
        utilisations.every(
          (level, i) => typeof level === "number" && level >= 0 && level <= 1 && level > (utilisations[i - 1] ?? -1),
        )),
    "utilisations",
    "must be a list of rising shares from 0 to 1.",
  );
  const formulation = parseFormulation(options.formulation);
  return { method, timeLimit, workers, seed, iterations, formulation, heuristic, utilisations, decomposition };
}
