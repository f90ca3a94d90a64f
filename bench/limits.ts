/** How time and memory grow with size, and with use. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { solve } from "../src/node/core.ts";
import { FAMILIES, generateInstance } from "./generate.ts";
import type { Runner } from "./runners.ts";
import { figure, printHeader, printRow } from "./table.ts";
import type { TrialOptions } from "./trial.ts";

const SIZES = [
  { horizon: 30, regions: 1 },
  { horizon: 300, regions: 1 },
  { horizon: 30, regions: 10 },
];

export async function growth(runner: Runner, options: TrialOptions): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "ullage-"));
  const path = join(folder, "instance.json");
  printHeader([
    "Family",
    "Days",
    "Ports",
    "Ships",
    "First plan, s",
    "Times the first row",
    "Peak, MB",
    "Times the first row",
  ]);
  try {
    for (const family of FAMILIES) {
      let base: { seconds: number; megabytes: number } | undefined;
      for (const size of SIZES) {
        const instance = generateInstance(options.seed ?? 1, { family, ...size });
        writeFileSync(path, JSON.stringify(instance));
        const { plan, megabytes = NaN } = await runner.run({ path, options });
        const seconds = Number(plan.stats.firstPlanSeconds);
        base ??= { seconds, megabytes };
        const sizes = [size.horizon, instance.ports.length, instance.ships.length].map(String);
        printRow([
          family,
          ...sizes,
          figure(seconds, 2),
          figure(seconds / base.seconds, 1),
          figure(megabytes),
          figure(megabytes / base.megabytes, 1),
        ]);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Solves in this very thread, where anything left behind in HiGHS or on the heap would add up. */
export async function repeat(solves: number): Promise<void> {
  printHeader(["Solves", "Resident, MB", "Heap, MB"], 0);
  for (let done = 1; done <= solves; done++) {
    const instance = generateInstance(done % 10, { family: FAMILIES[done % 2], horizon: 8, regions: 1 });
    await solve(instance, { workers: 1, iterations: 60 });
    if (done % (solves / 4) > 0) continue;
    globalThis.gc?.();
    const { rss, heapUsed } = process.memoryUsage();
    printRow([String(done), figure(rss / 2 ** 20), figure(heapUsed / 2 ** 20, 1)]);
  }
}
