import { button, expect, expectAccessible, part, planOf, shareUrl, test } from "./support.ts";

test("solves a demand tree, switches between its scenarios, and shares the plan", async ({ page, site }) => {
  await page.goto(`${site.planner}?example=baltic-winter`);
  const tree = part(page, "scenarios");
  await expect(tree.getByRole("radio")).toHaveCount(3);
  await button(page, "Solve").click();
  await expect(tree).toContainText("No plan can avoid it", { timeout: 25_000 });
  const { status, cost, stats, scenarios } = await planOf(page);
  expect([status, stats.waitAndSeeProved]).toEqual(["optimal", true]);
  await expect(tree).toContainText(Math.round(cost - stats.waitAndSee).toLocaleString("en-GB"));

  const callsIn = (id) => scenarios.find((scenario) => scenario.id === id).ships.flatMap(({ calls }) => calls).length;
  const rows = part(page, "calls").locator("tbody tr");
  expect(callsIn("Frost")).toBeGreaterThan(callsIn("Stays mild"));
  await expect(rows).toHaveCount(callsIn("Stays mild"));
  await tree.getByRole("radio", { checked: true }).press("ArrowUp");
  await expect(tree).toContainText("The views show Frost, which has a chance of 12%");
  await expect(tree).toContainText("in other scenarios it");
  await expect(rows).toHaveCount(callsIn("Frost"));
  await expect(part(page, "timeline").locator("path.parting[d^='M']").first()).toBeVisible();
  await expect(part(page, "tanks").locator("path.fan")).toHaveCount(2);
  await expectAccessible(page, ".scenarios");

  const link = await shareUrl(page);
  await page.goto("about:blank");
  await page.goto(link);
  await expect(tree.getByRole("radio")).toHaveCount(3);
  const times = (plan) =>
    plan.map(({ ships }) => ships.map(({ calls }) => calls.map(({ node, depart }) => [node, depart])));
  expect(times((await planOf(page)).scenarios)).toEqual(times(scenarios));
  await expect(part(page, "summary")).toContainText(Math.round(cost).toLocaleString("en-GB"));
});
