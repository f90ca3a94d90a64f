/** What the calls made so far leave to be done. */
import { quickestWays } from "../../stock/needs.ts";
import type { TreeProblem } from "../stages.ts";
import type { Level } from "./levels.ts";
import { CARGO, LOT, MOVED, type Ranges, START } from "./ranges.ts";
import { SailingFloor } from "./sailing.ts";

export class Floors {
  private readonly sailing: SailingFloor;

  constructor(
    private readonly problem: TreeProblem,
    private readonly ranges: Ranges,
  ) {
    this.sailing = new SailingFloor(problem);
  }

  /** A floor under the expected cost of all that is still to come in a level's scenarios after the calls `at` it or above, and of all their handling. */
  of({ leaves, largestAhead }: Level, at: Level): number {
    const { ships, tanks, ports } = this.problem;
    const f = this.ranges.figures;
    let [aboard, initial, total] = [0, 0, 0];
    for (let s = 0; s < ships.length; s++) {
      aboard += f[at.ships[s] + CARGO + 1];
      initial += f[this.ranges.outset(s) + CARGO];
    }
    for (const { least, most, weight } of leaves) {
      let [cost, wanted, lacking, needed, loaded, paid, loads] = [0, 0, -aboard, -initial, 0, 0, 0];
      let [fee, unitCost, largest] = [Infinity, Infinity, 0];
      for (let t = 0; t < tanks.length; t++) {
        const tank = tanks[t];
        const low = Math.max(least[t], f[at.tanks[t] + MOVED]);
        const high = f[at.tanks[t] + MOVED + 1];
        const short = least[t] - high;
        const calls = short > 1e-5 ? Math.ceil(short / largestAhead[t] - 1e-7) : 0;
        const charge = ports[tank.port].fee + tank.setupCost;
        if (calls === Infinity) return Infinity;
        if (calls > 0) wanted |= 1 << t;
        cost += calls * charge + (tank.unitCost === 0 ? 0 : tank.unitCost * (tank.unitCost > 0 ? low : most[t]));
        if (!tank.supply) {
          needed += low;
          if (short > 0) lacking += short;
          continue;
        }
        loaded += high;
        paid += low;
        loads += calls;
        fee = Math.min(fee, charge);
        unitCost = Math.min(unitCost, tank.unitCost);
        largest = Math.max(largest, largestAhead[t]);
      }
      const fetched = Math.max(lacking, needed - loaded);
      if (fetched > 1e-5) {
        if (largest === 0) return Infinity;
        cost += fee * Math.max(0, Math.ceil(fetched / largest - 1e-7) - loads);
      }
      if (unitCost > 0 && unitCost < Infinity && needed > paid) cost += unitCost * (needed - paid);
      cost += this.sailing.of(at.ports, wanted, fetched);
      if (cost === Infinity) return Infinity;
      total += weight * cost;
    }
    return total;
  }

  /** Whether each tank that would run out in the stage can still be reached in time. */
  reachable(level: Level): boolean {
    const { ships, tanks, daily } = this.problem;
    const { stage } = level;
    const f = this.ranges.figures;
    for (let t = 0; t < tanks.length; t++) {
      const high = f[level.tanks[t] + MOVED + 1];
      if (high >= stage.least[t] - 1e-5) continue;
      if (level.left[t] === 0) return false;
      const deadline = daily ? stage.until : Math.min(stage.until, stage.usage[t].lasts(high + tanks[t].cover + 1e-5));
      let soonest = Infinity;
      for (let s = 0; s < ships.length; s++) {
        const last = this.ranges.callAt(level.ships[s])?.tank;
        const free =
          f[level.ships[s] + START] + (last ? last.setupTime + last.daysPerUnit * f[level.ships[s] + LOT] : 0);
        soonest = Math.min(soonest, free + quickestWays(ships[s])[level.ports[s]][tanks[t].port]);
      }
      if (soonest > deadline + 1e-6) return false;
    }
    return true;
  }
}
