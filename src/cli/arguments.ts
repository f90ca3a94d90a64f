import { parseArgs } from "node:util";
import { InputError, suggestion } from "../model/input-error.ts";
import { DECOMPOSITIONS, HEURISTICS, METHODS } from "../solve/options.ts";

export const USAGE = `Usage:
  ullage solve FILE [options]      Plan the instance in FILE
  ullage check FILE PLAN [options] Replay a plan, or another solver's .sol file, against the rules
  ullage convert FILE... OUT       Write the files, opened together, in the format that OUT ends in:
      .json, .xlsx                 the instance, and its plan if there is one
      /                            the same as a folder of CSV tables
      .csv, schedule.xlsx          the plan's schedule
      .mps, .lp                    the compact model

FILE is a .json or .xlsx file, a folder of CSV tables, or a MIRPLib file or folder.

Options for solve:
  --method M           ${METHODS.join(", ")} (default auto)
  --time-limit SECONDS default 30
  --workers N          default: one for each core, up to 4
  --seed N             default 1
  --iterations N       stop after N steps; with --workers 1 the run repeats exactly
  --decomposition D    ${DECOMPOSITIONS.join(" or ")}, for branch-and-price (default ships)
  --formulation WORDS  the model for arc-flow, such as periods,multi-commodity,no-cuts
  --heuristic H        for rolling-horizon: ${HEURISTICS.join(", ")} (default lb3)
  --utilisations U,U   for path-flow: the levels at which to select voyages, such as 0.75,0.9
  --start PLAN         a plan to improve

Options for solve and check:
  --out PLAN           write the plan as .json, or as convert would to .xlsx, .csv or a folder/
  --json               print the plan, or for check {cost, violations}, and nothing else

Options for all:
  --horizon N          days or periods, in place of the file's own

Exit code 0: a plan, or a valid one. 1: no plan, or one that breaks a rule. 2: bad input.`;

export interface Arguments<Flag extends string> {
  files: string[];
  json: boolean;
  text(flag: Flag): string | undefined;
  number(flag: Flag): number | undefined;
  /** With commas between them. */
  numbers(flag: Flag): number[] | undefined;
}

/**
 * Reads a command's words. `files` names the ones that it takes by position, and `flags` its options.
 * A first name that ends in `...` stands for one or more.
 */
export function readArguments<Flag extends string>(
  words: string[],
  files: readonly string[],
  flags: readonly Flag[],
): Arguments<Flag> {
  const options = Object.fromEntries(
    flags.map((flag) => [flag, { type: flag === "json" ? "boolean" : "string" } as const]),
  );
  const { values, positionals, tokens } = parseArgs({
    args: words,
    options,
    allowPositionals: true,
    strict: false,
    tokens: true,
  });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const refusal = (cause: string): InputError => new InputError({ place: token.rawName, cause });
    if (!Object.hasOwn(options, token.name))
      throw refusal(
        `there is no such option here.${suggestion(
          token.rawName,
          flags.map((flag) => `--${flag}`),
        )} See ullage --help.`,
      );
    if (token.name === "json" ? token.value !== undefined : !token.value || token.value.startsWith("--"))
      throw refusal(token.name === "json" ? "takes no value." : "needs a value.");
  }
  if (positionals.length < files.length || (positionals.length > files.length && !files[0].endsWith("..."))) {
    const cause =
      positionals.length < files.length
        ? `${files[positionals.length].replace("...", "")} is missing`
        : `"${positionals[files.length]}" is one word too many`;
    throw new InputError({ place: "", cause: `${cause}. See ullage --help.` });
  }
  if (positionals.includes(""))
    throw new InputError({ place: "", cause: "A file's name is empty. See ullage --help." });
  const text = (flag: Flag): string | undefined => values[flag] as string | undefined;
  const figure = (flag: Flag, given: string): number => {
    if (given.trim() !== "" && Number.isFinite(Number(given))) return Number(given);
    throw new InputError({ place: `--${flag}`, cause: `must be a number, but is "${given}".` });
  };
  return {
    files: positionals,
    json: values.json === true,
    text,
    number: (flag) => (text(flag) === undefined ? undefined : figure(flag, text(flag)!)),
    numbers: (flag) =>
      text(flag)
        ?.split(",")
        .map((word) => figure(flag, word)),
  };
}
