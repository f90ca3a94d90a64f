import {
  button,
  downloadFrom,
  expect,
  file,
  fixture,
  openFiles,
  part,
  planOf,
  shareUrl,
  showPlan,
  showInstance,
  solveToOptimum,
  test,
  title,
} from "./support.ts";

const NAME = fixture("stock-1").name;
const IDLE = { format: "ullage-plan/1", ships: [] };
const saved = (page) => expect(page.getByText(/^Saved (in this browser|as)/)).toBeVisible();
const names = (page) => page.getByRole("dialog").locator(".choice strong");

/** The stored entries, read as any version of Ullage would find them. */
const stored = (page, change) =>
  page.evaluate(async (change) => {
    const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const store = (await answer(indexedDB.open("ullage"))).transaction("library", "readwrite").objectStore("library");
    const entries = await answer(store.getAll());
    for (const entry of change ? entries : []) await answer(store.put({ ...entry, ...change }, entry.id));
    return entries;
  }, change);

test("a reload and a new tab come back with the instance and the plan", async ({ page, site, context }) => {
  await showInstance(page, site);
  await solveToOptimum(page);
  const plan = await planOf(page);
  await expect.poll(() => stored(page)).toMatchObject([{ format: "ullage-entry/1", plan }]);
  await page.reload();
  const tab = await context.newPage();
  await tab.goto(site.planner);
  for (const shown of [page, tab]) {
    await expect(part(shown, "summary")).toContainText(/Valid plan|Optimal plan/);
    expect(await planOf(shown)).toEqual(plan);
    await saved(shown);
  }
  expect(await stored(page)).toHaveLength(1);
});

test("a link, an example and another plan each leave the user's work as it was", async ({ page, site }) => {
  await showPlan(page, site, "stock-1");
  await saved(page);
  const [before] = await stored(page);
  await page.goto(await shareUrl(page));
  await expect(part(page, "summary")).toContainText("The sender claims");
  await openFiles(page, file("idle.plan.json", IDLE));
  await expect(part(page, "summary")).toContainText("breaks the rules");
  await expect(page).toHaveURL(site.planner);
  await button(page, "Examples").click();
  await page.getByRole("button", { name: "River depots" }).click();
  await expect(title(page)).toContainText("River depots");
  await expect.poll(() => stored(page)).toHaveLength(3);
  await page.reload();
  await expect(title(page)).toContainText("River depots");
  expect(await stored(page)).toContainEqual(before);
});

test("a second tab saves a copy rather than overwrite the first one's plan", async ({ page, site, context }) => {
  await showInstance(page, site);
  await saved(page);
  const tab = await context.newPage();
  await tab.goto(site.planner);
  await saved(tab);
  await solveToOptimum(page);
  const plan = await planOf(page);
  await expect.poll(() => stored(page)).toMatchObject([{ plan }]);
  await openFiles(tab, file("idle.plan.json", IDLE));
  await expect(tab.getByText("Another tab changed this work")).toBeVisible();
  expect((await stored(page)).map((entry) => entry.plan.method).sort()).toEqual(["auto", "manual"]);
  await page.reload();
  await expect.poll(() => planOf(page)).toEqual(plan);
});

test("the library renames, duplicates, deletes with undo, exports, imports and opens", async ({
  page,
  site,
  otherSite,
}) => {
  await showPlan(page, site, "stock-1");
  await saved(page);
  await button(page, "Library").click();
  await button(page, `Rename ${NAME}`).click();
  await page.getByLabel("New name").fill("Week 9");
  await page.keyboard.press("Enter");
  await button(page, "Duplicate Week 9").click();
  await expect(names(page)).toHaveText(["Week 9 (2)", "Week 9"]);
  await button(page, "Delete Week 9").click();
  await expect(names(page)).toHaveText(["Week 9 (2)"]);
  await button(page, "Undo").click();
  await expect(names(page)).toHaveText(["Week 9 (2)", "Week 9"]);
  const files = [await downloadFrom(page, "Export all"), await downloadFrom(page, "Export Week 9")];

  await page.goto(otherSite.planner);
  await button(page, "Library").click();
  const input = page.getByRole("dialog").locator("input[type=file]");
  await input.setInputFiles(
    file("bad.json", { format: "ullage-library/1", entries: [{ instance: fixture("stock-1") }, {}] }),
  );
  await expect(page.getByRole("alert")).toContainText("bad.json, entries[1]");
  await input.setInputFiles(files);
  await expect(names(page)).toHaveCount(3);
  await page.getByRole("button", { name: /^Week 9 \(2\)/ }).click();
  await expect(part(page, "summary")).toContainText("Valid plan");
  await expect(page.getByText("Saved as “Week 9 (2)”")).toBeVisible();
});

test("an entry of the first version opens, and one from a newer version is refused and left as it is", async ({
  page,
  site,
}) => {
  await showInstance(page, site);
  await saved(page);
  const [{ id }] = await stored(page);
  await stored(page, { ...fixture("kept/entry-1"), id });
  await page.reload();
  await expect(part(page, "summary")).toContainText("Optimal plan");
  await saved(page);

  await stored(page, { format: "ullage-entry/2" });
  const before = await stored(page);
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("saved by a newer version");
  expect(await stored(page)).toEqual(before);
});

test("where the storage is missing, silent or full, the planner works on and says so", async ({ site, context }) => {
  const faults = {
    "is not available": () => Object.defineProperty(window, "indexedDB", { value: undefined }),
    "does not answer": () => (IDBFactory.prototype.open = () => ({})),
    "is full": () =>
      (IDBObjectStore.prototype.put = () => {
        throw new DOMException("", "QuotaExceededError");
      }),
  };
  const endure = async ([state, fault]) => {
    const page = await context.newPage();
    await page.addInitScript(fault);
    await showInstance(page, site);
    await solveToOptimum(page);
    await expect(page.getByText(`Not saving. This browser's storage ${state}.`)).toBeVisible();
  };
  await Promise.all(Object.entries(faults).map(endure));
});
