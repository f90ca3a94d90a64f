/** A plan that trusts the forecast and one that hedges, each played by the checker under the same futures. */
import { replayPlan } from "../check/check.ts";
import { Rehearsal } from "../check/delays/rehearsal.ts";
import { stagesOf } from "../check/delays/stages.ts";
import { assumedDelays, SCENARIOS, stress } from "../check/delays/stress.ts";
import type { ShipTimeline, TankTimeline } from "../check/replay.ts";
import { ownRates } from "../check/stock/tanks.ts";
import { replayScenario } from "../check/tree/scenario.ts";
import { type Delays, possibleWeather } from "../model/delays.ts";
import { periodsOf } from "../model/demand-tree.ts";
import { TOLERANCE } from "../model/limits.ts";
import type { StockSchedule } from "../model/plan.ts";
import type { StockInstance } from "../model/stock.ts";
import { levelAt, sum } from "../revise/levels.ts";
import { finish } from "../solve/task.ts";
import { solveBest } from "./best.ts";
import type { DelaysTrace, DemandsTrace, Outcome } from "./events.ts";

/** An invented price, at which a day's shortage at the busiest tank costs as much as the cheapest plan. */
function usualShortageCost({ ports }: StockInstance, cost: number): number {
  const rates = ports.flatMap(({ tanks }) => tanks.flatMap(({ role, rate }) => (role === "demand" ? rate : [])));
  return Number((cost / (Math.max(0, ...rates) || 1)).toPrecision(2));
}

/** The ships' timelines when every leg takes `factor` times as long, and each call starts as soon as it can. */
function slowed(instance: StockInstance, ships: ShipTimeline[], factor: number): ShipTimeline[] {
  const stages = stagesOf(instance, ships, ownRates);
  const rehearsal = new Rehearsal(instance, {}, stages, 1);
  rehearsal.play(factor, 0);
  return ships.map((ship) => {
    let free = ship.start.time;
    const calls = ship.calls.map((call) => {
      const start = rehearsal.starts[stages.findIndex((stage) => stage.call === call)];
      const depart = free;
      free = start + call.end - call.start;
      return {
        ...call,
        depart,
        arrive: depart + factor * (call.arrive - call.depart),
        start,
        end: free,
        overtimeFrom: undefined,
      };
    });
    return { ...ship, calls };
  });
}

async function traceDelays(given: StockInstance): Promise<DelaysTrace> {
  const cheapest = await solveBest({ ...given, delays: undefined });
  const delays: Delays = given.delays ?? {
    ...assumedDelays(given),
    shortageCost: usualShortageCost(given, cheapest.best.cost),
  };
  const instance = { ...given, delays };
  const hedged = await solveBest(instance);
  // A planner who hedges knows the cheapest plan too.
  hedged.board.offer(cheapest.schedule);
  const { schedule, cost } = hedged.board.best!;

  const tested = (plan: StockSchedule, proved: boolean, planned: number): DelaysTrace["plans"]["hedged"] => {
    const replay = replayPlan(instance, plan);
    const { tanks, chance } = finish(stress(instance, replay, { delays, scenarios: SCENARIOS, seed: 1 }));
    return { cost: planned, proved, replay, risks: tanks, chance };
  };
  const played = (plan: StockSchedule, factor: number): Outcome => {
    const only = { weather: [{ probability: 1, factor }], shortageCost: 1 };
    const replay = replayPlan({ ...given, delays: only }, plan);
    const { tanks } = finish(stress(given, replay, { delays: only, scenarios: 1, seed: 1 }));
    const { ownCost, expectedShortageCost: shortage } = replay.delays!;
    return {
      ships: slowed(given, replay.ships, factor),
      tanks: replay.tanks.map((tank, i) => ({ ...tank, series: tanks[i].low })),
      cost: ownCost + shortage * delays.shortageCost,
      shortage,
    };
  };
  const [trusting, wary] = [cheapest.schedule, schedule] as StockSchedule[];
  return {
    against: "delays",
    assumed: !given.delays,
    shortageCost: delays.shortageCost,
    plans: {
      cheapest: tested(trusting, cheapest.best.proved, cheapest.best.cost),
      hedged: tested(wary, hedged.best.proved, cost),
    },
    weather: possibleWeather(delays)
      .sort((a, b) => a.factor - b.factor)
      .map((kind) => ({ ...kind, cheapest: played(trusting, kind.factor), hedged: played(wary, kind.factor) })),
    scenarios: SCENARIOS,
    congested: Object.values(delays.congestion ?? {}).some(({ probability, maxWait }) => probability * maxWait > 0),
  };
}

/** The instance with each day's expected rates in place of its tree. */
function averaged(instance: StockInstance): StockInstance {
  const { horizon, demandTree = [] } = instance;
  const { scenarios } = replayPlan(instance, {}).tree!;
  const depth = Math.max(...periodsOf(demandTree).map(({ path }) => path.length));
  const ports = instance.ports.map((port) => ({
    ...port,
    // A tree's limit on calls holds for each period.
    maxCalls: port.maxCalls && port.maxCalls * depth,
    tanks: port.tanks.map((tank) => {
      const index = scenarios[0].tanks.findIndex((own) => own.port === port.id && own.product === tank.product);
      if (index < 0) return tank;
      const level = (time: number): number =>
        sum(scenarios.map(({ chance, tanks }) => chance * levelAt(tanks[index].series, time)));
      const rate = Array.from({ length: Math.ceil(horizon) }, (_, day) => {
        const end = Math.min(day + 1, horizon);
        return Number((Math.abs(level(end) - level(day)) / (end - day)).toPrecision(10));
      });
      return { ...tank, rate };
    }),
  }));
  return { ...instance, ports, demandTree: undefined };
}

/** By how much the tanks miss their limits, each at its worst moment. */
function missed(tanks: readonly TankTimeline[]): number {
  const misses = tanks.map(({ series, min, max = Infinity, endMin = 0 }) =>
    Math.max(endMin - series.at(-1)![1], ...series.map(([, level]) => Math.max(min - level, level - max))),
  );
  return sum(misses.filter((miss) => miss > TOLERANCE));
}

async function traceDemands(instance: StockInstance): Promise<DemandsTrace> {
  const mean = averaged(instance);
  const cheapest = await solveBest(mean, "this instance's average demand");
  const hedged = await solveBest(instance);
  const replay = replayPlan(instance, hedged.schedule);
  const outcome = ({ ships, tanks, cost }: Omit<Outcome, "shortage">): Outcome => ({
    ships,
    tanks,
    cost,
    shortage: missed(tanks),
  });
  const leaves = periodsOf(instance.demandTree!);
  return {
    against: "demands",
    plans: {
      cheapest: { ...cheapest.best, replay: replayPlan(mean, cheapest.schedule) },
      hedged: { ...hedged.best, replay },
    },
    futures: replay.tree!.scenarios.map((scenario) => {
      const leaf = leaves.find(({ node }) => node.id === scenario.id)!;
      const blind = replayScenario(instance, leaf, (cheapest.schedule as StockSchedule).ships);
      return { id: scenario.id, chance: scenario.chance, cheapest: outcome(blind), hedged: outcome(scenario) };
    }),
  };
}

export const traceCertainty = (instance: StockInstance): Promise<DelaysTrace | DemandsTrace> =>
  instance.demandTree ? traceDemands(instance) : traceDelays(instance);
