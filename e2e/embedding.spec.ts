import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import {
  button,
  downloadFrom,
  element,
  examplesIn,
  expect,
  fixture,
  part,
  SCRIPT,
  showInstance,
  solveBriefly,
  solveToOptimum,
  startLongSolve,
  tab,
  test,
  title,
  TINY,
  workFile,
} from "./support.ts";

const PLANNER = "<ullage-planner></ullage-planner>";
const SMALL = '<ullage-planner src="fleet.json"></ullage-planner>';
const work = workFile("stock-1");

test.beforeEach(({ site }) => {
  Object.assign(site.files, { "fleet.json": JSON.stringify(TINY), "work.json": work, "week.ullage.json": work });
});

test("a static host at a sub-path, with .wasm as octet-stream and a strict policy", async ({ page, site, host }) => {
  site.headers["Content-Security-Policy"] = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
  const refused = [];
  page.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && refused.push(message.text()));
  const wasm = page.waitForResponse(/\.wasm$/);
  for (const open of [() => host(SCRIPT + SMALL), () => showInstance(page, site)]) {
    await open();
    await solveToOptimum(page);
    await expect(part(page, "summary")).toHaveCSS("display", "flex");
  }
  expect((await wasm).headers()["content-type"]).toBe("application/octet-stream");
  await downloadFrom(page, "PNG", part(page, "timeline"));
  await tab(page, "Adjust").click();
  await expect(part(page, "adjust")).toContainText("Keeps every rule");
  expect(refused).toEqual([]);
});

test("the script on another origin", async ({ page, site, otherSite, host }) => {
  otherSite.headers["Access-Control-Allow-Origin"] = "*";
  await host(`<script type="module" src="${otherSite.url}ullage/ullage.js"></script>${SMALL}`);
  await solveToOptimum(page);
  expect(site.requests.filter((url) => url.includes("ullage"))).toEqual([]);
});

test("an iframe in a host that allows no scripts", async ({ page, site, otherSite, host }) => {
  site.headers["Content-Security-Policy"] = "script-src 'none'";
  otherSite.files = site.files;
  await host(`<iframe src="${otherSite.planner}?src=../fleet.json" width="1100" height="650"></iframe>`);
  await solveToOptimum(page.frameLocator("iframe"));
});

test("the offline page from file://", async ({ page, context }) => {
  const requests = [];
  page.on("request", (request) => /^(data|blob):/.test(request.url()) || requests.push(request.url()));
  await context.setOffline(true);
  const url = pathToFileURL("dist/ullage-offline.html").href;
  await page.goto(url);
  await solveBriefly(page);
  expect(requests).toEqual([url]);
});

test("two planners on one page, with the script included twice", async ({ page, site, host }) => {
  site.files["other.json"] = site.files["fleet.json"].replace("Wren", "Tern");
  await host(`${SCRIPT}${SCRIPT.replace(".js", ".js?again")}${SMALL}${SMALL.replace("fleet", "other")}`);
  const plans = await element(page).evaluateAll((planners) => Promise.all(planners.map((one) => one.solve())));
  expect(plans.map(({ ships }) => ships[0].id)).toEqual(["Wren", "Tern"]);
});

