import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  button,
  downloadFrom,
  element,
  expect,
  expectAccessible,
  tab,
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

const editor = (page) => part(page, "editor");
const cell = (page, name) => editor(page).getByLabel(name, { exact: true });
const instanceOf = (page) => element(page).evaluate((planner) => planner.instance);
const table = (page, name) =>
  editor(page)
    .getByRole("button", { name: new RegExp(`^${name}`) })
    .click();

function paste(target, text) {
  return target.evaluate((input, data) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", data);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

/** Types as at a spreadsheet, with Tab between cells and Enter after a row. */
async function type(page, text) {
  for (const piece of text.split(/([\t\n])/).filter(Boolean))
    if (piece === "\t" || piece === "\n") await page.keyboard.press(piece === "\t" ? "Tab" : "Enter");
    else await page.keyboard.insertText(piece);
}

async function save(page, choice) {
  await button(page, "Save").click();
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: choice }).click();
  const path = test.info().outputPath((await download).suggestedFilename());
  await (await download).saveAs(path);
  return path;
}

test("a new user types and pastes a fleet, reloads halfway, and gets a plan", async ({ page, site }) => {
  await page.goto(site.planner);
  await button(page, "New").click();
  await expect(editor(page)).toContainText("Still to enter: products, ports, tanks and ships.");
  await page.getByLabel("Horizon (days)").fill("10");
  await button(page, "Next: Products").click();
  await type(page, "<img src=x>\n");
  await button(page, "Next: Ports").click();
  await type(page, "Quay\t\t\t100\nDepot\t\t\t100\n");
  await button(page, "Next: Tanks").click();
  await paste(
    cell(page, "Port, row 1"),
    "Role\tPort\tProduct\tStock\tRate\tMax\nSupply\tQUAY\t<img src=x>\ndemand\tDepot\t<img src=x>\t50\t10,0\t100\n",
  );
  await button(page, "Next: Ships").click();
  await type(page, "Wren\t10\t1,000\tQu");
  await expect(page.getByText("Saved in this browser")).toBeVisible();
  await page.reload();

  await expect(cell(page, "Start port, row 1")).toHaveAccessibleDescription('Start port: there is no port "Qu".');
  await cell(page, "Start port, row 1").fill("Quay");
  await type(page, "\t\t100\n");
  await button(page, "Show").click();
  await expect(cell(page, "Miles, row 1")).toBeFocused();
  await expect(cell(page, "Miles, row 1")).toHaveAccessibleDescription(/Quay to Depot is missing/);
  await expectAccessible(page, "ullage-editor");
  await type(page, "240\n");
  await expect(editor(page)).toContainText("ready to solve");
  await solveToOptimum(page);
  expect((await planOf(page)).cost).toBeCloseTo(1200);
  await expect(page.locator("img")).toHaveCount(0);
});

test("a rename carries into the plan, a mistake keeps the last valid data, and both are undone", async ({
  page,
  site,
}) => {
  await showPlan(page, site, "stock-11");
  const before = await instanceOf(page);
  await tab(page, "Data").click();
  await table(page, "Ports");
  await cell(page, "Port, row 1").fill("=1+1");
  await type(page, "\n");
  await expect.poll(async () => JSON.stringify(await planOf(page))).toContain('"port":"=1+1"');
  await cell(page, "Fee, row 1").fill("-3");
  await type(page, "\n");
  await expect(cell(page, "Fee, row 1")).toHaveAccessibleDescription("Fee must be 0 or more, but is -3.");
  await tab(page, "Plan").click();
  await expect(page.getByText("last valid data").first()).toBeVisible();
  expect(readFileSync(await save(page, "Schedule (.csv)"), "utf8")).toContain(`"'=1+1"`);

  await tab(page, "Data").click();
  await button(page, "Undo").click();
  await page.keyboard.press("Control+z");
  await expect(cell(page, "Port, row 1")).toHaveValue(before.ports[0].id);
  expect(await instanceOf(page)).toEqual(before);
  expect(await planOf(page)).toMatchObject({ ships: fixture("stock-11.plan").ships });

  // Other work does not do away with tables that have errors.
  await cell(page, "Fee, row 1").fill("dear");
  await button(page, "New").click();
  await expect(title(page)).toHaveText("Ullage");
  await button(page, "Bring them back").click();
  await table(page, "Ports");
  await expect(cell(page, "Fee, row 1")).toHaveValue("dear");
  expect(await instanceOf(page)).toEqual(before);
});

test("a workbook carries its plan, and one CSV table goes into the open instance", async ({ page, site }) => {
  await showPlan(page, site, "stock-11");
  const [instance, plan] = [await instanceOf(page), await planOf(page)];
  const workbook = await save(page, "Workbook (.xlsx)");
  await openFiles(page, file("settings.csv", "Name;Renamed\nHorizon;12,5"));
  await expect(title(page)).toHaveText("Renamed");
  await openFiles(page, file("tanks.csv", "port,product,role\nNowhere,diesel,supply"));
  await expect(page.getByRole("alert")).toContainText('tanks.csv, row 2, Port: there is no port "Nowhere"');
  expect(await instanceOf(page)).toEqual({ ...instance, name: "Renamed", horizon: 12.5 });
  await openFiles(page, workbook);
  await expect(title(page)).toHaveText(instance.name);
  expect([await instanceOf(page), await planOf(page)]).toEqual([instance, plan]);
});

const PLACES = {
  "from file://": ({ page }) => page.goto(pathToFileURL(resolve("dist/ullage-offline.html")).href),
  "from another origin, under a strict CSP": ({ host, site, otherSite }) => {
    const { origin } = new URL(otherSite.url);
    otherSite.headers["Access-Control-Allow-Origin"] = "*";
    site.headers["Content-Security-Policy"] = `default-src 'none'; script-src ${origin}; connect-src ${origin}`;
    return host(
      `<script type="module" src="${otherSite.url}ullage/ullage.js"></script><ullage-planner></ullage-planner>`,
    );
  },
};

for (const [place, go] of Object.entries(PLACES))
  test(`the template is saved and opened ${place}`, async ({ page, host, site, otherSite }) => {
    await go({ page, host, site, otherSite });
    await expect(part(page, "summary")).toBeVisible();
    await tab(page, "Data").click();
    await expect(editor(page)).toHaveCSS("display", "grid");
    await openFiles(page, await downloadFrom(page, "Excel template"));
    await expect(title(page)).toHaveText("My fleet");
  });
