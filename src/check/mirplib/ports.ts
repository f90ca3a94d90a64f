import { TOLERANCE } from "../../model/limits.ts";
import type { MirplibPort, SpotTrade } from "../../model/mirplib.ts";
import { type Series, shown, type TankTimeline, type ViolationType } from "../replay.ts";
import { type Ledger, PRODUCT } from "./ledger.ts";

type Report = (type: ViolationType, period: number, cause: string, amount: number) => void;

/** Checks and books a port's spot trade, and returns it by period. */
function replaySpot(port: MirplibPort, trades: readonly SpotTrade[], ledger: Ledger, report: Report): number[] {
  const { horizon, group, spotPrice, spotDiscount, spotPeriodLimit, spotTotalLimit } = ledger.instance;
  const spot = Array<number>(horizon).fill(0);
  for (const { period, quantity } of trades) {
    if (!ledger.isPeriod(period)) report("past-horizon", period, "spot trade falls outside the horizon", 0);
    else if (!(quantity >= -TOLERANCE))
      report("negative-quantity", period, `spot trade is ${shown(quantity)}`, -quantity);
    else spot[period] += quantity;
  }
  const total = spot.reduce((sum, quantity) => sum + quantity, 0);
  const allowed = group === 1 ? spotTotalLimit * port.rates[0] : Infinity;
  spot.forEach((quantity, period) => {
    const most = group === 1 ? Math.round(spotPeriodLimit * port.rates[period]) : port.rates[period];
    if (quantity > most + TOLERANCE)
      report("above-spot-limit", period, `spot trade is ${shown(quantity)}, and the limit is ${most}`, quantity - most);
    ledger.costs.spot += quantity * spotPrice * spotDiscount ** period;
  });
  if (total > allowed + TOLERANCE) {
    const cause = `spot trade adds up to ${shown(total)}, and the limit is ${shown(allowed)}`;
    report("above-spot-total", spot.findLastIndex(Boolean), cause, total - allowed);
  }
  return spot;
}

/** Reports each unbroken spell of positive excess once, at its start, with its worst. */
function reportSpells(excesses: readonly number[], report: (period: number, worst: number) => void): void {
  for (let period = 0; period < excesses.length; period++) {
    const first = period;
    while (excesses[period] > TOLERANCE) period++;
    if (period > first) report(first, Math.max(...excesses.slice(first, period)));
  }
}

export function replayPort(port: MirplibPort, trades: readonly SpotTrade[], ledger: Ledger): TankTimeline {
  const about = { port: port.id, product: PRODUCT };
  const report: Report = (type, day, cause, amount) =>
    ledger.violations.push({ type, message: `${port.id} in period ${day}: ${cause}.`, day, amount, ...about });
  const { moved, working } = ledger.traffic.get(port)!;
  working.forEach((ships, period) => {
    if (ships > port.berths)
      report("berth-conflict", period, `${ships} ships work, and the limit is ${port.berths}`, ships - port.berths);
  });

  const spot = replaySpot(port, trades, ledger, report);
  const sign = port.type === "loading" ? 1 : -1;
  let stock = port.stock;
  const levels = spot.map((traded, period) => (stock += sign * (port.rates[period] - moved[period] - traded)));
  reportSpells(
    levels.map((level) => -level),
    (period, worst) => report("below-min", period, `the stock falls below 0, by up to ${shown(worst)}`, worst),
  );
  reportSpells(
    levels.map((level) => level - port.capacity),
    (period, worst) => report("above-max", period, `the stock passes the capacity, by up to ${shown(worst)}`, worst),
  );
  return {
    ...about,
    role: port.type === "loading" ? "supply" : "demand",
    min: 0,
    max: port.capacity,
    series: [port.stock, ...levels].map((level, time): Series[number] => [time, level]),
    spot: spot.flatMap((quantity, period) => (quantity > 0 ? [{ period, quantity }] : [])),
  };
}
