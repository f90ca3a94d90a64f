/** The calls of the ranges as one linear program. It sees what ranges cannot, such as cargo that two tanks both count on. */
import { SmallLp } from "../../../lp/small.ts";
import type { Stage, TreeProblem } from "../stages.ts";
import { CARGO, FIGURES, LOT, MOVED, type Ranges, START } from "./ranges.ts";

/** A row may be missed by this much, so that rounding never rules out a plan. */
const SLACK = 1e-8;

export class Handling {
  private readonly lp = new SmallLp();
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

  /** Closes the row in hand. */
  private between(least: number, most = Infinity): void {
    this.lp.row(least - SLACK, most + SLACK);
  }

  private addMoved(last: number, sign: number): void {
    const { ranges } = this;
    for (let at = last; ranges.callAt(at); at = ranges.callAt(at)!.portBefore) this.lp.term(this.startOf(at) + 1, sign);
  }

  private addCargo(last: number): void {
    const { ranges } = this;
    for (let at = last; ranges.callAt(at); at = ranges.callAt(at)!.shipBefore)
      this.lp.term(this.startOf(at) + 1, ranges.callAt(at)!.tank.supply ? 1 : -1);
  }

  private addOrder(at: number, before: number, days: number, perUnit: number): void {
    const { lp } = this;
    if (!this.ranges.callAt(before)) return;
    lp.term(this.startOf(at), 1);
    lp.term(this.startOf(before), -1);
    lp.term(this.startOf(before) + 1, -perUnit * this.unit);
    this.between(days);
  }

  private addCall(at: number, weight: number): void {
    const { lp, ranges, unit } = this;
    const f = ranges.figures;
    const { stage, ship, tank, shipBefore, portBefore, sailing, sailingPerUnit, berthing } = ranges.callAt(at)!;
    const { setupTime, daysPerUnit, cover, room } = tank;
    const start = this.startOf(at);
    const aboard = f[ranges.outset(ship.index) + CARGO];
    lp.variable(f[at + START] - 1e-6, f[at + START + 1] + 1e-6, 0);
    lp.variable((f[at + LOT] - 1e-6) / unit, (f[at + LOT + 1] + 1e-6) / unit, weight * tank.unitCost);
    this.addMoved(at, 1);
    this.between((f[at + MOVED] - 1e-5) / unit, (f[at + MOVED + 1] + 1e-5) / unit);
    this.addCargo(at);
    this.between((-aboard - 1e-5) / unit, (ship.carries[0] - aboard + 1e-5) / unit);
    this.addOrder(at, shipBefore, sailing, sailingPerUnit);
    this.addOrder(at, portBefore, berthing, daysPerUnit);
    lp.term(start, -1);
    lp.term(start + 1, -daysPerUnit * unit);
    this.between(setupTime - stage.until);

    const usage = stage.usage[tank.index];
    if (this.problem.daily || !usage.steady) return;
    const rate = usage.fastest;
    if (cover < Infinity && ranges.callAt(portBefore)) {
      this.addMoved(portBefore, 1);
      lp.term(start, -rate / unit);
      this.between((usage.by(0) - cover) / unit);
    }
    if (room === Infinity) return;
    this.addMoved(at, -1);
    lp.term(start, rate / unit);
    lp.term(start + 1, rate * daysPerUnit);
    this.between(-(usage.by(setupTime) + room) / unit);
  }

  /**
   * The least that handling can cost in a leaf's scenario, or with none in expectation.
   * `Infinity` if no times and lots fit the calls.
   */
  least(leaf?: Stage): number {
    const { lp, ranges, unit } = this;
    lp.clear();
    for (let at = FIGURES * ranges.first; at < FIGURES * ranges.count; at += FIGURES) {
      const { stage } = ranges.callAt(at)!;
      this.addCall(at, leaf ? Number(leaf.path[stage.path.length - 1] === stage) : stage.weight);
    }
    return unit * lp.bound();
  }
}
