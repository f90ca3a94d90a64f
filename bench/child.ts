/** Runs one trial, and prints it as JSON. */
import { readInstance } from "../src/cli/files.ts";
import { solve } from "../src/node/core.ts";
import type { Trial, TrialRequest } from "./trial.ts";

const { path, horizon, options } = JSON.parse(process.argv[2]) as TrialRequest;
// The same solve, untimed, has V8 compile all that the timed one runs.
if (process.argv[3] === "warm") await solve(readInstance(path, horizon), options);
const history: Trial["history"] = [];
const plan = await solve(readInstance(path, horizon), {
  ...options,
  onProgress: ({ seconds, cost, improved }) => void (improved && history.push({ seconds, cost })),
});
console.log(JSON.stringify({ plan, history, megabytes: process.resourceUsage().maxRSS / 1024 } satisfies Trial));
