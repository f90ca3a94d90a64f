/**
 * The package as users get it: installed outside the checkout. From a git URL, npm builds it, packs it and installs that
 * tarball, so one install tries both ways.
 */
import { expect, test } from "@playwright/test";
import { execSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build, createServer, preview } from "vite";
import { examplesIn, TINY, TINY_COST, part, shareUrl, solveBriefly } from "./support.ts";

// Taken now, since starting Vite's server sets NODE_ENV for the whole process.
const env = { ...process.env, FORCE_COLOR: "0" };
const run = (command, cwd) => execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });

function gitUrl(folder) {
  const repository = join(folder, "repository");
  cpSync(".", repository, {
    recursive: true,
    filter: (path) => !/^(node_modules|dist|lib|build|test-results|\.git)$/.test(path),
  });
  run("git init && git add . && git -c user.name=Test -c user.email=test@example.com commit -m Test", repository);
  return `git+${pathToFileURL(repository)}`;
}

test.describe("the installed package", () => {
  let folder, app;

  test.beforeAll(() => {
    test.setTimeout(300_000);
    folder = mkdtempSync(join(tmpdir(), "ullage-"));
    app = join(folder, "app");
    mkdirSync(app);
    const files = {
      "package.json": '{ "private": true, "type": "module" }',
      "fleet.json": JSON.stringify(TINY),
      "index.html": '<!doctype html><script type="module" src="/main.ts"></script>',
      "main.ts": examplesIn("embedding", "ts")[0],
    };
    for (const [path, text] of Object.entries(files)) writeFileSync(join(app, path), text);
    run(`npm install --prefer-offline --no-audit --no-fund "${gitUrl(folder)}"`, app);
  });

  test.afterAll(() => rmSync(folder, { recursive: true }));

  test("a tarball of this build holds all that the git URL gave", () => {
    const installed = join(app, "node_modules/ullage");
    const packed = new Set(
      JSON.parse(run("npm pack --dry-run --json --ignore-scripts").replace(/^[^]*?^(?=\[$)/m, ""))[0].files.map(
        ({ path }) => path,
      ),
    );
    const paths = readdirSync(installed, { recursive: true }).filter((path) =>
      statSync(join(installed, path)).isFile(),
    );
    const differs = (path) => !packed.has(path) || !readFileSync(path).equals(readFileSync(join(installed, path)));
    expect(paths).toEqual(expect.arrayContaining(["dist/instance.schema.json", "dist/plan.schema.json"]));
    expect(paths.filter((path) => path !== "package.json" && differs(path))).toEqual([]);
  });

  test("the command solves a case", () => {
    const plan = JSON.parse(run("npx --no ullage solve fleet.json --workers 1 --json", app));
    expect(plan.cost).toBeCloseTo(TINY_COST);
  });

  test("the examples of docs/api.md print what they say", () => {
    const examples = examplesIn("api", "js");
    expect(examples).not.toEqual([]);
    for (const example of examples) {
      writeFileSync(join(app, "example.js"), example);
      const promised = [...example.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
      expect(run("node example.js", app).trim().split("\n")).toEqual(promised);
    }
  });

  test("it has types and a manifest", () => {
    writeFileSync(
      join(app, "typed.ts"),
      `import { parseInstance } from "ullage/core";
        document.createElement("ullage-planner").instance = parseInstance("");
        // @ts-expect-error
        document.createElement("ullage-planner").solve({ timeLimit: "long" });`,
    );
    const tsc = resolve("node_modules/typescript/bin/tsc");
    expect(
      run(
        `node "${tsc}" --noEmit --strict --skipDefaultLibCheck --module preserve --target es2023 main.ts typed.ts`,
        app,
      ),
    ).toBe("");
    const { modules } = JSON.parse(readFileSync(join(app, "node_modules/ullage/dist/custom-elements.json"), "utf8"));
    const planner = modules
      .flatMap((module) => module.declarations)
      .find(({ tagName }) => tagName === "ullage-planner");
    expect(planner.attributes.map((attribute) => attribute.name)).toEqual(
      expect.arrayContaining(["src", "time-limit"]),
    );
  });

  for (const [how, serve] of Object.entries({
    served: async (config) => (await createServer(config)).listen(),
    built: async (config) => build(config).then(() => preview(config)),
  }))
    test(`the element solves and shares in a ${how} Vite app`, async ({ page }) => {
      const server = await serve({ root: app, configFile: false, logLevel: "error" });
      try {
        await page.goto(server.resolvedUrls.local[0]);
        await solveBriefly(page);
        await expect(part(page, "map").locator(".land")).toHaveAttribute("d", /^M/);
        await page.goto(await shareUrl(page));
        await expect(part(page, "summary")).toContainText("Checked here");
      } finally {
        await server.close();
      }
    });
});
