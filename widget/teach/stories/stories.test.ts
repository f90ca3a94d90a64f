import { expect, test, vi } from "vitest";
import { replayPlan } from "../../../src/check/check.ts";
import { EXAMPLES } from "../../../src/teach/examples.ts";
import { traceLesson } from "../../../src/teach/trace.ts";
import { beatStory } from "./beat.ts";
import { branchingStory } from "./branching.ts";
import { certaintyStory } from "./certainty.ts";
import { columnsStory } from "./columns.ts";
import { formulationsStory } from "./formulations.ts";
import { pricingStory } from "./pricing.ts";
import { day, signedFigure } from "./words.ts";

vi.setConfig({ testTimeout: 60_000 });

const euros = (value) => `${signedFigure(value)}\u00a0EUR`;

async function told(lesson, tell, id) {
  const trace = await traceLesson(lesson, EXAMPLES[id]);
  const story = tell(trace, replayPlan(EXAMPLES[id], {}));
  for (const { say } of story) {
    expect(say).toMatch(/\d/);
    expect(say).not.toMatch(/NaN|undefined|∞/);
  }
  return { trace, story, last: story.at(-1).say };
}

test("the class's plan is judged against the optimum", async () => {
  const { trace, story } = await told("beat", beatStory, "three-depots");
  // Palma holds 80 t, and uses 20 t a day.
  expect(story[0].say).toContain("diesel at Palma runs short on day\u00a04.");
  const optimum = trace.stages.at(-1).replay;
  const verdict = (hand) => beatStory(trace, hand).at(-1).say;
  expect(verdict(optimum)).toContain("you have matched it");
  expect(verdict({ ...optimum, cost: 1.1 * optimum.cost })).toContain(`${euros(0.1 * optimum.cost)}, or 10%, more`);
  expect(verdict(trace.stages.at(-2).replay)).toContain("1 problem left");
});

test("each round names the master's cost, the reduced cost and the bound", async () => {
  const { trace, story, last } = await told("columns", columnsStory, "two-ships");
  for (const { say, round, phase } of story) {
    const { objective, pricing } = trace.rounds[round];
    expect(say).toContain(euros(phase === "pricing" ? pricing.bound : objective));
    if (phase === "pricing" && pricing.offers.length > 0) expect(say).toContain(euros(pricing.offers[0].reducedCost));
  }
  expect(last).toContain(`the optimum costs ${euros(trace.best.cost)}`);
});

test("each network's path is traced back to its reduced cost", async () => {
  const { trace, story } = await told("pricing", pricingStory, "two-grades");
  for (const [kind, { path, cost, threshold }] of Object.entries(trace)) {
    for (const { say, at } of story.filter((step) => step.kind === kind && step.say.includes("falls from"))) {
      const { costs } = trace[kind].nodes[path[at].node];
      const bottom = costs.findLast(({ first, last }, i) => first - last > 1e-6 || costs[i - 1]?.last - first > 1e-6);
      expect(say).toContain(
        `${euros(bottom.last)} on ${day(bottom.first > bottom.last + 1e-6 ? bottom.until : bottom.from)}.`,
      );
    }
    const back = story.filter((step) => step.kind === kind && step.back);
    expect(back.map(({ at }) => at)).toEqual([...path.keys()].reverse());
    expect(back.at(-1).say).toContain(`reduced cost is ${euros(cost - threshold)}, so it joins`);
  }
});

test("the tree's last bound is the optimum, unless the lesson stops short", async () => {
  const { trace, story, last } = await told("branching", branchingStory, "two-ships");
  for (const { say, node, phase } of story)
    if (phase === "solved" && trace.nodes[node].fate !== "infeasible")
      expect(say).toContain(euros(trace.nodes[node].bound));
  expect(last).toContain(`to ${euros(trace.best.cost)}, the cost of the best plan, so that plan is optimal`);
  const cut = { ...trace, end: { ...trace.end, closed: false } };
  expect(branchingStory(cut, replayPlan(EXAMPLES["two-ships"], {})).at(-1).say).toContain("The gap is still open");
});

test("each formulation states its own bound", async () => {
  const { trace, story } = await told("formulations", formulationsStory, "two-grades");
  trace.relaxations.forEach(({ bound }, i) => expect(story[i + 1].say).toContain(`The bound is ${euros(bound)}`));
});

test("the price of certainty is the difference between the two plans", async () => {
  const delays = await told("certainty", certaintyStory, "rough-weather");
  const { cheapest, hedged } = delays.trace.plans;
  // A second ship costs a fee, and a quarter of a day at sea.
  expect(delays.last).toContain(
    `Paying ${euros(200)} for certainty saves ${euros(cheapest.replay.cost - hedged.replay.cost)}`,
  );
  const { trace, last } = await told("certainty", certaintyStory, "cold-spell");
  expect(last).toContain(`${euros(trace.plans.hedged.cost - trace.plans.cheapest.cost)} more`);
});
