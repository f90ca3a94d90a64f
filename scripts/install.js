/** Installs the locked packages, unless they are there already. It runs before any of them exists. */
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const read = (path) => JSON.parse(readFileSync(path, "utf8"));
const isInstalled = ([folder, { version, optional }]) =>
  folder === "" ||
  optional ||
  (existsSync(`${folder}/package.json`) && read(`${folder}/package.json`).version === version);

if (!Object.entries(read("package-lock.json").packages).every(isInstalled))
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { stdio: "inherit" });
