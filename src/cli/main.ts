#!/usr/bin/env node
import { InputError, suggestion } from "../model/input-error.ts";
import { USAGE } from "./arguments.ts";
import { check } from "./check.ts";
import { convert } from "./convert.ts";
import { version } from "./files.ts";
import { solve } from "./solve.ts";

const COMMANDS = new Map([
  ["solve", solve],
  ["check", check],
  ["convert", convert],
]);

/** Returns the exit code. */
async function run([name, ...rest]: string[]): Promise<number> {
  if (name === "help" || [name, ...rest].some((word) => word === "--help" || word === "-h")) console.log(USAGE);
  else if (name === "--version") console.log(version());
  else if (COMMANDS.has(name)) return COMMANDS.get(name)!(rest);
  else
    throw new InputError({
      place: "",
      cause: `${name === undefined ? "Give a command." : `There is no command "${name}".${suggestion(name, COMMANDS.keys())}`}\n\n${USAGE}`,
    });
  return 0;
}

// A reader such as `head` may close the pipe before the plan is all written.
process.stdout.on("error", () => {});

try {
  process.exitCode = await run(process.argv.slice(2));
} catch (error) {
  console.error(`ullage: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = error instanceof InputError ? 2 : 1;
}
