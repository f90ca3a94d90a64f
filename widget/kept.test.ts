/** What users have stored must open in every later version. Add to fixtures/kept/, and never change what is there. */
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { replayPlan } from "../src/check/check.ts";
import { workOf } from "./page/store.ts";
import { decodeLink } from "./share/link.ts";

const READERS = { link: (text) => decodeLink(text.trim()), entry: (text) => workOf(JSON.parse(text)) };

for (const [kind, read] of Object.entries(READERS)) {
  const names = readdirSync("fixtures/kept").filter((name) => name.startsWith(`${kind}-`));

  test(`every kept ${kind} opens, with a valid plan at its stated cost`, async () => {
    expect(names).not.toEqual([]);
    for (const name of names) {
      const { instance, plan } = await read(readFileSync(`fixtures/kept/${name}`, "utf8"));
      const { cost, violations, ships } = replayPlan(instance, plan);
      expect(violations, name).toEqual([]);
      expect(cost, name).toBeCloseTo(plan.cost, 4);
      expect(ships.flatMap(({ calls }) => calls).length, name).toBeGreaterThan(0);
    }
  });
}
