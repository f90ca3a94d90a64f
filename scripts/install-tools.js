/** Installs what the tests run beside Node: a Chromium, and GNU parallel for the manual's batch example. */
import { spawnSync } from "node:child_process";
import { findChromium } from "./find-chromium.js";

const asRoot = process.getuid?.() === 0 ? "" : "sudo -n ";

function fromSystem(name) {
  if (process.platform !== "linux") return [];
  return [
    `${asRoot}apt-get update && ${asRoot}env DEBIAN_FRONTEND=noninteractive apt-get install -y ${name}`,
    `${asRoot}dnf install -y ${name}`,
    `${asRoot}apk add ${name}`,
  ];
}

/** Tries the commands in turn until the tool is there, and returns whether it is. */
function install(name, isThere, commands) {
  for (const command of commands) {
    if (isThere()) break;
    console.log(`No ${name} found. Trying: ${command}`);
    spawnSync(command, { shell: true, stdio: "inherit" });
  }
  return isThere();
}

if (!install("Chromium", findChromium, [...fromSystem("chromium"), "npx playwright install chromium"])) {
  console.error("Chromium could not be installed. Install it, and put it on PATH or name it in CHROMIUM_PATH.");
  process.exit(1);
}

if (!install("GNU parallel", () => spawnSync("parallel", ["--version"]).status === 0, fromSystem("parallel")))
  console.warn("GNU parallel could not be installed, so its test will be skipped.");
