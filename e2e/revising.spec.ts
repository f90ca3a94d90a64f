import {
  button,
  element,
  expect,
  expectAccessible,
  fixture,
  part,
  planOf,
  showInstance,
  solveToOptimum,
  tab,
  test,
  TINY,
  title,
} from "./support.ts";

const ROOMY = { ...TINY, ports: TINY.ports.map((port) => ({ ...port, maxCalls: 2 })) };

async function enter(page, label, value) {
  await page.getByLabel(label).first().fill(String(value));
  await page.keyboard.press("Enter");
}

test("a plan is made by hand, locked, solved, compared and rolled forward", async ({ page, site }) => {
  await showInstance(page, site, ROOMY);
  await tab(page, "Adjust").click();
  const adjust = part(page, "adjust");
  await button(page, "Add").click();
  await page.getByLabel("New call at").selectOption("Depot");
  await button(page, "Add after").click();
  await expect(adjust).toContainText(/Keeps every rule\s*1,200/);

  await enter(page, "Discharge oil", 20);
  await expect(adjust).toContainText("oil at Depot falls below its minimum on day 7");
  await expect(part(page, "summary")).toContainText("This plan breaks the rules");
  await button(page, "Undo").click();
  await expect(adjust).toContainText("Keeps every rule");
  await button(page, "Redo").click();

  // With the small delivery locked, the solver has to add a second.
  await enter(page, "Lock everything before day", 2);
  await expect(page.getByLabel("Discharge oil")).toBeDisabled();
  await element(page).evaluate((planner) =>
    planner.addEventListener("ullage-progress", ({ detail }) => detail.cost < 1301 && planner.stop()),
  );
  await button(page, "Solve the rest").click();
  await expect(part(page, "summary")).toContainText(/Valid plan.*1,300/s);
  const [, first, second] = (await planOf(page)).ships[0].calls;
  expect(first).toMatchObject({ port: "Depot", start: 1, operations: [{ quantity: 20 }] });
  expect(second.start).toBeGreaterThanOrEqual(2);

  await tab(page, "Compare").click();
  const row = (name) => part(page, "comparison").getByRole("row", { name });
  await expect(row("Total cost")).toContainText(/1,200\s*1,300\s*\+100/);
  await expect(row("Lowest cover")).toContainText("-3");
  await button(page, "Show less time").click();
  for (const half of await part(page, "timeline").all())
    await expect(half.locator(".axis text").last()).toHaveText("5");

  await tab(page, "Adjust").click();
  await enter(page, "Roll to day", 2);
  await expect(title(page)).toHaveText("One delivery, from day 2");
  const { horizon, ports, ships } = await element(page).evaluate((planner) => planner.instance);
  expect([horizon, ports[1].tanks[0].stock, ships[0].start.port, ships[0].load[0].quantity]).toEqual([
    8,
    50,
    "Depot",
    80,
  ]);
  await expect(part(page, "summary")).toContainText(/Stale plan.*It keeps every rule/s);
});

test("a dry ending is flagged, and closing minimums make the plan stale, also after a reload", async ({
  page,
  site,
}) => {
  await showInstance(page, site);
  const calls = ["Quay", "Depot"].map((port, start) => ({
    port,
    start,
    operations: [{ product: "oil", quantity: 50 }],
  }));
  const ships = [{ id: "Wren", calls }];
  await element(page).evaluate(
    (planner, ships) => (planner.plan = { format: "ullage-plan/1", status: "optimal", bound: 1200, ships }),
    ships,
  );
  await expect(page.getByText("Nearly dry at the end")).toBeVisible();
  await enter(page, "Days of cover", 2);
  await expect(page.getByText("oil at Depot ends 20 short of its closing minimum")).toBeVisible();
  await expect(page.getByText("Saved in this browser")).toBeVisible();
  await page.reload();
  await expect(part(page, "summary")).toContainText("Stale plan that breaks the rules");
  expect(await planOf(page)).toMatchObject({ status: "unknown", ships });
  expect((await planOf(page)).bound).toBeUndefined();
  await solveToOptimum(page);
  await expect(page.getByText("Nearly dry at the end")).toHaveCount(0);

  calls[1].operations[0].quantity = 30;
  await element(page).evaluate(
    (planner, ships) => (planner.plan = { format: "ullage-plan/1", nearest: { ships } }),
    ships,
  );
  await expect(page.getByText("The plan below breaks the rules")).toBeVisible();
  await expect(page.getByLabel("Broken rules")).toContainText(
    "oil at Depot falls below its minimum on day 8, by up to 20",
  );
  await expect(part(page, "calls").locator("tbody tr")).toHaveCount(2);
  await expectAccessible(page, ".why", ".message");

  await element(page).evaluate((planner, instance) => (planner.instance = instance), fixture("tree-1"));
  await tab(page, "Adjust").click();
  await expect(page.getByText("It cannot be edited, locked or rolled forward here")).toBeVisible();
});
