/** Calls in a given order, each with a range for its start, its lot, its tank's total and its ship's cargo. */
import type { ShipData, TankData } from "../../stock/problem.ts";
import type { Stage, TreeProblem } from "../stages.ts";

/** Where a call's ranges stand among its figures. Each is a least value and then a most. */
export const START = 0;
export const LOT = 2;
export const MOVED = 4;
export const CARGO = 6;
export const FIGURES = 8;

/** The stack holds no more. */
export const MOST_CALLS = 48;

/** A range may be empty by this much, so that rounding never rules out a plan. */
const SLACK = 1e-6;

export class Call {
  stage!: Stage;
  ship!: ShipData;
  tank!: TankData;
  /** Where the figures of the ship's call before it stand, and of the port's. */
  shipBefore = 0;
  portBefore = 0;
  /** From the start of each of those to its own start: the fixed days, and the days for each unit of their lots. */
  sailing = 0;
  sailingPerUnit = 0;
  berthing = 0;
}

/** A stack: each `branch` makes a copy to narrow, which `back` drops. It knows nothing of slots and opening hours. */
export class Ranges {
  /** The first are stand-ins for day 0: one for each ship, and then one for all ports. */
  readonly calls: Call[] = [];
  count: number;
  figures: Float64Array;
  readonly first: number;
  private readonly levels: Float64Array[];
  private readonly counts: number[] = [];
  private depth = 0;

  constructor(private readonly problem: TreeProblem) {
    const { ships } = problem;
    this.count = this.first = ships.length + 1;
    this.figures = new Float64Array(FIGURES * (MOST_CALLS + this.first));
    this.levels = [this.figures];
    ships.forEach(({ startTime, holds }, s) => {
      const aboard = holds.reduce((sum, { quantity }) => sum + quantity, 0);
      this.figures.set([startTime, startTime, 0, 0, 0, 0, aboard, aboard], FIGURES * s);
    });
  }

  /** Where the figures of a ship, or with none of any port, stand on day 0. */
  outset(ship = this.first - 1): number {
    return FIGURES * ship;
  }

  /** The call whose figures stand at a place. `undefined` for day 0. */
  callAt(at: number): Call | undefined {
    return at < FIGURES * this.first ? undefined : this.calls[at / FIGURES];
  }

  branch(): void {
    const source = this.figures;
    this.counts[this.depth++] = this.count;
    const copy = (this.figures = this.levels[this.depth] ??= new Float64Array(source.length));
    for (let at = FIGURES * this.count - 1; at >= 0; at--) copy[at] = source[at];
  }

  back(): void {
    this.count = this.counts[--this.depth];
    this.figures = this.levels[this.depth];
  }

  /** Adds a call after the ship's and the port's last, and returns where its figures stand. */
  add(
    stage: Stage,
    ship: ShipData,
    tank: TankData,
    largestLot: number,
    shipBefore: number,
    portBefore: number,
  ): number {
    const call = (this.calls[this.count] ??= new Call());
    const from = this.callAt(shipBefore)?.tank;
    call.stage = stage;
    call.ship = ship;
    call.tank = tank;
    call.shipBefore = shipBefore;
    call.portBefore = portBefore;
    call.sailing = (from?.setupTime ?? 0) + ship.days[from?.port ?? ship.startPort][tank.port];
    call.sailingPerUnit = from?.daysPerUnit ?? 0;
    call.berthing = this.callAt(portBefore) ? tank.setupTime + this.problem.ports[tank.port].gap : 0;
    const at = FIGURES * this.count++;
    const { figures } = this;
    figures[at + START] = stage.from;
    figures[at + START + 1] = stage.until;
    figures[at + LOT] = tank.minLot;
    figures[at + LOT + 1] = largestLot;
    figures[at + MOVED] = figures[at + CARGO] = 0;
    figures[at + MOVED + 1] = stage.most[tank.index];
    figures[at + CARGO + 1] = ship.carries[0];
    return at;
  }

