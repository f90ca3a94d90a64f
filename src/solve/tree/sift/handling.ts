/** The calls of the ranges as one linear program. It sees what ranges cannot, such as cargo that two tanks both count on. */
import type { Stage, TreeProblem } from "../stages.ts";
import { CARGO, FIGURES, LOT, MOST_CALLS, MOVED, type Ranges, START } from "./ranges.ts";
import { SmallLp } from "./small-lp.ts";

export class Handling {
  private readonly lp = new SmallLp(2 * MOST_CALLS);
  /** Lots are counted in these. */
  private readonly unit: number;

  constructor(
    private readonly problem: TreeProblem,
    private readonly ranges: Ranges,
  ) {
    this.unit = Math.max(1e-9, ...problem.ships.map(({ carries }) => carries[0]));
  }

  /** The variable for the start of the call whose figures stand at a place. The next is for its lot. */
  private startOf(at: number): number {
    return 2 * (at / FIGURES - this.ranges.first);
  }

  private addMoved(last: number, sign: number): void {
    const { ranges } = this;
    for (let at = last; ranges.callAt(at); at = ranges.callAt(at)!.portBefore) this.lp.term(this.startOf(at) + 1, sign);
  }

  private addCargo(last: number, sign: number): void {
    const { ranges } = this;
    for (let at = last; ranges.callAt(at); at = ranges.callAt(at)!.shipBefore)
      this.lp.term(this.startOf(at) + 1, ranges.callAt(at)!.tank.supply ? sign : -sign);
  }

  private addOrder(at: number, before: number, days: number, perUnit: number): void {
    const { lp } = this;
    if (!this.ranges.callAt(before)) return;
    lp.term(this.startOf(at), 1);
    lp.term(this.startOf(before), -1);
    lp.term(this.startOf(before) + 1, -perUnit * this.unit);
    lp.atLeast(days);
  }

  private addCall(at: number): void {
    const { lp, ranges, unit } = this;
    const f = ranges.figures;
    const { stage, ship, tank, shipBefore, portBefore, sailing, sailingPerUnit, berthing } = ranges.callAt(at)!;
    const { setupTime, daysPerUnit, cover, room } = tank;
    const start = this.startOf(at);
    const aboard = f[ranges.outset(ship.index) + CARGO];
    for (let side = 0, sign = 1; side < 2; side++, sign = -1) {
      (side === 0 ? lp.lower : lp.upper)[start] = f[at + START + side] - sign * 1e-6;
      (side === 0 ? lp.lower : lp.upper)[start + 1] = (f[at + LOT + side] - sign * 1e-6) / unit;
      this.addMoved(at, sign);
      lp.atLeast((sign * f[at + MOVED + side] - 1e-5) / unit);
      this.addCargo(at, sign);
      lp.atLeast((sign * (side * ship.carries[0] - aboard) - 1e-5) / unit);
    }
    this.addOrder(at, shipBefore, sailing, sailingPerUnit);
    this.addOrder(at, portBefore, berthing, daysPerUnit);
    lp.term(start, -1);
    lp.term(start + 1, -daysPerUnit * unit);
    lp.atLeast(setupTime - stage.until);

    const usage = stage.usage[tank.index];
    if (this.problem.daily || !usage.steady) return;
    const rate = usage.fastest;
    if (cover < Infinity && ranges.callAt(portBefore)) {
      this.addMoved(portBefore, 1);
      lp.term(start, -rate / unit);
      lp.atLeast((usage.by(0) - cover) / unit);
    }
    if (room === Infinity) return;
    this.addMoved(at, -1);
    lp.term(start, rate / unit);
    lp.term(start + 1, rate * daysPerUnit);
    lp.atLeast(-(usage.by(setupTime) + room) / unit);
  }

  /**
   * The least that handling can cost in a leaf's scenario, or with none in expectation.
   * `Infinity` if no times and lots fit the calls.
   */
  least(leaf?: Stage): number {
    const { lp, ranges, unit } = this;
    lp.reset(2 * (ranges.count - ranges.first));
    for (let at = FIGURES * ranges.first; at < FIGURES * ranges.count; at += FIGURES) {
      const { stage, tank } = ranges.callAt(at)!;
      const weight = leaf ? Number(leaf.path[stage.path.length - 1] === stage) : stage.weight;
      lp.cost[this.startOf(at)] = 0;
      lp.cost[this.startOf(at) + 1] = weight * tank.unitCost;
      this.addCall(at);
    }
    return unit * lp.solve();
  }
}
