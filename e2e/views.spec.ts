import AxeBuilder from "@axe-core/playwright";
import { button, expect, file, fixture, openFiles, part, showPlan, test, title } from "./support.ts";

test("one cursor moves the ships and links all the views", async ({ page, site }) => {
  await showPlan(page, site, "stock-11");
  const marker = part(page, "map").locator(".marker").first();
  const before = await marker.getAttribute("transform");
  await button(part(page, "calls"), "2.66").click();
  await expect(part(page, "clock")).toContainText("day 2.66");
  await expect(part(page, "fleet")).toContainText("Discharging at Sal Rei");
  await expect(part(page, "calls").locator("[aria-current=time]")).toContainText("Sal Rei");
  // 530 t less 49 t a day, as the call begins.
  await expect(part(page, "tanks").locator(".value").nth(8)).toHaveText("400 t");
  await expect(part(page, "cargo").locator(".value").first()).toHaveText("346 t");
  await expect(marker).not.toHaveAttribute("transform", before);

  const plot = part(page, "timeline").locator(".plot").first();
  await plot.click({ position: { x: 0.8 * (await plot.boundingBox()).width, y: 20 } });
  await expect(page.getByRole("slider")).toHaveValue(String(8 * 24));
  await expect(page.locator(".tip")).toContainText("Finished at Praia");
});

test("the keyboard plays, moves the cursor, zooms and follows a ship", async ({ page, site }) => {
  await showPlan(page, site, "stock-11");
  const slider = page.getByRole("slider");
  await button(page, "Play").press("Enter");
  await expect(slider).not.toHaveValue("0");
  await page.keyboard.press("Enter");
  await expect(button(page, "Play")).toBeFocused();
  await slider.press("End");
  await button(page, "Show less time").press("Enter");
  await expect(part(page, "timeline").locator(".axis text").first()).toHaveText("5");
  await slider.press("Home");
  await expect(part(page, "timeline").locator(".axis text").first()).toHaveText("0");
  await part(page, "fleet").getByRole("button", { name: "Bruma" }).press("Space");
  await expect(part(page, "calls").locator("tbody tr")).toHaveCount(3);
});

test("the map zooms, and draws a schematic where there are no coordinates", async ({ page, site }) => {
  await page.goto(site.planner);
  await expect(part(page, "map")).toContainText("50 nm");
  await button(page, "Zoom in on the map").click();
  await expect(part(page, "map")).toContainText("20 nm");
  await page.goto(`${site.planner}?example=river-depots`);
  await expect(part(page, "map")).toContainText("Schematic");
  await expect(part(page, "map").locator(".harbour")).toHaveCount(5);
});

test("names stay text", async ({ page, site }) => {
  const name = "<img src=x></script>";
  const renamed = (data) => JSON.stringify(data).replace(/Praia|Alisio|diesel|Cape Verde/g, `$& ${name}`);
  await page.goto(site.planner);
  await openFiles(
    page,
    ["stock-11", "stock-11.plan"].map((stem) => file(`${stem}.json`, renamed(fixture(stem)))),
  );
  await expect(title(page)).toContainText(name);
  await expect(part(page, "calls")).toContainText(`Praia ${name}`);
  await expect(page.locator("img")).toHaveCount(0);
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
])
  test(`${colorScheme} at ${width} px: nothing overflows, and axe finds no violation`, async ({ page, site }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await showPlan(page, site, "stock-11");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    for (const name of ["Examples", "Library", "Share"]) {
      await button(page, name).click();
      expect((await new AxeBuilder({ page }).include("main").analyze()).violations).toEqual([]);
      await page.keyboard.press("Escape");
      await expect(button(page, name)).toBeFocused();
    }
  });
