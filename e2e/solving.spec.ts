import {
  button,
  element,
  expect,
  file,
  fixture,
  openFiles,
  part,
  planOf,
  SCRIPT,
  showInstance,
  solveToOptimum,
  startLongSolve,
  test,
  TINY,
  TINY_COST,
} from "./support.ts";

test("the opening example solves to a proven optimum, and every view shows it", async ({ page, site }) => {
  site.coastlines = true;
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

test("an example from the list gets a valid plan, which Stop keeps", async ({ page, site }) => {
  await showInstance(page, site);
  await button(page, "Examples").click();
  await page.getByRole("button", { name: "River depots" }).click();
  await expect(part(page, "map")).toContainText("Schematic");
  await expect(part(page, "map").locator(".harbour")).toHaveCount(5);
  await page.getByLabel("Method").selectOption("Search");
  await button(page, "Solve").click();
  await expect(part(page, "summary")).toContainText("Looking for a cheaper plan");
  await button(page, "Stop").click();
  await expect(part(page, "summary")).toContainText("Valid plan");
  await expect.poll(() => page.workers()).toEqual([]);
});

test("branch-and-price proves a reference optimum, and the page says why other cases have no plan", async ({
  page,
  site,
}) => {
  await showInstance(page, site, fixture("stock-1"));
  await page.getByLabel("Method").selectOption("Branch-and-price");
  await solveToOptimum(page);
  const { cost, method } = await planOf(page);
  expect(method).toBe("branch-and-price");
  expect(cost).toBeCloseTo(fixture("stock-1.plan").cost, 1);

  const solveInVain = async (files) => {
    await openFiles(page, files);
    await expect(part(page, "summary")).toContainText("Not solved yet");
    await button(page, "Solve").click();
    await expect(part(page, "summary")).toContainText("No plan exists");
  };
  await page.getByLabel("Method").selectOption("Automatic");
  await solveInVain("fixtures/infeasible-1.json");
  await expect(part(page, "why")).toContainText(/jet at Sal Rei runs dry.*on day 0.25.*soonest.*is day 0.43/);
  await expect(page.getByText("The plan below breaks the rules")).toBeVisible();

  // The ship needs two loads, and only solving again shows that.
  const small = {
    ...TINY,
    ports: [TINY.ports[0], { ...TINY.ports[1], maxCalls: 2 }],
    ships: [{ ...TINY.ships[0], capacity: 30 }],
  };
  await solveInVain(file("small.json", small));
  await expect(part(page, "why")).toContainText("There is a plan if ports take more calls");
  await expect.poll(() => page.workers()).toEqual([]);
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

  const stoppedAtOnce = await element(page).evaluate((planner) => {
    const solved = planner.solve({ timeLimit: 600 });
    planner.stop();
    return solved;
  });
  expect(stoppedAtOnce.status).toBe("unknown");
});

test("another instance ends the solve, and does not get its plan", async ({ page, site }) => {
  await showInstance(page, site);
  await startLongSolve(page);
  await element(page).evaluate((planner, instance) => (planner.instance = instance), fixture("stock-1"));
  expect((await page.evaluate(() => window.outcome)).status).toBe("feasible");
  expect(await planOf(page)).toBeUndefined();
  await expect.poll(() => page.workers()).toEqual([]);
});

test("a missing solver, a missing worker and a crash each give an error, and the next Solve works", async ({
  page,
  site,
}) => {
  await showInstance(page, site);
  for (const [files, message] of [
    [/\.wasm$/, "The solver could not be loaded"],
    [/worker-/, "did not load"],
  ]) {
    site.refuse = files;
    await button(page, "Solve").click();
    await expect(page.getByRole("alert")).toContainText(message);
  }
  site.refuse = undefined;
  await startLongSolve(page);
  await expect(page.getByRole("alert")).toHaveCount(0);

  await page
    .workers()
    .at(-1)
    .evaluate(() => void setTimeout(() => reportError(new Error("out of memory"))));
  await expect(page.getByRole("alert")).toContainText(/best plan is kept.*out of memory/s);
  await expect(part(page, "summary")).toContainText("Valid plan");
  await expect.poll(() => page.workers()).toEqual([]);
  const kept = await planOf(page);

  const next = await element(page).evaluate((planner) =>
    planner.solve({ method: "search", iterations: 200, start: planner.plan }),
  );
  expect(next.stats.iterations).toBeGreaterThan(0);
  await expect(page.getByRole("alert")).toHaveCount(0);
  expect((await planOf(page)).cost).toBeLessThanOrEqual(kept.cost);
});
