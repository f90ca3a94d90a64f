import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/find-chromium.js";

export default defineConfig({
  testDir: "e2e",
  // A solve takes every core, so more would not help. The second worker fills the waits, such as for npm.
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: { launchOptions: { executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] } },
});
