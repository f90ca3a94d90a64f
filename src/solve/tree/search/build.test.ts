import { expect, test } from "vitest";
import { generatedTree } from "../../../testing/tree-instances.ts";
import { Random } from "../../random.ts";
import { treeProblemOf } from "../stages.ts";
import { Builder } from "./build.ts";
import { Draft } from "./draft.ts";

test("a step stays short where a move at the root replays hundreds of tanks in many branches", () => {
  const instance = generatedTree(1, { sources: 4, towns: 60, ships: 9, periods: 3, days: 4, branches: 8, products: 4 });
  const problem = treeProblemOf(instance);
  const draft = new Draft(problem, new Random(1));
  const steps = new Builder(draft).sketch(draft.spans[0], 1000);
  for (let step = 0; step < 10; step++) {
    const { work } = draft;
    expect(steps.next().done).toBe(false);
    expect((draft.work - work) * problem.tanks.length).toBeLessThan(3e6);
  }
});
