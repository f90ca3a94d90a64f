import { defineConfig } from "vitest/config";

export default defineConfig({
  // Files share a worker, so that HiGHS and the solvers are compiled once.
  test: { include: ["{src,widget}/**/*.test.ts"], testTimeout: 120_000, maxWorkers: "100%", isolate: false },
});
