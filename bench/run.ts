import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { writeCargoInstances } from "./cargo.ts";
import { casesIn } from "./cases.ts";
import { compareFormulations, compareHeuristics } from "./compact.ts";
import { type BenchOptions, compare } from "./compare.ts";
import { FAMILIES, generateInstance } from "./generate.ts";
import { growth, repeat } from "./limits.ts";
import { chromiumRunner, nodeRunner } from "./runners.ts";
import { writeTrees } from "./tree.ts";

const USAGE = `Usage: npm run bench -- [FOLDER] [options]     Compare with the baseline (default folder: fixtures)
       npm run bench -- --growth               Time to a first plan and memory, at ten times the size
       npm run bench -- --repeat               Memory over 200 solves
       npm run bench -- FOLDER --formulations  Root gaps and times of the compact models
       npm run bench -- FOLDER --heuristics    The rolling horizon's variants (--heuristic A,B picks some)
       npm run bench -- FOLDER --generate N    Write N invented instances of each family

Options: --only REGEX  --method M  --time-limit SECONDS  --workers N  --seed N  --horizon N
         --at SECONDS (also report the cost then)  --no-baseline  --chromium  --regions N (for --generate)
         --decomposition D  --formulation WORDS  --heuristic H  --warm (time the second of two solves)`;

const text = { type: "string" } as const;
const flag = { type: "boolean" } as const;

async function run(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      ...{ only: text, method: text, "time-limit": text, workers: text, seed: text, horizon: text, at: text },
      ...{ decomposition: text, formulation: text, heuristic: text, formulations: flag, warm: flag, heuristics: flag },
      ...{ generate: text, regions: text, "no-baseline": flag, chromium: flag, growth: flag, repeat: flag, help: flag },
    },
  });
  const number = (given: string | undefined): number | undefined => (given === undefined ? undefined : Number(given));
  const [folder = "fixtures"] = positionals;
  const horizon = number(values.horizon);
  const options = {
    method: (values.method ?? "auto") as BenchOptions["method"],
    decomposition: values.decomposition as BenchOptions["decomposition"],
    formulation: values.formulation,
    heuristic: values.heuristic as BenchOptions["heuristic"],
    timeLimit: number(values["time-limit"]) ?? 30,
    workers: number(values.workers),
    seed: number(values.seed) ?? 1,
  };
  if (values.help) return console.log(USAGE);
  if (values.repeat) return repeat(200);
  if (values.generate) {
    if (positionals.length === 0) throw new Error("--generate needs a folder to write to.");
    mkdirSync(folder, { recursive: true });
    for (const family of FAMILIES)
      for (let seed = options.seed; seed < options.seed + Number(values.generate); seed++) {
        const shape = { family, horizon: horizon ?? 30, regions: number(values.regions) ?? 1 };
        writeFileSync(
          join(folder, `${family}-${shape.horizon}d-${seed}.json`),
          JSON.stringify(generateInstance(seed, shape)),
        );
      }
    for (let n = 0; n < Number(values.generate); n++) writeCargoInstances(folder, options.seed + n);
    writeTrees(folder, Number(values.generate), options.seed);
    return;
  }

  const runner = values.chromium ? await chromiumRunner() : nodeRunner(values.warm);
  try {
    if (values.growth) await growth(runner, options);
    else {
      const cases = casesIn(folder, new RegExp(values.only ?? ""), horizon);
      if (values.formulations) return await compareFormulations(cases, runner, options, horizon);
      if (values.heuristics) return await compareHeuristics(cases, runner, options, horizon);
      const comparison = { horizon, options, baseline: !values["no-baseline"], at: number(values.at) };
      await compare(cases, runner, comparison);
    }
  } finally {
    await runner.close();
  }
}

await run().catch((error: Error) => {
  console.error(`${error.message}\n\n${USAGE}`);
  process.exitCode = 2;
});
