/** Replays any stock plan under many scenarios of delay, to show where it is fragile. */
import { type Delays, possibleWeather } from "../../model/delays.ts";
import { periodsOf } from "../../model/demand-tree.ts";
import type { StockInstance, Tank } from "../../model/stock.ts";
import type { Replay, Series } from "../replay.ts";
import { ownRates, replayTank } from "../stock/tanks.ts";
import { ratesAlong } from "../tree/scenario.ts";
import type { CallName, StressReport, TankRisk } from "./findings.ts";
import { Rehearsal } from "./rehearsal.ts";
import { type Lot, type RatesOf, type Stage, stagesOf } from "./stages.ts";

export const SCENARIOS = 1000;

/** The share of scenarios that lie on each side of a tank's band. */
const TAIL = 0.05;

/** For an instance with no delays of its own. These are invented, for a short-sea trade in a mild season. */
export const USUAL_WEATHER = [
  { probability: 0.7, factor: 1 },
  { probability: 0.25, factor: 1.15 },
  { probability: 0.05, factor: 1.4 },
];
export const USUAL_CONGESTION = { probability: 0.2, lambda: 4, maxWait: 1 };

/** The instance's own delays, or else this weather, and this congestion at every port. */
export function assumedDelays(
  { delays, ports }: StockInstance,
  weather = USUAL_WEATHER,
  congestion = USUAL_CONGESTION,
): StressReport["delays"] {
  if (delays) return { weather: delays.weather, congestion: delays.congestion };
  const worked = ports.filter(({ tanks }) => tanks.length > 0);
  return { weather, congestion: Object.fromEntries(worked.map(({ id }) => [id, congestion])) };
}

export interface Stress {
  delays: Omit<Delays, "shortageCost">;
  scenarios: number;
  seed: number;
  /** For a demand tree: the leaf whose calls and rates are played. */
  leaf?: string;
}

/** How one tank has fared so far. */
interface Tally {
  lots: { stage: number; lot: Lot; misses: number }[];
  misses: number;
  depths: number;
}

const nameOf = ({ ship, call }: Stage): CallName => ({ ship: ship.id, port: call.port, start: call.start });

/** Shares each stage's shortage among the delays on the chain of calls that led to it, by their lengths. */
function apportion({ delays, causes }: Rehearsal, shortages: Float64Array, blame: Float64Array): void {
  const chains = new Float64Array(delays);
  for (let i = 0; i < chains.length; i++) {
    if (causes[i] >= 0) chains[i] += chains[causes[i]];
    shortages[i] = chains[i] > 0 ? shortages[i] / chains[i] : 0;
  }
  for (let i = chains.length - 1; i >= 0; i--) {
    blame[i] += delays[i] * shortages[i];
    if (causes[i] >= 0) shortages[causes[i]] += shortages[i];
  }
}

/** It yields often, so that a page can stay responsive. */
export function* stress(
  instance: StockInstance,
  replay: Pick<Replay, "ships">,
  { delays, scenarios, seed, leaf }: Stress,
): Generator<void, StressReport, void> {
  const period = periodsOf(instance.demandTree ?? []).find(({ node }) => node.id === leaf);
  const ratesOf: RatesOf = period ? (tank, port) => ratesAlong(period.path, tank, port) : ownRates;
  const stages = stagesOf(instance, replay.ships, ratesOf);
  const rehearsal = new Rehearsal(instance, delays, stages, seed);
  const tanks = instance.ports.flatMap((port) =>
    port.tanks.filter(({ stock }) => stock !== undefined).map((tank) => ({ port, tank })),
  );
  const tallies = new Map<Tank, Tally>(tanks.map(({ tank }) => [tank, { lots: [], misses: 0, depths: 0 }]));
  stages.forEach(({ lots }, stage) =>
    lots.forEach((lot) => tallies.get(lot.tank)!.lots.push({ stage, lot, misses: 0 })),
  );
  const starts = stages.map(() => new Float64Array(scenarios));
  const [shortages, blame] = [new Float64Array(stages.length), new Float64Array(stages.length)];
  const weather = possibleWeather(delays);

  let failures = 0;
  for (let scenario = 0, kind = 0, covered = weather[0].probability; scenario < scenarios; scenario++) {
    // Each kind of weather has its fair share of the scenarios.
    while (scenario + 0.5 > covered * scenarios) covered += weather[++kind].probability;
    rehearsal.play(weather[kind].factor, scenario);
    for (let i = 0; i < stages.length; i++) starts[i][scenario] = rehearsal.starts[i];
    let failed = false;
    shortages.fill(0);
    for (const [{ role }, tally] of tallies) {
      let depth = 0;
      for (const entry of tally.lots) {
        const lacking = rehearsal.lacking(entry.lot, rehearsal.starts[entry.stage]);
        if (lacking === 0) continue;
        entry.misses++;
        depth = Math.max(depth, lacking);
        if (role === "demand") shortages[entry.stage] += lacking;
      }
      if (depth > 0) tally.misses++;
      tally.depths += depth;
      failed ||= depth > 0 && role === "demand";
    }
    if (failed) {
      failures++;
      apportion(rehearsal, shortages, blame);
    }
    yield;
  }

  // A port's calls keep their order, so a percentile of a level is the level under that percentile of every start.
  const [early, late]: number[][] = [[], []];
  const cut = Math.floor(TAIL * scenarios);
  for (const times of starts) {
    times.sort();
    early.push(times[cut]);
    late.push(times[scenarios - 1 - cut]);
    yield;
  }
  const risks: TankRisk[] = [];
  for (const { port, tank } of tanks) {
    const { lots, misses, depths } = tallies.get(tank)!;
    const rules = { horizon: instance.horizon, daily: instance.counting === "daily", rates: ratesOf(tank, port) };
    const levels = (times: readonly number[]): Series => {
      const flows = lots.map(({ stage, lot }) => ({
        from: times[stage],
        until: times[stage] + lot.days,
        quantity: lot.quantity,
      }));
      return replayTank(port, tank, flows, rules, []).series;
    };
    const { product, role } = tank;
    const [low, high] = (role === "demand" ? [late, early] : [early, late]).map(levels);
    const latest = misses > 0 ? lots.reduce((a, b) => (b.misses > a.misses ? b : a)) : undefined;
    const figures = { chance: misses / scenarios, depth: depths / Math.max(1, misses) };
    risks.push({
      port: port.id,
      product,
      role,
      ...figures,
      ...(latest && { lateCall: nameOf(stages[latest.stage]) }),
      low,
      high,
    });
    yield;
  }

  const total = blame.reduce((sum, part) => sum + part, 0);
  const worst = blame.reduce((best, part, i) => (part > blame[best] ? i : best), 0);
  return {
    scenarios,
    delays,
    chance: failures / scenarios,
    tanks: risks,
    ...(total > 0 && { blame: { ...nameOf(stages[worst]), share: blame[worst] / total } }),
  };
}
