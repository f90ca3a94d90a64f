/**
 * Given the calls and their order, the expected shortage cost is a convex function of the lots, as long as rates are
 * constant and no port closes. So the best lots come from the settling program, with one tangent plane after another.
 */
import type { LpSolver } from "../../lp/highs.ts";
import { type Row, type Terms, valueOf } from "../../lp/model.ts";
import { lotOf, type Itinerary, type Visit } from "../stock/itinerary.ts";
import { type Problem, pumpTime, type ShipData, type TankData } from "../stock/problem.ts";
import { Timetable } from "../stock/timetable.ts";
import type { Steps } from "../task.ts";
import { type Appraisal, appraise, cheaper } from "./appraise.ts";
import type { Network, Node } from "./network.ts";

/** The calls are dealt into at most this many groups, each with planes of its own. */
const GROUPS = 24;

const ROUNDS = 30;

/** By what share a long plan's lots may change in the first round. */
const FIRST_REACH = 0.15;

/** It stops when no more than this share of the cost can be gained. */
const ENOUGH = 1e-7;

const rateAt = ({ usage }: TankData, time: number): number => (usage.by(time + 1e-6) - usage.by(time)) / 1e-6;

/** The expected shortage at some of the network's calls, and by node and tank, how it changes with each lot. */
function tangent(network: Network, group: readonly Node[]): { shortage: number; slopes: Float64Array } {
  const { products, daily } = network.problem;
  const slopes = new Float64Array(network.size * products);
  // By node: what a day more of its length or of its release adds, and by tank a unit more of all its lots so far.
  const [byLength, byRelease] = [new Float64Array(network.size), new Float64Array(network.size)];
  const byTotal = new Float64Array(slopes.length);
  let shortage = 0;
  for (const node of group)
    network.scenarios.weights.forEach((weight, s) => {
      let perDay = 0;
      for (const tank of node.port.tanks) {
        const amount = network.shortage(node, tank, node.starts[s]);
        if (amount === 0) continue;
        shortage += weight * amount;
        if (node.ahead) byTotal[node.ahead.index * products + tank.slot] -= weight;
        perDay += daily ? 0 : weight * rateAt(tank, node.starts[s]);
      }
      for (let at: Node | undefined = node; at && perDay > 0;) {
        const { arc, open } = network.lastArc(at, s);
        if (arc === "release" && !open) byRelease[at.index] += perDay;
        at = open || arc === "release" ? undefined : arc === "sailing" ? at.previous : at.ahead;
        if (at) byLength[at.index] += perDay;
      }
    });

  for (let i = network.size - 1; i >= 0; i--) {
    const { port, lots, length, heldBy, release, ahead } = network.nodes[i];
    if (heldBy && byRelease[i] > 0) {
      const flow = port.parallel ? pumpTime(heldBy, lots[heldBy.slot]) : length;
      byTotal[i * products + heldBy.slot] += byRelease[i] / (rateAt(heldBy, release + flow - 1e-6) || Infinity);
      if (port.parallel) slopes[i * products + heldBy.slot] -= byRelease[i] * heldBy.daysPerUnit;
      else byLength[i] -= byRelease[i];
    }
    const longest = port.tanks.find((tank) => lots[tank.slot] > 0 && pumpTime(tank, lots[tank.slot]) === length);
    for (const tank of port.tanks) {
      const at = i * products + tank.slot;
      slopes[at] += byTotal[at] + (port.parallel && tank !== longest ? 0 : byLength[i] * tank.daysPerUnit);
      if (ahead) byTotal[ahead.index * products + tank.slot] += byTotal[at];
    }
  }
  return { shortage, slopes };
}

/** What a route costs whatever its lots and times. */
function fixedCostOf({ ports }: Problem, { days, sailCost, startPort }: ShipData, visits: readonly Visit[]): number {
  return visits.reduce((sum, { port, transfers }, i) => {
    const setups = transfers.reduce((part, { tank }) => part + tank.setupCost, 0);
    return sum + sailCost * days[visits[i - 1]?.port ?? startPort][port] + ports[port].fee + setups;
  }, 0);
}

