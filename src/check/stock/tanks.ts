import { TOLERANCE } from "../../model/limits.ts";
import type { Port, Tank } from "../../model/stock.ts";
import { type Series, shown, type TankTimeline, type Violation } from "../replay.ts";
import { dayOf } from "./hours.ts";
import type { Flow } from "./ledger.ts";

/** A tank's rate from each of some times on. The first time is 0. */
export type RateSteps = [from: number, rate: number][];

export const ownRates = (tank: Tank): RateSteps => [tank.rate].flat().map((rate, day) => [day, rate]);

/** What a tank uses or produces between two times. Successive calls must go forward in time. */
function meter(rates: RateSteps): (from: number, until: number) => number {
  let step = 0;
  return (from, until) => {
    let total = 0;
    for (; rates[step + 1]?.[0] <= until; from = Math.max(from, rates[++step][0]))
      total += rates[step][1] * Math.max(0, rates[step + 1][0] - from);
    return total + rates[step][1] * (until - from);
  };
}

/** The level at every moment where its slope changes. */
function levels(tank: Tank, rates: RateSteps, flows: readonly Flow[], horizon: number): Series {
  const used = meter(rates);
  const changes = rates.flatMap(([from, rate], i) => (i > 0 && rate !== rates[i - 1][1] ? [from] : []));
  const moments = [0, horizon, ...changes, ...flows.flatMap(({ from, until }) => [from, until])];
  const times = [...new Set(moments.map((time) => Math.min(Math.max(time, 0), horizon)))].sort((a, b) => a - b);
  const byShips = tank.role === "demand" ? 1 : -1;
  const waiting = flows.toSorted((a, b) => b.from - a.from);

  const series: Series = [];
  let running: Flow[] = [];
  let settled = tank.stock!;
  let previous = 0;
  for (const time of times) {
    settled -= byShips * used(previous, time);
    previous = time;
    // A call may end just past the horizon, within the tolerance, and still counts in full.
    const reach = time === horizon ? time + TOLERANCE : time;
    while (waiting.length > 0 && waiting[waiting.length - 1].from <= reach) running.push(waiting.pop()!);
    let [before, after] = [settled, settled];
    for (const { from, until, quantity } of running) {
      const share = until > from ? Math.min(1, Math.max(0, (time - from) / (until - from))) : 0;
      before += byShips * quantity * share;
      after += byShips * quantity * (until <= reach ? 1 : share);
      if (until <= reach) settled += byShips * quantity;
    }
    running = running.filter(({ until }) => until > reach);
    series.push([time, before]);
    if (after !== before) series.push([time, after]);
  }
  return series;
}

/** The level at day 0, and at the end of each day. A flow counts whole on the day that it starts. */
function dailyCounts(tank: Tank, rates: RateSteps, flows: readonly Flow[], horizon: number): Series {
  const used = meter(rates);
  const moved = new Map<number, number>();
  for (const { from, quantity } of flows) moved.set(dayOf(from), (moved.get(dayOf(from)) ?? 0) + quantity);
  const series: Series = [[0, tank.stock!]];
  for (let day = 0; day < horizon; day++) {
    const net = (moved.get(day) ?? 0) - used(day, day + 1);
    series.push([day + 1, series[day][1] + (tank.role === "demand" ? net : -net)]);
  }
  return series;
}

/** Each unbroken spell in which `excess` is positive: when it begins, and its worst. */
function spells(series: Series, excess: (level: number) => number): { day: number; amount: number }[] {
  const found: { day: number; amount: number }[] = [];
  let [lastTime, lastExcess] = [0, 0];
  for (const [time, level] of series) {
    const amount = excess(level);
    if (amount > TOLERANCE && lastExcess <= TOLERANCE)
      found.push({ day: lastTime + ((time - lastTime) * Math.max(0, -lastExcess)) / (amount - lastExcess), amount });
    else if (amount > TOLERANCE) found[found.length - 1].amount = Math.max(found[found.length - 1].amount, amount);
    [lastTime, lastExcess] = [time, amount];
  }
  return found;
}

export function replayTank(
  port: Port,
  tank: Tank,
  flows: readonly Flow[],
  { horizon, daily, rates }: { horizon: number; daily: boolean; rates: RateSteps },
  violations: Violation[],
): TankTimeline {
  const { product, role, min, max, endMin } = tank;
  const series = (daily ? dailyCounts : levels)(tank, rates, flows, horizon);
  const spellsOf = (excess: (level: number) => number): ReturnType<typeof spells> =>
    daily
      ? spells(series.slice(1), excess).map(({ day, amount }) => ({ day: Math.floor(day), amount }))
      : spells(series, excess);
  const about = { port: port.id, product };
  const name = `${product} at ${port.id}`;
  for (const { day, amount } of spellsOf((level) => min - level)) {
    const message = `${name} falls below its minimum on day ${shown(day)}, by up to ${shown(amount)}.`;
    violations.push({ type: "below-min", message, day, amount, ...about });
  }
  for (const { day, amount } of max === undefined ? [] : spellsOf((level) => level - max)) {
    const message = `${name} rises above its maximum on day ${shown(day)}, by up to ${shown(amount)}.`;
    violations.push({ type: "above-max", message, day, amount, ...about });
  }
  const short = (endMin ?? -Infinity) - series[series.length - 1][1];
  if (short > TOLERANCE) {
    const message = `${name} ends ${shown(short)} short of its closing minimum, ${endMin}.`;
    violations.push({ type: "below-end-min", message, day: horizon, amount: short, ...about });
  }
  return { ...about, role, min, max, endMin, series };
}