test("a host's aggressive CSS changes not one pixel, but its properties, parts and theme do", async ({
  page,
  host,
}) => {
  const picture = () => part(page, "frame").screenshot({ style: "html { background: white }" });
  await host(`${SCRIPT}<style>body { margin: 0 }</style><ullage-planner src="work.json"></ullage-planner>`);
  await expect(part(page, "cargo").locator(".band").first()).toBeAttached();
  await expect(part(page, "calls")).toContainText("Starts");
  const rules = [
    "color: red",
    "font: italic 40px/3 serif",
    "letter-spacing: 5px",
    "text-transform: uppercase",
    "text-align: right",
    "white-space: pre",
    "direction: rtl",
    "fill: red",
  ];
  const content = `* { ${rules.join(" !important;")} !important } div, button, svg, table { display: none !important }`;
  // On a cold page, Chromium may smooth the frame's corner differently in the first picture. A leak shows in every pair.
  await expect(async () => {
    const plain = await picture();
    const sheet = await page.addStyleTag({ content });
    const styled = await picture();
    await sheet.evaluate((style) => style.remove());
    expect(styled.equals(plain)).toBe(true);
  }).toPass({ timeout: 30_000 });
  await page.addStyleTag({ content });

  const css = "ullage-planner { --ullage-accent: rgb(1, 2, 3) } ullage-planner::part(fleet) { display: none }";
  await page.addStyleTag({ content: css });
  await element(page).evaluate((planner) => planner.setAttribute("theme", "dark"));
  await expect(button(page, "Solve")).toHaveCSS("background-color", "rgb(1, 2, 3)");
  await expect(part(page, "map")).toHaveCSS("background-color", "rgb(25, 33, 43)");
  await expect(part(page, "fleet")).toHaveCSS("display", "none");
});

test("moving the element keeps its solve, and removing it leaves no worker", async ({ page, host }) => {
  await host(`${SCRIPT}${SMALL}<aside></aside>`);
  await startLongSolve(page, 2);
  // The second worker starts only after the first plan.
  await expect.poll(() => page.workers().length).toBe(2);
  const workers = page.workers();
  await element(page).evaluate((planner) => {
    document.querySelector("aside").append(planner);
    return new Promise((heard) => planner.addEventListener("ullage-progress", () => heard()));
  });
  expect(page.workers()).toEqual(workers);
  await element(page).evaluate((planner) => planner.remove());
  expect((await page.evaluate(() => window.outcome)).status).toBe("feasible");
  await expect.poll(() => page.workers()).toEqual([]);
});

test("properties set before the script loads are kept, and bad attributes are errors", async ({ page, host }) => {
  await host(`${PLANNER}<script>const { instance, plan } = ${work};
    Object.assign(document.querySelector("ullage-planner"), { instance, plan })</script>${SCRIPT}
    <ullage-planner src="gone.json"></ullage-planner>
    <ullage-planner src="fleet.json" method="serach" autosolve></ullage-planner>`);
  const [early, missing, misspelt] = await element(page).all();
  await expect(part(early, "summary")).toContainText(Math.round(fixture("stock-1.plan").cost).toLocaleString("en-GB"));
  await expect(title(early)).toHaveText(fixture("stock-1").name);
  await expect(missing.getByRole("alert")).toContainText("gone.json could not be fetched: the server answered 404");
  await expect(part(missing, "summary")).toHaveCount(0);
  await expect(misspelt.getByRole("alert")).toContainText('there is no method "serach". Did you mean "search"?');
});

test("view mode is read-only, and needs under 150 kB of script and no solver", async ({ page, site }) => {
  await page.goto(`${site.planner}?mode=view&src=../work.json`);
  await expect(part(page, "timeline")).toContainText(fixture("stock-1").ships[0].id);
  await expect(part(page, "button")).toHaveCount(0);
  const loaded = [...new Set(site.requests)].map((url) => url.replace("/some/path/ullage", "dist"));
  const scripts = loaded.filter((path) => path.endsWith(".js"));
  expect(scripts).toContain("dist/ullage.js");
  expect(scripts.reduce((bytes, path) => bytes + gzipSync(readFileSync(path)).length, 0)).toBeLessThanOrEqual(150_000);
  expect(loaded.filter((path) => /worker|wasm/.test(path))).toEqual([]);
});

test("each HTML example of the docs shows a plan", async ({ page, host }) => {
  for (const example of ["embedding", "api"].flatMap((name) => examplesIn(name, "html"))) {
    await host(example);
    const scope = example.includes("<iframe") ? page.frameLocator("iframe") : page;
    const planned = /autosolve|solve\(|mode="?view/.test(example);
    await expect(part(scope, "summary"), example).toContainText(planned ? /Valid plan|Optimal plan/ : "Not solved yet");
    if (example.includes("<output")) await expect(page.locator("output")).toContainText(/optimal: \d+/);
  }
});
