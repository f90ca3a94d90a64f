import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import sirv from "sirv";

export { expect };

export const fixture = (name) => JSON.parse(readFileSync(`fixtures/${name}.json`, "utf8"));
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

export const workFile = (name) =>
  JSON.stringify({ format: "ullage-work/1", instance: fixture(name), plan: fixture(`${name}.plan`) });

const NO_LAND = JSON.stringify({ type: "Topology", objects: { land: { geometries: [] } }, arcs: [[[0, 0]]] });

/**
 * A plain static host that has dist/ at some/path/ullage/, and whatever a test puts in `files` beside it.
 * Coastlines take longer to decode than all the rest, so they are empty unless a test sets `coastlines`.
 */
async function startSite() {
  const dist = sirv("dist", { dev: true });
  const site = {
    url: "",
    planner: "",
    files: {},
    headers: {},
    requests: [],
    refuse: undefined,
    coastlines: false,
    close: () => {},
  };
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
    if (name.startsWith("ullage/land-") && !site.coastlines) return response.end(NO_LAND);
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
  /** Chromium draws the address bar's pop-ups as pages of their own, at a second of work for each test. */
  launchOptions: [
    ({ launchOptions }, use) =>
      use({
        ...launchOptions,
        args: [
          ...launchOptions.args,
          "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup",
        ],
      }),
    { scope: "worker" },
  ],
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
      // Tests run side by side, so a solve takes one worker unless it asks for more.
      await context.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 }));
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
  site.files[`${name}.ullage.json`] = workFile(name);
  await page.goto(`${site.planner}?src=../${name}.ullage.json`);
  await expect(part(page, "summary")).toContainText("Valid plan");
}

/** Opens the full-page planner on an instance, by default the smallest. */
export async function showInstance(page, site, instance = TINY) {
  site.files["instance.json"] = JSON.stringify(instance);
  await page.goto(`${site.planner}?src=../instance.json`);
  await expect(part(page, "summary")).toContainText("Not solved yet");
}

export const tab = (scope, name) => scope.getByRole("tab", { name });

/** Checks the page, or only the library or what the selectors name in the planner. */
export async function expectAccessible(page, ...selectors) {
  // The legacy mode opens no second page for each run.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  for (const selector of selectors)
    axe.include(selector === "ullage-library" ? selector : { fromShadowDom: ["ullage-planner", selector] });
  expect((await axe.analyze()).violations).toEqual([]);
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
export async function startLongSolve(page, workers = 1) {
  await element(page).evaluate(
    (planner, [instance, workers]) => {
      planner.instance = instance;
      window.outcome = planner.solve({ method: "search", timeLimit: 600, workers }).catch((error) => error.message);
    },
    [fixture("stock-11"), workers],
  );
  await expect(part(page, "summary")).toContainText("Looking for a cheaper plan");
}

/** Presses a button that saves a file, and gives the file's path. */
export async function downloadFrom(page, name, scope = page) {
  const download = page.waitForEvent("download");
  await button(scope, name).click();
  const path = test.info().outputPath((await download).suggestedFilename());
  await (await download).saveAs(path);
  return path;
}

/** The code blocks of a page of the docs, in one language. */
export function examplesIn(page, language) {
  const blocks = readFileSync(`docs/${page}.md`, "utf8").matchAll(new RegExp(`^\`{3}${language}\n(.*?)^\`{3}`, "gms"));
  return [...blocks].map(([, code]) => code);
}
