import { type Period, periodsOf, rateIn } from "../../model/demand-tree.ts";
import type { StockSchedule, TreeSchedule } from "../../model/plan.ts";
import type { StockInstance } from "../../model/stock.ts";
import type { Replay, Violation, ViolationType } from "../replay.ts";
import type { NodeFindings, ScenarioFindings } from "./findings.ts";
import { checkPeeking } from "./peeking.ts";
import { ownSteps, replayScenario } from "./scenario.ts";

type Given = Partial<StockSchedule & TreeSchedule>;

function describe({ ports }: StockInstance, period: Period): NodeFindings {
  const { node, from, chance } = period;
  const { id, parent, until, probability } = node;
  const rates = ports.flatMap((port) =>
    port.tanks.flatMap((tank) => {
      const rate = rateIn(node, port.id, tank.product);
      if (rate === undefined) return [];
      const steps = ownSteps(tank, period);
      const used = steps.reduce((sum, [time, figure], i) => sum + figure * ((steps.at(i + 1)?.[0] ?? until) - time), 0);
      return [{ port: port.id, product: tank.product, rate, own: used / (until - from) }];
    }),
  );
  return { id, parent, from, until, probability, chance, rates };
}

/** A plan that has calls must have each leaf's once, and no others. */
function checkNames(leaves: readonly string[], { ships, scenarios }: Given): Violation[] {
  const fault = (type: ViolationType, message: string, scenario?: string): Violation[] => [
    { type, message, day: 0, amount: 0, scenario },
  ];
  if (!scenarios)
    return ships?.some(({ calls }) => calls.length > 0)
      ? fault("missing-scenario", "The instance has a demand tree, so the plan needs scenarios in place of ships.")
      : [];
  const given = scenarios.map(({ id }) => id);
  return [
    ...given.flatMap((id, i) => {
      if (!leaves.includes(id)) return fault("unknown-name", `The demand tree has no leaf "${id}".`);
      return given.indexOf(id) < i ? fault("repeated-scenario", `Scenario ${id} is in the plan twice.`, id) : [];
    }),
    ...leaves.flatMap((id) => (given.includes(id) ? [] : fault("missing-scenario", `Scenario ${id} has no plan.`, id))),
  ];
}

/** A fault in a node that several scenarios share is told once. */
function gathered(scenarios: readonly ScenarioFindings[]): Violation[] {
  const found = new Map<string, { violation: Violation; ids: Set<string> }>();
  for (const { id, violations } of scenarios)
    for (const violation of violations) {
      if (!found.has(violation.message)) found.set(violation.message, { violation, ids: new Set() });
      found.get(violation.message)!.ids.add(id);
    }
  return [...found.values()].map(({ violation, ids: [first, ...more] }) => {
    if (more.length + 1 === scenarios.length) return violation;
    const where = more.length > 0 ? `Scenario ${first} and ${more.length} more` : `Scenario ${first}`;
    return { ...violation, message: `${where}: ${violation.message}` };
  });
}

export function replayTree(instance: StockInstance, plan: Given): Replay {
  const periods = periodsOf(instance.demandTree!);
  const leaves = periods.filter(({ children }) => children.length === 0);
  const replays = leaves.map((leaf) => {
    const routes = plan.scenarios ? plan.scenarios.find(({ id }) => id === leaf.node.id)?.ships : plan.ships;
    return replayScenario(instance, leaf, routes ?? []);
  });
  const scenarios = leaves.map(({ node: { id }, chance, path }, i): ScenarioFindings => {
    const { cost, costs, ships, tanks } = replays[i];
    const violations = replays[i].violations.map((one) => ({ ...one, scenario: id })).sort((a, b) => a.day - b.day);
    return { id, chance, path: path.map(({ node }) => node.id), cost, costs, ships, tanks, violations };
  });
  const expected = (figure: (scenario: ScenarioFindings) => number): number =>
    scenarios.reduce((sum, scenario) => sum + scenario.chance * figure(scenario), 0);
  const likeliest = leaves.reduce((best, { chance }, i) => (chance > leaves[best].chance ? i : best), 0);
  const labels = new Set(scenarios.flatMap(({ costs }) => costs.map(({ label }) => label)));
  const names = scenarios.map(({ id }) => id);
  return {
    ...replays[likeliest],
    cost: expected(({ cost }) => cost),
    costs: [...labels].map((label) => ({
      label,
      amount: expected(({ costs }) => costs.find((part) => part.label === label)?.amount ?? 0),
    })),
    violations: [...checkNames(names, plan), ...gathered(scenarios), ...checkPeeking(periods, scenarios)],
    tree: { nodes: periods.map((period) => describe(instance, period)), scenarios, likeliest: names[likeliest] },
  };
}
