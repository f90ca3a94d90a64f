import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import {
  button,
  downloadFrom,
  element,
  expect,
  openFiles,
  part,
  planOf,
  SCRIPT,
  showInstance,
  showPlan,
  solveToOptimum,
  test,
  workFile,
} from "./support.ts";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

async function copied(page, what) {
  await button(page, "Share").click();
  await button(page, `Copy ${what}`).click();
  await expect(page.getByText(`The ${what} is copied.`)).toBeVisible();
  return page.evaluate(() => navigator.clipboard.readText());
}

test("a link shows the very plan without solving, and optimality as the sender's claim", async ({
  page,
  site,
  otherSite,
}) => {
  await showInstance(page, site);
  await solveToOptimum(page);
  const plan = await planOf(page);
  const link = await copied(page, "link");
  expect(link.length).toBeLessThan(2000);

  // Another origin has another storage, as a receiver would.
  await page.goto(link.replace(site.url, otherSite.url));
  for (const step of [() => {}, () => page.reload()]) {
    await step();
    await expect(part(page, "summary")).toContainText("The sender claims that it is optimal");
    await expect(page.getByText("Saved in this browser")).toBeVisible();
    expect(await planOf(page)).toEqual(plan);
  }
  expect(otherSite.requests.filter((url) => /worker|wasm|plan=/.test(url))).toEqual([]);
});

test("a cut, altered or newer link says which, and shows nothing else", async ({ page, site }) => {
  const link = site.planner + readFileSync("fixtures/kept/link-1.txt", "utf8").trim();
  const swapped = link.slice(0, 500) + (link[500] === "A" ? "B" : "A") + link.slice(501);
  // Pasting a link over another changes only the fragment, and loads no page.
  for (const [bad, message] of [
    [link.slice(0, -40), "cut short"],
    [swapped, "altered"],
    [link.replace("#plan=1.", "#plan=2."), "newer version"],
  ]) {
    await page.goto(bad);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(part(page, "summary")).toHaveCount(0);
  }
  await page.goto(link);
  await expect(part(page, "summary")).toContainText("Valid plan");
});

test("a long link is flagged, and its files carry the same plan", async ({ page, site, context }) => {
  await showPlan(page, site, "north-sea-30d-1");
  const plan = await planOf(page);
  await button(page, "Share").click();
  await expect(page.getByText(/This link has [\d,]+ characters.*Send a file/)).toBeVisible();
  const json = await downloadFrom(page, "Instance and plan (JSON)");
  const html = await downloadFrom(page, "Web page (HTML)");

  await context.setOffline(true);
  await page.goto(pathToFileURL(html).href);
  await expect(part(page, "summary")).toContainText("Valid plan");
  expect(await planOf(page)).toEqual(plan);

  // The page can pass itself on in turn.
  await button(page, "Share").click();
  await expect(page.getByText("This link points to a file on this computer")).toBeVisible();
  const again = await downloadFrom(page, "Web page (HTML)");
  await page.goto("about:blank");
  await page.goto(pathToFileURL(again).href);
  await expect(part(page, "summary")).toContainText("Valid plan");
  expect(await planOf(page)).toEqual(plan);
  await element(page).evaluate((planner) => (planner.plan = undefined));
  await openFiles(page, json);
  await expect.poll(() => planOf(page)).toEqual(plan);
});

test("the embed snippet shows the plan, and an embedded planner links to the full page", async ({
  page,
  site,
  host,
}) => {
  site.files["work.json"] = workFile("stock-1");
  await host(`${SCRIPT}<ullage-planner src="work.json"></ullage-planner>`);
  await page.evaluate(() => (location.hash = "#reports"));
  const link = await copied(page, "link");
  const plan = await planOf(page);
  expect(page.url()).toBe(`${site.url}host.html#reports`);
  expect(link.startsWith(`${site.planner}#plan=1.`)).toBe(true);
  await page.keyboard.press("Escape");
  await host(await copied(page, "embed snippet"));
  await expect(part(page, "summary")).toContainText("Valid plan");
  await expect(part(page, "button")).toHaveCount(0);
  expect(await planOf(page)).toEqual(plan);
});
