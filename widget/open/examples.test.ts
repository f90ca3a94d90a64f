import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseInstance } from "../../src/io/read.ts";
import { hasCalls } from "../../src/model/plan.ts";
import { solve } from "../../src/solve/solve.ts";

test.each(["north-sea", "cape-verde-orders", "cape-verde-half-year"])(
  "the example %s gets a plan",
  async (id) => {
    const found = new AbortController();
    const instance = parseInstance(readFileSync(`public/examples/${id}.json`));
    const options = {
      method: "search",
      timeLimit: 600,
      signal: found.signal,
      onProgress: ({ plan }) => hasCalls(plan) && found.abort(),
    };
    expect((await solve(instance, options)).status).toBe("feasible");
  },
  60_000,
);
