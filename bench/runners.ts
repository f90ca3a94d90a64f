import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { findChromium } from "../scripts/find-chromium.js";
import { readInstance } from "../src/cli/files.ts";
import type { Instance, Plan, SolveOptions } from "../src/core.ts";
import type { Trial, TrialOptions, TrialRequest } from "./trial.ts";

export interface Runner {
  run(request: TrialRequest): Promise<Trial>;
  close(): Promise<void>;
}

/** A fresh process for each trial, so that each has a peak memory of its own. It starts cold, unless `warm`. */
export function nodeRunner(warm = false): Runner {
  const child = fileURLToPath(new URL("./child.js", import.meta.url));
  return {
    run: async (request) =>
      JSON.parse(
        execFileSync(process.execPath, [child, JSON.stringify(request), ...(warm ? ["warm"] : [])], {
          encoding: "utf8",
          maxBuffer: 2 ** 28,
          stdio: "pipe",
        }),
      ) as Trial,
    close: async () => {},
  };
}

/** Runs in the page. */
async function solveInPage(
  element: Element,
  { instance, options }: { instance: unknown; options: TrialOptions },
): Promise<string> {
  const planner = element as Element & { instance: Instance; solve(options: SolveOptions): Promise<Plan> };
  const history: Trial["history"] = [];
  planner.instance = instance as Instance;
  const plan = await planner.solve({
    ...options,
    onProgress: ({ seconds, cost, improved }) => void (improved && history.push({ seconds, cost })),
  });
  return JSON.stringify({ plan, history });
}

/** A fresh page of the built planner for each trial, which draws every plan as it comes. */
export async function chromiumRunner(): Promise<Runner> {
  const [{ chromium }, { preview }] = await Promise.all([import("@playwright/test"), import("vite")]);
  const server = await preview({ logLevel: "silent" });
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
  return {
    async run({ path, horizon, options }) {
      const page = await browser.newPage();
      try {
        await page.goto(server.resolvedUrls!.local[0]);
        await page.getByText("Not solved yet").waitFor();
        await page.waitForLoadState("networkidle");
        const instance: unknown = readInstance(path, horizon);
        return JSON.parse(await page.locator("ullage-planner").evaluate(solveInPage, { instance, options })) as Trial;
      } finally {
        await page.close();
      }
    },
    async close() {
      await browser.close();
      await server.close();
    },
  };
}
