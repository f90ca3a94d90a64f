/**
 * Solves each file in the built page, and prints how the page fares: its longest freeze, Stop, and the link's length.
 * Usage: npm run bench:page -- [--seconds N] [--method M] [--horizon PERIODS] FILE...
 */
import { chromium } from "@playwright/test";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { preview } from "vite";
import { findChromium } from "./find-chromium.js";

const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "10" },
    method: { type: "string", default: "auto" },
    horizon: { type: "string" },
  },
});

/** Runs in the page. A timer that comes late has been held up, whether by script, layout or paint. */
function watchForFreezes() {
  let last = performance.now();
  setInterval(() => {
    globalThis.freeze = Math.max(globalThis.freeze ?? 0, performance.now() - last);
    last = performance.now();
  }, 5);
}

/** Runs in the page. Stop is timed from when it is due until the frame after the answer is drawn. */
async function solveAndStop(planner, seconds) {
  const due = performance.now() + 1000 * seconds;
  const timer = setTimeout(() => planner.stop(), 1000 * seconds);
  const { status, cost, seconds: spent, stats } = await planner.solve({ timeLimit: 2 * seconds });
  clearTimeout(timer);
  await new Promise((drawn) => globalThis.requestAnimationFrame(() => setTimeout(drawn)));
  const stop = performance.now() > due ? Math.round(performance.now() - due) : "–";
  const link = new URL(await planner.shareUrl()).hash.length;
  return { status, cost, seconds: spent, "first plan, s": stats.firstPlanSeconds, "Stop, ms": stop, fragment: link };
}

async function measure(browser, url, file) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(watchForFreezes);
  await page.goto(`${url}?method=${values.method}&example=river-depots`);
  await page.getByText("Not solved yet").waitFor();
  const longestFreeze = async () => {
    await page.waitForTimeout(2000);
    return page.evaluate(() => {
      const { freeze } = globalThis;
      globalThis.freeze = 0;
      return Math.round(freeze);
    });
  };
  await longestFreeze();
  await page.locator("input[type=file]").setInputFiles(file);
  // Playwright's own searches through a large page would count as freezes.
  await page.waitForFunction(() => globalThis.document.querySelector("[slot=note]").textContent.startsWith("Saved"));
  const opening = await longestFreeze();
  const horizon = page.getByLabel("Horizon");
  if (values.horizon && (await horizon.isVisible())) await horizon.fill(values.horizon).then(() => horizon.blur());
  const row = await page.locator("ullage-planner").evaluate(solveAndStop, Number(values.seconds));
  const solving = await longestFreeze();
  for (const name of ["Show less time", "Zoom out of the map", "Play"]) await page.getByLabel(name).click();
  const playing = await longestFreeze();
  await page.close();
  return { ...row, "longest freeze opening, ms": opening, solving, playing };
}

const server = await preview({ logLevel: "silent" });
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
try {
  const rows = {};
  for (const file of files) rows[basename(file)] = await measure(browser, server.resolvedUrls.local[0], file);
  console.table(rows);
} finally {
  await browser.close();
  await server.close();
}
