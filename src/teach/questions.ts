/** Branching decisions in a planner's words. */
import type { Relaxed, Split } from "../solve/engine/decomposition.ts";
import type { Arrival } from "../solve/stock/arrivals.ts";
import type { StockDecomposition } from "../solve/stock/price/decomposition.ts";
import { type Decision, ORIGIN } from "../solve/stock/price/rules.ts";
import type { Question } from "./events.ts";

type Parts = StockDecomposition["parts"];
type Wording = [subject: string, brief: string];

const callName = ({ master }: Parts, { port, turn }: Arrival): string =>
  `call ${turn + 1} at ${master.problem.instance.ports[port.index].id}`;

/** What each of the master's whole-number variables counts. */
function variableNames(parts: Parts): Map<number | undefined, Wording> {
  const { master, route } = parts;
  const { ports, ships, products } = master.problem.instance;
  const names = new Map<number | undefined, Wording>();
  ships.forEach(({ id: ship }, s) =>
    ports.forEach(({ id: to }, t) => {
      names.set(route.calls[s]?.[t].variable, [`the number of calls by ${ship} at ${to}`, `${ship} at ${to}`]);
      ports.forEach(({ id: from }, f) =>
        names.set(route.legs[s][f][t]?.variable, [
          `the number of times that ${ship} sails from ${from} to ${to}`,
          `${ship}: ${from} → ${to}`,
        ]),
      );
    }),
  );
  for (const { index, port, product } of master.problem.tanks) {
    const tank = `${products[product].id} at ${ports[port].id}`;
    names.set(master.lotCounts[index], [`the number of lots of ${tank}`, `Lots of ${tank}`]);
  }
  for (const arrival of master.arrivals) {
    const call = callName(parts, arrival);
    names.set(arrival.used, [`the share of ${call} that is made`, `Make ${call}`]);
    for (const { served, tank } of arrival.services) {
      const product = products[tank.product].id;
      names.set(served, [`the share of ${call} that handles ${product}`, `${product} in ${call}`]);
    }
  }
  return names;
}

function statementName(parts: Parts, decision: Extract<Decision, { holds: boolean }>): Wording {
  const { arrivals, problem } = parts.master;
  const { id, compartments } = problem.instance.ships[decision.ship];
  const call = (arrival: number): string => (arrival === ORIGIN ? "its start" : callName(parts, arrivals[arrival]));
  const share = (deed: string, brief: string): Wording => [`the share of ${id} that ${deed}`, `${id}: ${brief}`];
  if (decision.type === "caller") return share(`makes ${call(decision.arrival)}`, call(decision.arrival));
  if (decision.type === "leg")
    return share(`goes from ${call(decision.from)} to ${call(decision.to)}`, `${call(decision.to)} next`);
  const stowed = `${problem.instance.products[decision.product].id} in ${compartments![decision.hold].id}`;
  return share(`leaves ${call(decision.arrival)} with ${stowed}, which other columns use for another product,`, stowed);
}

export function questionOf(parts: Parts, split: Split<Decision>, { values }: Relaxed<unknown>): Question {
  const [first] = split.children;
  if ("holds" in first) {
    const [subject, brief] = statementName(parts, first);
    return { subject, brief, value: split.distances[0], answers: ["no", "yes"] };
  }
  const { variable, upper } = first.type === "range" ? first : first.range;
  const [subject, brief] = variableNames(parts).get(variable) ?? [
    "the share of a call that falls after a certain slot, day or change of rate",
    "A call's time",
  ];
  return { subject, brief, value: values[variable], answers: [upper === 0 ? "0" : `≤ ${upper}`, `≥ ${upper + 1}`] };
}
