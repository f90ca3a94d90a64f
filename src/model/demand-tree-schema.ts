import * as v from "valibot";
import type { Audit } from "./audit.ts";
import { type DemandNode, periodsOf } from "./demand-tree.ts";
import { suggestion } from "./input-error.ts";
import { LIMITS } from "./limits.ts";
import { amount, between, byName, id, list, positive, record, wrongTotal } from "./schema.ts";
import type { StockInstance } from "./stock.ts";

export const demandTree = list(
  record({
    id,
    parent: v.optional(id),
    until: positive,
    probability: v.optional(between(0, 1), 1),
    rates: v.optional(byName(byName(amount, '{ "diesel": 120 }'), '{ "Praia": { "diesel": 120 } }')),
  }),
  LIMITS.scenarioNodes,
  "nodes",
);

function auditRates(audit: Audit, { ports }: StockInstance, { rates = {} }: DemandNode, i: number): void {
  for (const [name, byProduct] of Object.entries(rates)) {
    const path = ["demandTree", i, "rates", name];
    audit.known("port", name, path);
    const held = ports.find((port) => port.id === name)?.tanks.map(({ product }) => product);
    for (const product of Object.keys(byProduct))
      if (held && !held.includes(product))
        audit.report([...path, product], `${name} has no tank for "${product}".${suggestion(product, held)}`);
  }
}

/** Whether the nodes have one root, and parents that exist. */
function auditParents(audit: Audit, tree: readonly DemandNode[]): boolean {
  const known = audit.problems.length;
  audit.distinct(tree, "id", ["demandTree"]);
  const names = tree.map((node) => node.id);
  const root = tree.find(({ parent }) => parent === undefined);
  if (!root) audit.report(["demandTree"], "needs a root: one node with no parent.");
  tree.forEach((node, i) => {
    const { parent } = node;
    const path = ["demandTree", i, "parent"];
    if (parent === undefined && node !== root) audit.report(path, `is missing, and "${root?.id}" is the root already.`);
    if (parent !== undefined && !names.includes(parent))
      audit.report(path, `there is no node "${parent}".${suggestion(parent, names)}`);
  });
  return audit.problems.length === known;
}

function auditPeriods(audit: Audit, tree: readonly DemandNode[], horizon: number): void {
  const periods = periodsOf(tree);
  const report = (node: DemandNode, field: keyof DemandNode, cause: string): void =>
    audit.report(["demandTree", tree.indexOf(node), field], cause);
  for (const node of tree)
    if (!periods.some((period) => period.node === node))
      report(node, "parent", "does not lead back to the root: the parents run in a circle.");
  const root = periods[0].node;
  if (root.probability !== 1) report(root, "probability", `must be 1 for the root, but is ${root.probability}.`);

  for (const { node, from, children } of periods) {
    const { until } = node;
    if (until <= from) report(node, "until", `must be after its parent's (${from}), but is ${until}.`);
    else if (children.length === 0 && until !== horizon)
      report(node, "until", `must be the horizon (${horizon}), since no node follows this one, but is ${until}.`);
    if (children.length === 0) continue;
    const [first, ...others] = children.map((child) => child.node);
    for (const other of others)
      if (other.until !== first.until)
        report(other, "until", `must be ${first.until}, as for "${first.id}" beside it, but is ${other.until}.`);
    const total = wrongTotal([first, ...others]);
    if (total !== undefined)
      report(
        others.at(-1) ?? first,
        "probability",
        `the nodes that follow "${node.id}" have probabilities that add up to ${total}, not 1.`,
      );
  }
}

export function auditDemandTree(audit: Audit, instance: StockInstance): void {
  const { demandTree: tree } = instance;
  if (!tree) return;
  if (instance.delays)
    audit.report(["demandTree"], "an instance may have a demand tree (demandTree) or delays, but not both.");
  tree.forEach((node, i) => auditRates(audit, instance, node, i));
  if (auditParents(audit, tree)) auditPeriods(audit, tree, instance.horizon);
}
