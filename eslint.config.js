import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import { dirname, relative, resolve, sep } from "node:path";
import ts from "typescript-eslint";

const BELOW_METHODS = ["src/model", "src/check", "src/lp", "src/solve/*", "src/solve/run", "src/solve/engine"];
const SOLVER = ["src/model", "src/check", "src/io", "src/solve"];

/** What each folder may import besides itself. `x/*` is the files directly in x. docs/architecture.md gives the reasons. */
const BORDERS = {
  "src/sea": [],
  "src/lp": ["highs"],
  "src/model": ["src/sea"],
  "src/check": ["src/model"],
  "src/io": ["src/model", "src/check"],
  "src/solve/engine": ["src/lp", "src/solve/*", "src/solve/run"],
  "src/solve/stock": BELOW_METHODS,
  "src/solve/cargo": BELOW_METHODS,
  "src/solve/mirplib": BELOW_METHODS,
  "src/solve/tree": [...BELOW_METHODS, "src/solve/stock"],
  "src/solve/delays": [...BELOW_METHODS, "src/solve/stock"],
  "src/solve": [...SOLVER, "src/lp"],
  "src/revise": SOLVER,
  "src/explain": [...SOLVER, "src/revise"],
  "src/teach": [...SOLVER, "src/revise", "src/lp"],
  "src/node": [...SOLVER, "src/*", "node:"],
  "src/cli": [...SOLVER, "src/*", "src/explain", "src/revise", "src/node", "node:"],
  src: [],
  widget: [
    ...SOLVER,
    "src/*",
    "src/sea",
    "src/lp",
    "src/explain",
    "src/revise",
    "src/teach",
    "public",
    "highs/runtime",
  ],
};

const fromRoot = (path) => relative(import.meta.dirname, path).replaceAll(sep, "/");
const isIn = (path, place) =>
  place.endsWith("/*") ? dirname(path) === place.slice(0, -2) : path.startsWith(`${place}/`);

const borders = {
  create(context) {
    const folder = Object.keys(BORDERS).find((place) => isIn(fromRoot(context.filename), place));
    const allowed = [folder, ...BORDERS[folder]];
    const check = ({ source, importKind }) => {
      const name = source?.value;
      if (typeof name !== "string") return;
      const fine = name.startsWith(".")
        ? allowed.some((place) => isIn(fromRoot(resolve(dirname(context.filename), name)), place))
        : importKind === "type" || !/^(node:|highs)/.test(name) || allowed.some((place) => name.startsWith(place));
      if (!fine) context.report({ node: source, message: `${folder} may not import ${name}.` });
    };
    return { "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": check };
  },
};

export default defineConfig(
  { ignores: ["dist", "lib", "build", "test-results", "playwright-report"] },
  js.configs.recommended,
  ts.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  { rules: { eqeqeq: "error" } },
  {
    files: ["{src,widget}/**/*.ts"],
    ignores: ["**/*.test.ts", "src/testing/**"],
    plugins: { ullage: { rules: { borders } } },
    rules: { "ullage/borders": "error" },
  },
);