  /** Narrows three ranges by `sum` = `a` + `b`. Returns by how much. */
  private balance(sum: number, a: number, b: number): number {
    const f = this.figures;
    const before = f[sum + 1] - f[sum] + f[a + 1] - f[a] + f[b + 1] - f[b];
    if (f[a] + f[b] > f[sum]) f[sum] = f[a] + f[b];
    if (f[a + 1] + f[b + 1] < f[sum + 1]) f[sum + 1] = f[a + 1] + f[b + 1];
    if (f[sum] - f[b + 1] > f[a]) f[a] = f[sum] - f[b + 1];
    if (f[sum + 1] - f[b] < f[a + 1]) f[a + 1] = f[sum + 1] - f[b];
    if (f[sum] - f[a + 1] > f[b]) f[b] = f[sum] - f[a + 1];
    if (f[sum + 1] - f[a] < f[b + 1]) f[b + 1] = f[sum + 1] - f[a];
    return before - (f[sum + 1] - f[sum] + f[a + 1] - f[a] + f[b + 1] - f[b]);
  }

  /** Narrows the starts of two calls, of which the one `at` waits for the one `before`. */
  private order(at: number, before: number, days: number, perUnit: number): void {
    const f = this.figures;
    const least = days + perUnit * f[before + LOT];
    if (f[before + START] + least > f[at + START]) f[at + START] = f[before + START] + least;
    if (f[at + START + 1] - least < f[before + START + 1]) f[before + START + 1] = f[at + START + 1] - least;
  }

  /** Narrows a call and its neighbours. Returns by about how many days' worth, or `NaN` if a range is left empty. */
  private narrowCall(position: number): number {
    const f = this.figures;
    const { stage, ship, tank, shipBefore, portBefore, sailing, sailingPerUnit, berthing } = this.calls[position];
    const at = FIGURES * position;
    const { setupTime, daysPerUnit, room } = tank;
    const cover = Math.max(0, tank.cover);
    const usage = stage.usage[tank.index];
    const width = f[at + START + 1] - f[at + START];
    // Under daily counts, a stock may stray from its limits for up to a day.
    const leeway = this.problem.daily ? usage.fastest + usage.overhang : 0;
    this.order(at, shipBefore, sailing, sailingPerUnit);
    this.order(at, portBefore, berthing, daysPerUnit);

    const lasts = usage.lasts(f[portBefore + MOVED + 1] + cover + leeway + SLACK);
    f[at + START + 1] = Math.min(f[at + START + 1], lasts, stage.until - setupTime - daysPerUnit * f[at + LOT]);
    const longest = setupTime + daysPerUnit * f[at + LOT + 1];
    f[at + START] = Math.max(f[at + START], usage.reaches(f[at + MOVED] - room - leeway - SLACK) - longest);
    if (f[at + START] > f[at + START + 1] + SLACK) return NaN;
    f[portBefore + MOVED] = Math.max(f[portBefore + MOVED], usage.by(f[at + START]) - cover - leeway - SLACK);
    const end = Math.min(stage.until, f[at + START + 1] + longest);
    f[at + MOVED + 1] = Math.min(f[at + MOVED + 1], usage.by(end) + room + leeway + SLACK);

    let gain = this.balance(at + MOVED, portBefore + MOVED, at + LOT);
    if (tank.supply) gain += this.balance(at + CARGO, shipBefore + CARGO, at + LOT);
    else gain += this.balance(shipBefore + CARGO, at + CARGO, at + LOT);
    if (f[at + LOT] > f[at + LOT + 1] + SLACK || f[at + MOVED] > f[at + MOVED + 1] + SLACK) return NaN;
    return width - (f[at + START + 1] - f[at + START]) + (10 * gain) / ship.carries[0];
  }

  /** A quick look at the newest call alone. */
  narrowLast(): boolean {
    return !Number.isNaN(this.narrowCall(this.count - 1));
  }

  /** Returns false if no times and lots fit the calls. */
  narrow(): boolean {
    for (let round = 0; round < 8; round++) {
      let gain = 0;
      for (let i = this.first; i < this.count; i++)
        if (Number.isNaN((gain += this.narrowCall(round % 2 === 0 ? this.count - 1 - i + this.first : i))))
          return false;
      if (gain < 0.05) break;
    }
    return true;
  }
}
