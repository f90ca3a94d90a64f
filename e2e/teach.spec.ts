import { pathToFileURL } from "node:url";
import {
  button,
  element,
  expect,
  expectAccessible,
  part,
  SCRIPT,
  showInstance,
  tab,
  test,
  TINY,
  title,
} from "./support.ts";

const say = (page) => part(page, "narration").getByRole("status");
const expectStep = (page, step) => expect(part(page, "narration")).toContainText(`Step ${step} of`);

test("every lesson steps by keyboard, under a strict policy", async ({ page, site }) => {
  site.headers["Content-Security-Policy"] = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
  const refused = [];
  page.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && refused.push(message.text()));
  await page.goto(site.planner);
  expect(site.requests.join()).not.toContain("teach-");
  await button(page, "Lessons").click();
  await expectStep(page, 1);
  await button(page, "Add").click();
  await expect(say(page)).toContainText("Your plan has 1 call and costs 100");
  const scenes = ["solver", "offers", "network", "search-tree", "relaxations", "contender"];
  for (const [lesson, scene] of scenes.entries()) {
    await page.getByRole("group", { name: "Lessons" }).getByRole("button").nth(lesson).click();
    await expectStep(page, 1);
    const first = await say(page).textContent();
    await page.keyboard.press("ArrowRight");
    await expectStep(page, 2);
    await expect(part(page, scene).first()).toBeVisible();
    if (scene === "offers") await expectAccessible(page);
    await page.keyboard.press("r");
    await expect(say(page)).toHaveText(first);
  }
  await page.clock.install();
  await page.keyboard.press("p");
  await expectStep(page, 2);
  await page.clock.fastForward(10_000);
  await expectStep(page, 3);
  await button(page, "Pause").click();
  await button(page, "Planner").click();
  await expect(title(page)).toContainText("Cape Verde");
  expect(page.url()).toBe(site.planner);
  expect(refused).toEqual([]);
});

test("a link opens at its step with its instance, on another origin, and leaves the host's hash", async ({
  page,
  site,
  otherSite,
  host,
}) => {
  await showInstance(page, site);
  await button(page, "Lessons").click();
  await expectStep(page, 1);
  await button(page, "Step").click();
  await button(page, "Copy link").click();
  const link = await page.getByLabel("Link to this step").inputValue();
  expect(link).toContain("#lesson=1.beat.2&plan=1.");
  const sentence = await say(page).textContent();
  expect(sentence).toContain(TINY.ships[0].id);

  otherSite.headers["Access-Control-Allow-Origin"] = "*";
  const script = SCRIPT.replace("ullage/", `${otherSite.url}ullage/`);
  await host(`${script}<ullage-planner mode="teach" lesson="${link}"></ullage-planner>`);
  await page.evaluate(() => (location.hash = "chapter"));
  await expect(say(page)).toHaveText(sentence);
  await button(page, "Step").click();
  await expectStep(page, 3);
  expect(new URL(page.url()).hash).toBe("#chapter");

  await button(page, "Planner").press("Enter");
  await expect(tab(page, "Plan")).toBeFocused();
  await button(page, "Lessons").press("Enter");
  await expect(button(page, "Step")).toBeFocused();

  await element(page).evaluate((planner, instance) => (planner.instance = instance), { ...TINY, horizon: 40 });
  await expect(say(page)).toContainText("too large for a lesson: it has 40 days");
  await button(page, "Use the lesson's own example").click();
  await expect(say(page)).toContainText("diesel at Palma");
});

test("the offline page opens a link at its step, and keeps the step in its address", async ({ page, context }) => {
  await context.setOffline(true);
  await page.goto(`${pathToFileURL("dist/ullage-offline.html").href}#lesson=1.branching.5.two-ships`);
  await expectStep(page, 5);
  await page.keyboard.press("PageDown");
  await expect(page).toHaveURL(/#lesson=1\.branching\.6\.two-ships$/);
  await button(page, "Edit data").click();
  await expect(title(page)).toContainText("Two ships");
  await expect(part(page, "editor")).toBeVisible();
});
