import { test as base, expect } from "@playwright/test";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import sirv from "sirv";

export { expect };

export const fixture = (name) => JSON.parse(readFileSync(`fixtures/${name}.json`, "utf8"));
export const withPlan = (name) => [`fixtures/${name}.json`, `fixtures/${name}.plan.json`];
export const file = (name, data) => ({
  name,
  mimeType: "application/octet-stream",
  buffer: Buffer.from(typeof data === "string" ? data : JSON.stringify(data)),
});

/** One load and one delivery: a day's sailing and two fees. */
export const TINY_COST = 1200;
export const TINY = {
  format: "ullage/1",
  name: "One delivery",
  horizon: 10,
  products: [{ id: "oil" }],
  ports: [
    { id: "Quay", fee: 100, maxCalls: 1, tanks: [{ product: "oil", role: "supply" }] },
    { id: "Depot", fee: 100, maxCalls: 1, tanks: [{ product: "oil", role: "demand", stock: 50, rate: 10, max: 100 }] },
  ],
  ships: [{ id: "Wren", speed: 10, sailCost: 1000, start: { port: "Quay" }, capacity: 100 }],
  distances: [{ from: "Quay", to: "Depot", miles: 240 }],
};

export const SCRIPT = '<script type="module" src="ullage/ullage.js"></script>';

/** A plain static host that has dist/ at some/path/ullage/, and whatever a test puts in `files` beside it. */
async function startSite() {
  const dist = sirv("dist", { dev: true });
  const site = { url: "", planner: "", files: {}, headers: {}, requests: [], refuse: undefined, close: () => {} };
  const server = createServer((request, response) => {
    const name = request.url.split("?")[0].replace("/some/path/", "");
    site.requests.push(request.url);
    for (const [header, value] of Object.entries(site.headers)) response.setHeader(header, value);
    if (name.endsWith(".wasm")) response.setHeader("Content-Type", "application/octet-stream");
    if (name in site.files) {
      const type = name.endsWith(".json") ? "application/json" : "text/html; charset=utf-8";
      return response.setHeader("Content-Type", type).end(site.files[name]);
    }
    if (!name.startsWith("ullage/") || site.refuse?.test(name)) return response.writeHead(404).end();
    dist(Object.assign(request, { url: name.slice("ullage".length) }), response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  site.url = `http://127.0.0.1:${server.address().port}/some/path/`;
  site.planner = `${site.url}ullage/index.html`;
  site.close = () => server.close().closeAllConnections();
  return site;
}

// eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
async function siteFixture({}, use) {
  const site = await startSite();
  await use(site);
  site.close();
}

export const test = base.extend({
  site: siteFixture,
  otherSite: siteFixture,
  /** Opens a host's page with this body. */
  host: ({ page, site }, use) =>
    use((body) => {
      site.files["host.html"] = `<!doctype html><html lang="en"><title>Host</title>${body}`;
      return page.goto(`${site.url}host.html`);
    }),
  /** Every test also fails on an uncaught error, or on a request to anyone but the test's own hosts. */
  guard: [
    async ({ context, site, otherSite }, use) => {
      const faults = [];
      const own = [site, otherSite].map(({ url }) => new URL("/", url).href);
      context.on("weberror", (failure) => faults.push(failure.error()));
      await context.route(
        ({ href }) => href.startsWith("http") && !own.some((origin) => href.startsWith(origin)),
        (route) => {
          faults.push(route.request().url());
          return route.abort();
        },
      );
      await use();
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const part = (scope, name) => scope.locator(`[part~="${name}"]`);
export const title = (scope) => scope.getByRole("heading", { level: 1 });
export const element = (scope) => scope.locator("ullage-planner");
export const planOf = (scope) => element(scope).evaluate((planner) => planner.plan);
export const shareUrl = (scope) => element(scope).evaluate((planner) => planner.shareUrl());

export async function openFiles(page, files) {
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Open").click();
  await (await chooser).setFiles(files);
}

/** Opens the full-page planner on a fixture and its reference plan. */
export async function showPlan(page, site, name) {
  await page.goto(site.planner);
  await openFiles(page, withPlan(name));
  await expect(part(page, "summary")).toContainText("Valid plan");
}

/** Presses Solve, and stops at the first plan. */
export async function solveBriefly(scope) {
  await button(scope, "Solve").click();
  await expect(part(scope, "summary")).toContainText(/Looking for a cheaper plan|Optimal plan/);
  await element(scope).evaluate((planner) => planner.stop());
  await expect(part(scope, "summary")).toContainText(/Valid plan|Optimal plan/);
}

export async function solveToOptimum(scope) {
  await button(scope, "Solve").click();
  await expect(part(scope, "summary")).toContainText("Optimal plan");
}

/** Starts a solve that will not end by itself, and waits for its first plan. Its outcome goes to `window.outcome`. */
export async function startLongSolve(page) {
  await element(page).evaluate((planner, instance) => {
    planner.instance = instance;
    window.outcome = planner.solve({ method: "search", timeLimit: 600 }).catch((error) => error.message);
  }, fixture("north-sea-30d-1"));
  await expect(part(page, "summary")).toContainText("Looking for a cheaper plan");
}

/** Presses a button that saves a file, and gives the file's path. */
export async function downloadFrom(page, name) {
  const download = page.waitForEvent("download");
  await button(page, name).click();
  const path = test.info().outputPath((await download).suggestedFilename());
  await (await download).saveAs(path);
  return path;
}

/** The code blocks of a page of the docs, in one language. */
export function examplesIn(page, language) {
  const blocks = readFileSync(`docs/${page}.md`, "utf8").matchAll(new RegExp(`^\`{3}${language}\n(.*?)^\`{3}`, "gms"));
  return [...blocks].map(([, code]) => code);
}
