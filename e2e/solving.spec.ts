import {
  button,
  element,
  expect,
  fixture,
  openFiles,
  part,
  planOf,
  SCRIPT,
  solveToOptimum,
  startLongSolve,
  test,
  title,
  TINY,
  TINY_COST,
  solveBriefly,
} from "./support.ts";

test("the opening example solves to a proven optimum, and every view shows it", async ({ page, site }) => {
  await page.goto(site.planner);
  await expect(part(page, "summary")).toContainText("If no ship sails, gasoline at Mindelo is the first to run short");
  await solveToOptimum(page);
  const plan = await planOf(page);
  const calls = plan.ships.flatMap((ship) => ship.calls);
  await expect(part(page, "summary")).toContainText(`${Math.round(plan.cost).toLocaleString("en-GB")} EUR`);
  await expect(part(page, "calls").locator("tbody tr")).toHaveCount(calls.length);
  await expect(part(page, "timeline").getByRole("img")).toHaveCount(2);
  await expect(part(page, "tanks").getByRole("img")).toHaveCount(6);
  await expect(part(page, "cargo").getByRole("img")).toHaveCount(6);
  await expect(part(page, "map").locator(".land")).toHaveAttribute("d", /^M/);
  await expect.poll(() => page.workers()).toEqual([]);
});

for (const example of ["North Sea", "Cape Verde, 90 days", "River depots"])
  test(`the example ${example} gets a valid plan, which Stop keeps`, async ({ page, site }) => {
    await page.goto(site.planner);
    await button(page, "Examples").click();
    await page.getByRole("button", { name: example }).click();
    await expect(title(page)).toContainText(example);
    await page.getByLabel("Method").selectOption("Search");
    await button(page, "Solve").click();
    await expect(part(page, "summary")).toContainText("Looking for a cheaper plan");
    await button(page, "Stop").click();
    await expect(part(page, "summary")).toContainText("Valid plan");
    await expect.poll(() => page.workers()).toEqual([]);
  });

test("branch-and-price proves a reference optimum, and that another case has no plan", async ({ page, site }) => {
  await page.goto(`${site.planner}?method=branch-and-price`);
  await openFiles(page, "fixtures/stock-1.json");
  await expect(title(page)).toHaveText(fixture("stock-1").name);
  await solveToOptimum(page);
  const { cost, method } = await planOf(page);
  expect(method).toBe("branch-and-price");
  expect(cost).toBeCloseTo(fixture("stock-1.plan").cost, 1);

  await openFiles(page, "fixtures/infeasible-1.json");
  await expect(part(page, "summary")).toContainText("Not solved yet");
  await button(page, "Solve").click();
  await expect(part(page, "summary")).toContainText("No plan exists");
});

test("events reach the document in order, and a solve waits for src", async ({ page, site, host }) => {
  site.files["fleet.json"] = JSON.stringify(TINY);
  await host(`${SCRIPT}<div></div>`);
  const { events, plan } = await page.evaluate(async () => {
    const events = [];
    for (const name of ["load", "progress", "plan", "error"])
      document.addEventListener(`ullage-${name}`, () => events.at(-1) === name || events.push(name));
    const shadow = document.querySelector("div").attachShadow({ mode: "open" });
    shadow.innerHTML = '<ullage-planner src="fleet.json"></ullage-planner>';
    return { events, plan: await shadow.firstChild.solve() };
  });
  expect(events).toEqual(["load", "progress", "plan"]);
  expect(plan.cost).toBeCloseTo(TINY_COST);
});

test("stop() ends a solve that has not even begun", async ({ page, host }) => {
  await host(`${SCRIPT}<ullage-planner></ullage-planner>`);
  const plan = await element(page).evaluate((planner) => {
    const solved = planner.solve({ timeLimit: 600 });
    planner.stop();
    return solved;
  });
  expect(plan.status).toBe("unknown");
});

test("an unknown method is refused by name", async ({ page, host }) => {
  await host(`${SCRIPT}<ullage-planner method="serach" autosolve></ullage-planner>`);
  await expect(page.getByRole("alert")).toContainText('there is no method "serach". Did you mean "search"?');
});

test("another instance ends the solve, and does not get its plan", async ({ page, host }) => {
  await host(`${SCRIPT}<ullage-planner></ullage-planner>`);
  await startLongSolve(page);
  await element(page).evaluate((planner, instance) => (planner.instance = instance), fixture("stock-1"));
  expect((await page.evaluate(() => window.outcome)).status).toBe("feasible");
  expect(await planOf(page)).toBeUndefined();
  await expect.poll(() => page.workers()).toEqual([]);
});

for (const [what, files, message] of [
  ["worker", /worker-/, "did not load"],
  ["HiGHS", /\.wasm$/, "The solver could not be loaded"],
])
  test(`a missing ${what} gives an error, and the next Solve works`, async ({ page, site }) => {
    site.refuse = files;
    await page.goto(site.planner);
    await button(page, "Solve").click();
    await expect(page.getByRole("alert")).toContainText(message);
    site.refuse = undefined;
    await solveBriefly(page);
    await expect(page.getByRole("alert")).toHaveCount(0);
  });

test("a worker that crashes leaves the best plan, and the next Solve works", async ({ page, host }) => {
  await host(`${SCRIPT}<ullage-planner method="search" time-limit="2"></ullage-planner>`);
  await startLongSolve(page);
  await page.workers()[0].evaluate(() => void setTimeout(() => reportError(new Error("out of memory")), 100));
  await expect(page.getByRole("alert")).toContainText(/best plan is kept.*out of memory/s);
  await expect(part(page, "summary")).toContainText("Valid plan");
  await expect.poll(() => page.workers()).toEqual([]);
  const kept = await planOf(page);

  await button(page, "Solve").click();
  await expect(button(page, "Stop")).toBeVisible();
  await expect(part(page, "summary")).toContainText("Valid plan");
  await expect(page.getByRole("alert")).toHaveCount(0);
  expect((await planOf(page)).cost).toBeLessThanOrEqual(kept.cost);
});
