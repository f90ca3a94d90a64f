/** Makes sure that the tests have a Chromium: one that is there, else the system's package, else Playwright's. */
import { spawnSync } from "node:child_process";
import { findChromium } from "./find-chromium.js";

const asRoot = process.getuid?.() === 0 ? "" : "sudo -n ";
const systemPackages = [
  `${asRoot}apt-get update && ${asRoot}env DEBIAN_FRONTEND=noninteractive apt-get install -y chromium`,
  `${asRoot}dnf install -y chromium`,
  `${asRoot}apk add chromium`,
];

for (const command of [...(process.platform === "linux" ? systemPackages : []), "npx playwright install chromium"]) {
  if (findChromium()) break;
  console.log(`No Chromium found. Trying: ${command}`);
  spawnSync(command, { shell: true, stdio: "inherit" });
}

if (!findChromium()) {
  console.error("Chromium could not be installed. Install it, and put it on PATH or name it in CHROMIUM_PATH.");
  process.exit(1);
}
