import { pathToFileURL } from "node:url";
import {
  button,
  downloadFrom,
  expect,
  openFiles,
  part,
  planOf,
  SCRIPT,
  shareUrl,
  showPlan,
  solveToOptimum,
  test,
  title,
  TINY,
  file,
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
  await page.goto(site.planner);
  await openFiles(page, file("tiny.json", TINY));
  await expect(title(page)).toHaveText(TINY.name);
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
  await showPlan(page, site, "stock-11");
  const link = await shareUrl(page);
  const swapped = link.slice(0, 500) + (link[500] === "A" ? "B" : "A") + link.slice(501);
  for (const [bad, message] of [
    [link.slice(0, -40), "cut short"],
    [swapped, "altered"],
    [link.replace("#plan=1.", "#plan=2."), "newer version"],
  ]) {
    await page.goto("about:blank");
    await page.goto(bad);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(part(page, "summary")).toHaveCount(0);
  }
  // Pasting a whole link over the bad one changes only the fragment, and loads no page.
  await page.goto(link);
  await expect(part(page, "summary")).toContainText("17,274");
});

test("a long link is flagged, and its files carry the same plan", async ({ page, site, context }) => {
  await showPlan(page, site, "north-sea-30d-1");
  const plan = await planOf(page);
  await button(page, "Share").click();
  await expect(page.getByText(/This link has [\d,]+ characters.*Send a file/)).toBeVisible();
  const json = await downloadFrom(page, "Instance and plan (JSON)");
  let html = await downloadFrom(page, "Web page (HTML)");

  await context.setOffline(true);
  // The page can pass itself on in turn.
  for (let generation = 0; generation < 2; generation++) {
    await page.goto("about:blank");
    await page.goto(pathToFileURL(html).href);
    await expect(part(page, "summary")).toContainText("Valid plan");
    expect(await planOf(page)).toEqual(plan);
    await button(page, "Share").click();
    await expect(page.getByText("This link points to a file on this computer")).toBeVisible();
    html = await downloadFrom(page, "Web page (HTML)");
  }
  await page.goto(pathToFileURL("dist/ullage-offline.html").href);
  await openFiles(page, json);
  await expect.poll(() => planOf(page)).toEqual(plan);
});

test("an embedded planner leaves the host's hash alone, and links to the full page", async ({ page, site, host }) => {
  await host(`${SCRIPT}<ullage-planner example="north-sea"></ullage-planner>`);
  await page.evaluate(() => (location.hash = "#reports"));
  const link = await copied(page, "link");
  expect(page.url()).toBe(`${site.url}host.html#reports`);
  expect(link.startsWith(`${site.planner}#plan=1.`)).toBe(true);
  await page.goto(link);
  await expect(title(page)).toContainText("North Sea");
});

test("the embed snippet shows the plan in another page", async ({ page, site, host }) => {
  await showPlan(page, site, "stock-11");
  const plan = await planOf(page);
  await host(await copied(page, "embed snippet"));
  await expect(part(page, "summary")).toContainText("17,274");
  expect(await planOf(page)).toEqual(plan);
});
