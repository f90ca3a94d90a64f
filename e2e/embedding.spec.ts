import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import {
  button,
  element,
  examplesIn,
  expect,
  fixture,
  part,
  SCRIPT,
  solveBriefly,
  startLongSolve,
  test,
  title,
  TINY,
} from "./support.ts";

const PLANNER = "<ullage-planner></ullage-planner>";
const work = JSON.stringify({ format: "ullage-work/1", instance: fixture("stock-11"), plan: fixture("stock-11.plan") });

test("a static host at a sub-path, which serves .wasm as octet-stream", async ({ page, host }) => {
  await host(SCRIPT + PLANNER);
  const wasm = page.waitForResponse(/\.wasm$/);
  await solveBriefly(page);
  expect((await wasm).headers()["content-type"]).toBe("application/octet-stream");
});

test("the script on another origin", async ({ page, site, otherSite, host }) => {
  otherSite.headers["Access-Control-Allow-Origin"] = "*";
  await host(`<script type="module" src="${otherSite.url}ullage/ullage.js"></script>${PLANNER}`);
  await solveBriefly(page);
  expect(site.requests.filter((url) => url.includes("ullage"))).toEqual([]);
});

test("a strict content security policy, for the element and for the full page", async ({ page, site, host }) => {
  site.headers["Content-Security-Policy"] = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
  const refused = [];
  page.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && refused.push(message.text()));
  for (const open of [() => host(SCRIPT + PLANNER), () => page.goto(site.planner)]) {
    await open();
    await solveBriefly(page);
    await expect(part(page, "summary")).toHaveCSS("display", "flex");
  }
  expect(refused).toEqual([]);
});

test("an iframe in a host that allows no scripts", async ({ page, site, otherSite, host }) => {
  site.headers["Content-Security-Policy"] = "script-src 'none'";
  await host(`<iframe src="${otherSite.planner}" width="1100" height="650"></iframe>`);
  await solveBriefly(page.frameLocator("iframe"));
});

test("the offline page from file://", async ({ page, context }) => {
  const requests = [];
  page.on("request", (request) => /^(data|blob):/.test(request.url()) || requests.push(request.url()));
  await context.setOffline(true);
  const url = pathToFileURL("dist/ullage-offline.html").href;
  await page.goto(url);
  await solveBriefly(page);
  await expect(part(page, "map").locator(".land")).toHaveAttribute("d", /^M/);
  expect(requests).toEqual([url]);
});

test("two planners on one page, with the script included twice", async ({ page, site, host }) => {
  site.files["fleet.json"] = JSON.stringify(TINY);
  await host(
    `${SCRIPT}${SCRIPT.replace(".js", ".js?again")}${PLANNER}<ullage-planner src="fleet.json"></ullage-planner>`,
  );
  const plans = await element(page).evaluateAll((planners) =>
    Promise.all(planners.map((one) => one.solve({ workers: 1, onProgress: ({ improved }) => improved && one.stop() }))),
  );
  expect(plans.map(({ ships }) => ships[0].id)).toEqual(["Morabeza", "Wren"]);
});

test("a host's aggressive CSS changes not one pixel", async ({ page, site, host }) => {
  site.files["work.json"] = work;
  const picture = async (css) => {
    await host(`${SCRIPT}<style>body { margin: 0 } ${css}</style><ullage-planner src="work.json"></ullage-planner>`);
    await expect(part(page, "map").locator(".land")).toHaveAttribute("d", /^M/);
    return part(page, "frame").screenshot({ style: "html { background: white }" });
  };
  const plain = await picture("");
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
  const styled = await picture(
    `* { ${rules.join(" !important;")} !important } div, button, svg, table { display: none !important }`,
  );
  expect(styled.equals(plain)).toBe(true);
});

test("custom properties, parts and the theme attribute style it", async ({ page, host }) => {
  const css = "ullage-planner { --ullage-accent: rgb(1, 2, 3) } ullage-planner::part(fleet) { display: none }";
  await host(`${SCRIPT}<style>${css}</style><ullage-planner theme="dark"></ullage-planner>`);
  await expect(button(page, "Solve")).toHaveCSS("background-color", "rgb(1, 2, 3)");
  await expect(part(page, "map")).toHaveCSS("background-color", "rgb(25, 33, 43)");
  await expect(part(page, "fleet")).toHaveCSS("display", "none");
});

test("moving the element keeps its solve, and removing it leaves no worker", async ({ page, host }) => {
  await host(`${SCRIPT}${PLANNER}<aside></aside>`);
  await startLongSolve(page);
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

test("properties that are set before the script loads are kept", async ({ page, host }) => {
  await host(`${PLANNER}<script>const { instance, plan } = ${work};
    Object.assign(document.querySelector("ullage-planner"), { instance, plan })</script>${SCRIPT}`);
  await expect(part(page, "summary")).toContainText("17,274");
  await expect(title(page)).toHaveText(fixture("stock-11").name);
});

test("a missing src is an error, and nothing else is shown in its place", async ({ page, host }) => {
  await host(`${SCRIPT}<ullage-planner src="gone.json"></ullage-planner>`);
  await expect(page.getByRole("alert")).toContainText("gone.json could not be fetched: the server answered 404");
  await expect(part(page, "summary")).toHaveCount(0);
});

test("view mode is read-only, and needs under 150 kB of script and no solver", async ({ page, site, host }) => {
  site.files["work.json"] = work;
  await host(`${SCRIPT}<ullage-planner mode="view" src="work.json"></ullage-planner>`);
  await expect(part(page, "timeline")).toContainText("Alisio");
  await expect(part(page, "button")).toHaveCount(0);
  await page.goto(`${site.planner}?mode=view&src=../work.json`);
  await expect(part(page, "timeline")).toContainText("Alisio");
  const loaded = [...new Set(site.requests)].map((url) => url.replace("/some/path/ullage", "dist"));
  const scripts = loaded.filter((path) => path.endsWith(".js"));
  expect(scripts).toContain("dist/ullage.js");
  expect(scripts.reduce((bytes, path) => bytes + gzipSync(readFileSync(path)).length, 0)).toBeLessThanOrEqual(150_000);
  expect(loaded.filter((path) => /worker|wasm/.test(path))).toEqual([]);
});

for (const name of ["embedding", "api"])
  examplesIn(name, "html").forEach((example, i) =>
    test(`HTML example ${i + 1} of docs/${name}.md shows a plan`, async ({ page, site, host }) => {
      Object.assign(site.files, { "fleet.json": JSON.stringify(TINY), "week.ullage.json": work });
      await host(example);
      const scope = example.includes("<iframe") ? page.frameLocator("iframe") : page;
      if (!/autosolve|solve\(|mode="?view/.test(example)) await button(scope, "Solve").click();
      await expect(part(scope, "summary")).toContainText(/Valid plan|Optimal plan/);
      if (example.includes("<output")) await expect(page.locator("output")).toContainText(/optimal: \d+/);
    }),
  );
