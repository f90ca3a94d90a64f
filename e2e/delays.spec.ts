import { button, expect, expectAccessible, part, showPlan, test } from "./support.ts";

test("the stress test shows each tank's risk and band, under assumptions that can be changed", async ({
  page,
  site,
}) => {
  await showPlan(page, site, "stock-11");
  const stress = part(page, "stress");
  const bands = part(page, "tanks").locator("path.band");
  await button(stress, "Run a stress test").press("Enter");
  await expect(stress).toContainText("1,000 scenarios.");
  await expect(bands).toHaveCount(await part(page, "tanks").locator("path.level").count());

  await stress.getByText("Change these assumptions").click();
  const storms = stress.getByRole("group", { name: "Storms" });
  await storms.getByLabel("Legs longer by").fill("900");
  await storms.getByLabel("Chance").fill("75");
  // A redraw while a figure is being typed must not undo it.
  await storms.evaluate((fields) => {
    let view = fields;
    while (!view.requestUpdate) view = view.parentElement;
    view.requestUpdate();
    return view.updateComplete;
  });
  await page.keyboard.press("Enter");
  await expect(stress.getByRole("status")).toContainText(/A tank runs short in (7[5-9]|[89]\d)[.\d]*%/);
  await stress.getByRole("status").getByRole("button").click();
  await expect(page.getByRole("slider")).not.toHaveValue("0");
  await expectAccessible(page, "ullage-delays");

  await button(stress, "Hide the stress test").click();
  await expect(bands).toHaveCount(0);
});

test("the example is solved for its delays, and the statistics are told", async ({ page, host }) => {
  await host(
    '<script type="module" src="ullage/ullage.js"></script><ullage-planner example="azores-winter"></ullage-planner>',
  );
  await expect(part(page, "summary")).toContainText("Not solved yet");
  await page.locator("ullage-planner").evaluate((planner) => planner.solve({ method: "l-shaped", iterations: 400 }));
  await expect(part(page, "outlook")).toContainText(
    /mean of 7,680 scenarios.*This plan\s*[\d,]+\sEUR ±.*of 10 samples of 12 scenarios/s,
  );
  await expect(part(page, "costs")).toContainText("Expected shortages");
});
