import { readFileSync } from "node:fs";
import {
  button,
  downloadFrom,
  element,
  expect,
  expectAccessible,
  fixture,
  part,
  showPlan,
  tab,
  test,
  title,
  TINY,
} from "./support.ts";

test("one cursor moves the ships and links all the views, by pointer and by keyboard", async ({ page, site }) => {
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

  const slider = page.getByRole("slider");
  await button(page, "Play").press("Enter");
  await expect(slider).not.toHaveValue(String(8 * 24));
  await page.keyboard.press("Enter");
  await expect(button(page, "Play")).toBeFocused();
  await slider.press("End");
  await button(page, "Show less time").press("Enter");
  await expect(part(page, "timeline").locator(".axis text").first()).toHaveText("5");
  await slider.press("Home");
  await expect(part(page, "timeline").locator(".axis text").first()).toHaveText("0");
  await plot.hover({ position: { x: 1, y: 20 } });
  await page.mouse.wheel(2000, 0);
  await expect(slider).toHaveValue(String(5 * 24));
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await expect(part(page, "timeline").locator(".axis text").last()).toHaveText("8.5");
  await part(page, "fleet").getByRole("button", { name: "Bruma" }).press("Space");
  await expect(part(page, "calls").locator("tbody tr")).toHaveCount(3);

  await expect(part(page, "map")).toContainText("50 nm");
  await button(page, "Zoom in on the map").click();
  await expect(part(page, "map")).toContainText("20 nm");
});

test("names stay text in the views, their tables and their pictures, and paper has every call", async ({
  page,
  site,
}) => {
  const name = "<img src=x></script>";
  const renamed = (data) =>
    JSON.parse(JSON.stringify(data).replace(/Rotterdam|Eider|kerosene|North Sea/g, `$& ${name}`));
  const [instance, plan] = ["", ".plan"].map((ending) => renamed(fixture(`north-sea-30d-1${ending}`)));
  await page.goto(`${site.planner}?example=river-depots`);
  await element(page).evaluate((planner, work) => planner.open(work), { instance, plan });
  await expect(title(page)).toContainText(name);
  const calls = part(page, "calls").locator("tbody tr");
  await expect(calls).toHaveCount(25);
  await expect(part(page, "calls")).toContainText(`Rotterdam ${name}`);

  const timeline = part(page, "timeline");
  await expect(timeline.locator(".sailing").last()).toHaveAttribute("d", /^M/);
  const svg = readFileSync(await downloadFrom(page, "SVG", timeline), "utf8");
  const drawn = await page.evaluate((source) => {
    const picture = new DOMParser().parseFromString(source, "image/svg+xml");
    return { words: picture.documentElement.textContent, faults: picture.querySelectorAll("parsererror, img").length };
  }, svg);
  expect(drawn).toEqual({ words: expect.stringContaining(`Eider ${name}`), faults: 0 });
  const png = readFileSync(await downloadFrom(page, "PNG", timeline));
  expect(png.readUInt32BE(16)).toBe(Math.ceil(2 * (await timeline.boundingBox()).width));

  await button(part(page, "tanks"), "Table").click();
  await expect(part(page, "tanks").locator("tbody tr").first()).toContainText(
    /gas oil at Rotterdam.*day 0.00.*9,900.t/s,
  );
  await button(part(page, "map"), "Table").click();
  await expect(part(page, "map").getByRole("row", { name: /^Rotterdam/ })).toContainText("Immingham, 203");
  await expect(page.locator("img")).toHaveCount(0);
  await expectAccessible(page, ".map", ".tanks .chart-foot");

  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(calls).toHaveCount(34);
  await expect(button(page, "Solve")).toBeHidden();
});

test("the timeline shades closed hours and marks overtime, and routes keep to the sea", async ({ page, site }) => {
  await showPlan(page, site, "daily-1");
  const timeline = part(page, "timeline");
  // Mindelo is closed for the six nights, and the morning of the first day.
  await expect(timeline.getByRole("img", { name: /^Mindelo is open/ }).locator(".closed")).toHaveAttribute(
    "d",
    /^(M[^M]+){7}$/,
  );
  await expect(timeline.getByRole("img", { name: "Timeline of Bruma" }).locator(".overtime")).toHaveAttribute(
    "d",
    /^M[^M]+$/,
  );

  const sail = (from, to) => {
    const ports = TINY.ports.map((port, i) => ({ ...port, ...[from, to][i] }));
    const calls = ["Quay", "Depot"].map((port, i) => ({
      port,
      start: 40 * i,
      operations: [{ product: "oil", quantity: 50 }],
    }));
    const work = {
      instance: { ...TINY, horizon: 50, ports, distances: [] },
      plan: { format: "ullage-plan/1", ships: [{ id: "Wren", calls }] },
    };
    return element(page).evaluate((planner, work) => planner.open(work), work);
  };
  const route = part(page, "map").locator(".route:not(.current)");
  await sail({ lat: 51.95, lon: 4.05 }, { lat: 1.26, lon: 103.84 });
  await expect(part(page, "summary")).toContainText(/Sailed\s*8,3\d\d.nm/);
  await expect(route).toHaveAttribute("d", /^M[^LM]+(L[^LM]+){20,}$/);
  await sail({ lat: -18.13, lon: 178.42 }, { lat: -13.83, lon: -171.76 });
  await expect(part(page, "summary")).toContainText(/Sailed\s*6\d\d.nm/);
  await expect(route).toHaveAttribute("d", /^M[^LM]+(L[^LM]+){1,19}$/);
  expect((await route.boundingBox()).width).toBeLessThan((await part(page, "map").boundingBox()).width);
});

test("light and wide, then dark and narrow: nothing overflows, and axe finds no violation", async ({ page, site }) => {
  await showPlan(page, site, "stock-1");
  await expect(part(page, "calls")).toContainText("Starts");
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 360, height: 800 });
  const expectFit = () =>
    expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  await expectFit();
  await expectAccessible(page);
  for (const name of ["Examples", "Library", "Save", "Share"]) {
    await button(page, name).click();
    await expect(page.getByRole("dialog")).toBeVisible();
    await expectAccessible(page, name === "Library" ? "ullage-library" : "dialog");
    await page.keyboard.press("Escape");
    await expect(button(page, name)).toBeFocused();
  }
  await tab(page, "Plan").press("ArrowRight");
  await button(page, "Move down").click();
  await expectFit();
  await expectAccessible(page, "ullage-adjust");
  await tab(page, "Adjust").press("ArrowRight");
  await expect(part(page, "comparison")).toContainText("Plan before");
  await expectFit();
  await expectAccessible(page, ".comparison");
});
