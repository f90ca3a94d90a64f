import {
  expect,
  expectAccessible,
  fixture,
  part,
  planOf,
  shareUrl,
  showInstance,
  solveToOptimum,
  test,
  button,
} from "./support.ts";

test("solves the cargo example, shows its windows, limits and splits, and shares them", async ({
  page,
  site,
  otherSite,
}) => {
  await page.goto(`${site.planner}?example=atlantic-crude`);
  await expect(part(page, "orders").getByRole("img", { name: /^Order / })).toHaveCount(13);
  await solveToOptimum(page);
  const plan = await planOf(page);
  expect(plan.cost).toBeCloseTo(3292640.87, 0);

  await page.goto((await shareUrl(page)).replace(site.url, otherSite.url));
  await expect(part(page, "summary")).toContainText("3,292,641");
  expect((await planOf(page)).ships).toEqual(plan.ships);
  await expect(part(page, "orders").getByRole("img", { name: /^Order L1: .*Fulmar: 115,000/ })).toContainText("split");
  await expect(part(page, "cargo")).toContainText(/draft( at Corpus Christi)?: 135,000/);
  const supplies = part(page, "supplies");
  await expect(supplies.getByRole("rowheader", { name: /^L1/ })).toContainText("split, 2 ships");
  await expect(supplies.getByRole("row", { name: /D4 Rotterdam/ })).toContainText(/Skua.*100,000/s);
  await expectAccessible(page, ".orders", ".supplies");
});

test("says why an order cannot be met", async ({ page, site }) => {
  const instance = fixture("cargo-1");
  instance.ports.find(({ id }) => id === "Kiire").maxCargoIn = 50000;
  await showInstance(page, site, instance);
  await button(page, "Solve").click();
  await expect(page.getByText("A ship may enter Kiire with at most 50,000 t.")).toBeVisible();
});