/** Planes that touch the expected shortage of each group at the plan. `visits` are by node. */
function planes(
  network: Network,
  visits: readonly Visit[],
  lotVariables: Map<Visit, number[]>,
  shortages: readonly number[],
): Row[] {
  const each = Math.ceil(network.size / shortages.length);
  return shortages.flatMap((variable, g) => {
    const { shortage, slopes } = tangent(
      network,
      network.nodes.slice(g * each, Math.min(network.size, (g + 1) * each)),
    );
    if (shortage === 0) return [];
    const terms: Terms[number][] = [[variable, 1]];
    let lower = shortage;
    visits.forEach((visit, i) =>
      visit.transfers.forEach((transfer, t) => {
        const slope = slopes[i * network.problem.products + transfer.tank.slot];
        if (Math.abs(slope) < 1e-8) return;
        terms.push([lotVariables.get(visit)![t], -slope]);
        lower -= slope * lotOf(transfer);
      }),
    );
    return [{ terms, lower, upper: Infinity }];
  });
}

/**
 * The same calls with the lots of the least expected cost, at prompt times. The given ones may break limits.
 * It gives up once it cannot get below `cutoff`.
 */
export function* hedge(
  solver: LpSolver,
  network: Network,
  itinerary: Itinerary,
  cutoff = Infinity,
): Steps<Appraisal | undefined> {
  const { problem } = network;
  const price = problem.instance.delays!.shortageCost;
  const timetable = new Timetable(problem, itinerary);
  const { model } = timetable;
  const lots = itinerary.flat().map(({ transfers }) => transfers.map((transfer) => timetable.lot(transfer)));
  const ownCosts = model.cost.flatMap((cost, variable): Terms => (cost === 0 ? [] : [[variable, cost]]));
  const shortages = lots.slice(0, GROUPS).map(() => model.variable(0, Infinity, price));
  const fixedCost = itinerary.reduce((sum, visits, s) => sum + fixedCostOf(problem, problem.ships[s], visits), 0);
  const cut = (plan: Itinerary): { rows: Row[]; cost: number } => {
    const { cost, visits } = network.load(plan);
    return { cost, rows: planes(network, visits, new Map(plan.flat().map((visit, i) => [visit, lots[i]])), shortages) };
  };
  const given = appraise(network, itinerary);
  if (lots.length === 0) return given;
  model.rows.push(...cut(itinerary).rows);

  const lp = solver.open(model);
  try {
    let best: { cost: number; values: Float64Array } | undefined;
    // A few planes say little about a long plan's many lots, so those move a short way at a time.
    let reach = given && lots.length > GROUPS ? FIRST_REACH : Infinity;
    const centre = new Map(
      itinerary.flat().flatMap(({ transfers }) => transfers.map((one) => [timetable.lot(one), lotOf(one)] as const)),
    );
    const confine = (): void => {
      const [lower, upper] = [Float64Array.from(model.lower), Float64Array.from(model.upper)];
      for (const [variable, lot] of centre) {
        lower[variable] = Math.max(lower[variable], lot * (1 - reach) - 1e-4);
        upper[variable] = Math.min(upper[variable], lot * (1 + reach) + 1e-4);
      }
      lp.setBounds(0, lower, upper);
    };
    for (let round = 0; round < ROUNDS; round++) {
      if (reach < Infinity) confine();
      if ((yield* lp.solveInSteps()) !== "optimal") break;
      const { objective, values } = lp.solution();
      const { rows, cost: expected } = cut(timetable.read(values));
      const cost = fixedCost + valueOf(ownCosts, values) + expected;
      if (cost < Math.min(best?.cost ?? Infinity, given?.cost ?? Infinity))
        for (const lot of centre.keys()) centre.set(lot, values[lot]);
      else reach *= 0.7;
      if (!best || cost < best.cost) best = { cost, values };
      if (
        fixedCost + objective >=
        Math.min(reach < Infinity ? Infinity : cutoff, best.cost - ENOUGH * Math.abs(best.cost))
      )
        break;
      lp.addRows(rows.filter(({ terms, lower }) => valueOf(terms, values) < lower - 1e-7));
      yield;
    }
    if (!best || best.cost >= cutoff) return given;
    const { values } = best;
    lp.setBounds(0, Float64Array.from(model.lower), Float64Array.from(model.upper));
    lp.addRows([
      ...lots.flat().map((lot) => ({ terms: [[lot, 1]] as const, lower: values[lot], upper: values[lot] })),
      { terms: ownCosts, lower: -Infinity, upper: valueOf(ownCosts, values) + 1e-7 },
    ]);
    const weights = new Float64Array(model.cost.length);
    for (const [variable, weight] of timetable.discomfort) weights[variable] = 1e4 * weight;
    lp.setCosts(0, weights);
    const prompt = (yield* lp.solveInSteps()) === "optimal" ? lp.solution().values : values;
    return cheaper(appraise(network, timetable.read(prompt)), given);
  } finally {
    lp.dispose();
  }
}
