import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { exported, folder } from "./mirplib.ts";
import {
  button,
  downloadFrom,
  element,
  expect,
  file,
  fixture,
  openFiles,
  part,
  planOf,
  showPlan,
  solveToOptimum,
  test,
  title,
} from "./support.ts";

/** Drops files or folders as the system does, so that the page gets real directory entries. */
async function drop(page, ...paths) {
  await expect(part(page, "summary")).toBeVisible();
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: paths.map((path) => resolve(path)), dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await browser.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
}

test("a dropped instance opens, and then a dropped plan for it", async ({ page, site }) => {
  await page.goto(site.planner);
  await drop(page, "fixtures/stock-1.json");
  await expect(title(page)).toHaveText(fixture("stock-1").name);
  await drop(page, "fixtures/stock-1.plan.json");
  await expect(part(page, "summary")).toContainText("The file claims that it is optimal");
});

test("a broken plan is drawn with its violations and its true cost", async ({ page, site }) => {
  await showPlan(page, site, "stock-11");
  const plan = fixture("stock-11.plan");
  plan.ships[1].calls.pop();
  await openFiles(page, file("short.plan.json", plan));
  await expect(part(page, "summary")).toContainText("This plan breaks the rules");
  await expect(page.getByLabel("Broken rules")).toContainText("diesel at Praia falls below its minimum on day 9.1");
  await expect(page.getByText("The plan states a cost of 17,274.17")).toBeVisible();
  await expect(part(page, "calls").locator("tbody tr")).toHaveCount(6);
});

test("bad input names its place and cause, and loses nothing", async ({ page, site }) => {
  await showPlan(page, site, "stock-11");
  const before = await planOf(page);
  const misspelt = fixture("stock-1");
  misspelt.ports[0].maxCals = 2;
  const oversize = test.info().outputPath("d.json");
  writeFileSync(oversize, Buffer.alloc(20_000_001));
  for (const [files, message] of [
    [file("a.json", misspelt), /a\.json, ports\[0\].*maxCals.*Did you mean "maxCalls"/],
    [file("b.json", '{"format":\n "ullage/1" "horizon": 3}'), /b\.json, line 2.*a comma is missing/],
    [file("c.json", ""), /c\.json: The file is empty/],
    [oversize, /d\.json.*the limit is 20 MB/],
    [file("e.json", { format: "ullage-work/2" }), /newer version/],
    [file("metadata.txt", folder["metadata.txt"]), /lacks loading_port_data\.txt/],
  ]) {
    await openFiles(page, files);
    await expect(page.getByRole("alert")).toContainText(message);
    expect(await planOf(page)).toEqual(before);
  }
});

test("a MIRPLib export solves at the horizon that the user picks, and its plan brings that back", async ({
  page,
  site,
}) => {
  await page.goto(site.planner);
  await openFiles(page, file("two-ports.json", exported));
  const horizon = page.getByLabel("Horizon, periods");
  await expect(horizon).toHaveValue("120");
  await horizon.fill("0");
  await horizon.press("Enter");
  await expect(page.getByRole("alert")).toContainText("horizon");
  await expect(horizon).toHaveValue("120");
  await horizon.fill("40");
  await solveToOptimum(page);
  await expect(part(page, "header")).toContainText("40 periods");
  await expect(part(page, "calls")).toContainText("Market");
  await button(page, "Share").click();
  const plan = await downloadFrom(page, "Plan only");
  await page.keyboard.press("Escape");

  await openFiles(page, file("two-ports.json", exported));
  await expect(horizon).toHaveValue("120");
  await openFiles(page, plan);
  await expect(part(page, "summary")).toContainText("Valid plan");
  await expect(horizon).toHaveValue("40");
});

test("a MIRPLib folder opens by choosing its files, and by dropping it", async ({ page, site }) => {
  const path = test.info().outputPath("two_ports");
  mkdirSync(path);
  const files = Object.entries({ ...folder, "notes.md": "Not part of it." }).map(([name, text]) => {
    writeFileSync(join(path, name), text);
    return join(path, name);
  });
  await page.goto(site.planner);
  await openFiles(page, files);
  await expect(part(page, "header")).toContainText("2 ports · 1 ship · 1 product · 120 periods");
  const chosen = await element(page).evaluate((planner) => planner.instance);
  await drop(page, path);
  await expect(title(page)).toHaveText("two_ports");
  expect(await element(page).evaluate((planner) => planner.instance)).toEqual({ ...chosen, name: "two_ports" });
});
