/** Plans as text for a terminal. */
import type { Replay } from "../check/replay.ts";
import type { Cause } from "../explain/cause.ts";
import { caveatsOf, findingsOf, statisticsOf } from "../model/delays-report.ts";
import { foresightOf } from "../model/demand-tree-report.ts";
import type { Plan } from "../model/plan.ts";

export function money(amount: number): string {
  return amount.toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
}

function table(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
}

function costLine({ cost, costs, units }: Replay): string {
  const parts = costs
    .filter(({ amount }) => amount !== 0)
    .map(({ label, amount }) => `${label.toLowerCase()} ${money(amount)}`);
  return `Cost ${money(cost)}${units.money ? ` ${units.money}` : ""}${parts.length > 0 ? ` (${parts.join(", ")})` : ""}`;
}

/** The cost, and for delays how sure it is. A solver's `plan` adds its statistics. */
export function costLines(replay: Replay, plan?: Plan): string[] {
  const { delays } = replay;
  if (replay.tree) {
    const rows = foresightOf(plan, replay.cost, money).map(({ label, figure, meaning }) => [label, figure, meaning]);
    return [costLine(replay), "That is the expected cost over the scenarios.", ...(rows.length > 0 ? table(rows) : [])];
  }
  if (!delays) return [costLine(replay)];
  const basis = delays.exact
    ? "exact"
    : `the mean of ${delays.scenarios} scenarios, with a standard error of ${money(delays.standardError)}`;
  const lines = [costLine(replay), `The expected cost is ${basis}.`];
  const statistics = plan && statisticsOf(plan.stats);
  if (!statistics) return lines;
  const rows = findingsOf(statistics, money).map(({ label, figure, meaning }) => [label, figure, meaning]);
  return [...lines, "", ...table(rows), caveatsOf(statistics)];
}

export function callTable(replay: Replay): string[] {
  const { ships, units, tree } = replay;
  if (tree)
    return tree.scenarios.flatMap(({ id, chance, cost, ships: own }, i) => [
      ...(i > 0 ? [""] : []),
      `Scenario ${id}: chance ${Number((100 * chance).toFixed(2))}%, cost ${money(cost)}`,
      ...callTable({ ...replay, ships: own, tree: undefined }),
    ]);
  const rows = ships.flatMap(({ id, calls }) =>
    calls.map(({ port, start, end, operations }) => [
      id,
      port,
      start.toFixed(2),
      end.toFixed(2),
      operations
        .map(
          ({ type, quantity, product, compartment }) =>
            `${type} ${Number(quantity.toFixed(1))} ${product}${compartment ? ` (${compartment})` : ""}`,
        )
        .join(", "),
    ]),
  );
  return rows.length === 0
    ? ["No ship needs to call anywhere."]
    : table([["Ship", "Port", `Start (${units.time})`, "End", "Work"], ...rows]);
}

export function explanation(causes: readonly Cause[], nearest?: Replay): string[] {
  return [
    ...(causes.length > 0 ? ["", "Why:", ...causes.map(({ message }) => `- ${message}`)] : []),
    ...(nearest ? ["", "The plan with the least shortage. IT BREAKS THE RULES:", ...callTable(nearest)] : []),
  ];
}

export function verdict({ status, bound, seconds, stats }: Plan): string {
  const origin =
    stats?.planFrom === "search" ? " The plan began in search: the rolling horizon built none cheaper." : "";
  const least = bound === undefined ? "" : ` No plan costs less than ${money(bound)}.`;
  return {
    optimal: `Optimal, proved in ${seconds} s.`,
    feasible: `Feasible, but not proved best in ${seconds} s.${least}${origin}`,
    infeasible: `Infeasible: proved in ${seconds} s that no plan keeps every rule.`,
    unknown: `No plan was found in ${seconds} s, and none was ruled out.${least}`,
  }[status];
}
