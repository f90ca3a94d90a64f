/** Given a tree's calls, their order and the stowage, the best times and quantities are one linear program. */
import type { LpSolver } from "../../lp/highs.ts";
import { LinearModel, scaled, sumOf, type Terms } from "../../lp/model.ts";
import { AMPLE_MARGIN, PROMPTNESS } from "../run/finish.ts";
import { berthOrder, lengthOf, lotOf, type Transfer, type Visit } from "../stock/itinerary.ts";
import { openingAt } from "../stock/openings.ts";
import { isShared, type PortData, pumpTime, type ShipData, type TankData } from "../stock/problem.ts";
import { cheapestThenEasiest } from "../stock/settle.ts";
import type { Steps } from "../task.ts";
import type { Curve } from "./curve.ts";
import { newsAwaited, type TreeItinerary } from "./itinerary.ts";
import type { Stage, TreeProblem } from "./stages.ts";

/** How things stand on a branch. The numbers are variables, but for `port`, `kept`, `slot` and `opening`. */
interface Standing {
  ships: { port: number; free: number; kept: number[]; levels: number[] }[];
  berths: { free?: number; slot: number; opening: number }[];
  moved: number[];
}

class Timetable {
  readonly model = new LinearModel();
  /** A second objective, to be minimised among the cheapest solutions: late starts, and thin margins in the tanks. */
  readonly discomfort: [variable: number, weight: number][] = [];
  private readonly times = new Map<Visit, { start: number; end: number }>();
  private readonly amounts = new Map<Transfer, { lot: number; byHold: Map<number, number> }>();

  constructor(
    private readonly problem: TreeProblem,
    private readonly tree: TreeItinerary,
  ) {
    const fixed = (value: number): number => this.model.variable(value, value);
    this.addStage(problem.stages[0], {
      ships: problem.ships.map(({ startPort, startTime, holds }) => ({
        port: startPort,
        free: fixed(startTime),
        kept: holds.map((hold) => (isShared(hold) ? hold.product : hold.allows.indexOf(true))),
        levels: holds.map(({ quantity }) => fixed(quantity)),
      })),
      berths: problem.ports.map(() => ({ slot: 0, opening: 0 })),
      moved: problem.tanks.map(() => fixed(0)),
    });
  }

  private after(later: number, earlier: number, days: number): void {
    this.model.atLeast([...sumOf([later]), [earlier, -1]], days);
  }

  private addStage(stage: Stage, before: Standing): void {
    const { problem } = this;
    const standing = structuredClone(before);
    const itinerary = this.tree[stage.index];
    for (const ship of problem.ships) {
      const state = standing.ships[ship.index];
      itinerary[ship.index].forEach((visit, i) => {
        const leg = ship.days[state.port][visit.port];
        const news = i === 0 ? newsAwaited(this.tree, stage, ship.index) : 0;
        const { start, end } = this.addCall(stage, visit, Math.max(stage.from, news + leg));
        this.after(start, state.free, leg);
        this.addCargo(ship, state, visit.transfers);
        [state.port, state.free] = [visit.port, end];
      });
    }
    berthOrder(problem, itinerary).forEach((queue, p) => {
      const port = problem.ports[p];
      const days = queue.map((visit) => this.addBerth(stage, port, standing.berths[p], visit));
      for (const tank of port.tanks)
        standing.moved[tank.index] = this.addTank(stage, tank, standing.moved[tank.index], queue, days);
    });
    for (const child of stage.children) this.addStage(child, standing);
  }

  private addCall({ until, weight }: Stage, visit: Visit, soonest: number): { start: number; end: number } {
    const { model, problem } = this;
    const [start, end] = [model.variable(soonest, Infinity), model.variable(0, until)];
    const span: Terms = [...sumOf([end]), [start, -1]];
    const pumping = visit.transfers.map((transfer): Terms[number] => {
      const { minLot, maxLot, unitCost, daysPerUnit } = transfer.tank;
      const lot = model.variable(minLot, maxLot, weight * unitCost);
      this.amounts.set(transfer, { lot, byHold: new Map() });
      return [lot, -daysPerUnit];
    });
    const setups = visit.transfers.map(({ tank }) => tank.setupTime);
    const allSetups = setups.reduce((sum, time) => sum + time, 0);
    if (problem.ports[visit.port].parallel && setups.length > 1)
      pumping.forEach((term, t) => model.atLeast([...span, term], setups[t]));
    else model.equal([...span, ...pumping], allSetups);
    this.discomfort.push([start, (PROMPTNESS * (weight + 1e-3)) / (3 * problem.horizon)]);
    this.times.set(visit, { start, end });
    return { start, end };
  }

  /** A hold is kept for its product until it takes another, and must then be empty. */
  private addCargo(ship: ShipData, { kept, levels }: Standing["ships"][number], transfers: readonly Transfer[]): void {
    const { model } = this;
    ship.holds.forEach(({ capacity }, hold) => {
      const move = (supply: boolean): void => {
        const transfer = transfers.find(({ tank }) => tank.supply === supply && tank.product === kept[hold]);
        if (!transfer) return;
        const [amount, level] = [model.variable(), model.variable(0, capacity)];
        model.equal([...sumOf([level]), [levels[hold], -1], [amount, supply ? -1 : 1]], 0);
        this.amounts.get(transfer)!.byHold.set(hold, amount);
        levels[hold] = level;
      };
      move(false);
      const product = transfers.find(({ tank, byHold }) => tank.supply && byHold[hold] > 1e-7)?.tank.product;
      if (product !== undefined && product !== kept[hold]) model.atMost([[levels[hold], 1]], 0);
      kept[hold] = product ?? kept[hold];
      move(true);
    });
    for (const transfer of transfers) {
      const { lot, byHold } = this.amounts.get(transfer)!;
      model.equal([[lot, -1], ...sumOf([...byHold.values()])], 0);
    }
    if (ship.pooled) model.atMost(sumOf(levels), ship.capacity);
  }

  /** The call keeps its turn, its slot and its day. Returns that day. */
  private addBerth({ weight }: Stage, port: PortData, berth: Standing["berths"][number], visit: Visit): number {
    const { model } = this;
    const { slots, openings, gap, overtimeCost } = port;
    const { start, end } = this.times.get(visit)!;
    const within = ([from, until]: readonly number[]): void => {
      model.atLeast([[start, 1]], from);
      model.atMost([[start, 1]], until);
    };
    if (berth.free !== undefined) this.after(start, berth.free, gap);
    berth.free = end;
    if (slots) {
      while (berth.slot < slots.length - 1 && slots[berth.slot][1] < visit.start - 1e-6) berth.slot++;
      within(slots.at(berth.slot++) ?? [1, 0]);
    }
    if (!openings) return 0;
    let position = Math.max(berth.opening, openingAt(openings, visit.start));
    if (openings[position + 1]?.from <= visit.start + 1e-7) position++;
    const { day, from, until, close } = openings.at(position) ?? { day: 0, from: 1, until: 0, close: 0 };
    berth.opening = position + Number(this.problem.daily);
    within([from, until]);
    if (overtimeCost > 0) this.after(model.variable(0, Infinity, weight * overtimeCost), end, -close);
    return day;
  }

  /** Usage by a time, as terms and a constant. Where the rate varies, the time is held to its present stretch. */
  private usageBy(curve: Curve, time: Terms, offset: number, present: number): [Terms, number] {
    const { from, until, rate } = curve.stretchAt(present);
    if (!curve.steady) this.model.between(time, from - offset, until - offset);
    return [scaled(time, -rate), curve.by(from) + rate * (offset - from)];
  }

  /** Returns the variable for what ships have moved in all by the end of the stage. */
  private addTank(stage: Stage, tank: TankData, before: number, queue: readonly Visit[], days: number[]): number {
    const { model, problem } = this;
    const { index, cover, room, supply } = tank;
    if (room === Infinity && cover === Infinity) return before;
    const curve = stage.usage[index];
    const ample = supply ? 0 : AMPLE_MARGIN * Math.max(0, cover + (room < Infinity ? room : 0));
    const margin = model.variable(0, ample);
    if (ample > 0) this.discomfort.push([margin, -(stage.weight + 1e-3) / ample]);
    let moved = before;
    const keepCovered = ([terms, used]: [Terms, number]): void => {
      if (cover < Infinity) model.atLeast([[moved, 1], [margin, -1], ...terms], used - cover);
    };
    queue.forEach((visit, i) => {
      const transfer = visit.transfers.find((candidate) => candidate.tank === tank);
      if (!transfer) return;
      const { start, end } = this.times.get(visit)!;
      const { lot } = this.amounts.get(transfer)!;
      if (!problem.daily) keepCovered(this.usageBy(curve, [[start, 1]], 0, visit.start));
      else if (days[i] > 0) keepCovered([[], curve.counted(days[i])]);
      const total = model.variable();
      model.equal([[total, -1], ...sumOf([moved, lot])], 0);
      moved = total;
      if (room === Infinity) return;
      const ownFlow: Terms = [...sumOf([start]), [lot, tank.daysPerUnit]];
      const [terms, used] = problem.daily
        ? [[], curve.counted(days[i] + 1)]
        : problem.ports[tank.port].parallel
          ? this.usageBy(curve, ownFlow, tank.setupTime, visit.start + pumpTime(tank, lotOf(transfer)))
          : this.usageBy(curve, [[end, 1]], 0, visit.start + lengthOf(problem, visit));
      model.atMost([[moved, 1], ...terms], used + room);
    });
    if (!problem.daily || stage.until >= 1)
      keepCovered([[], problem.daily ? curve.counted(Math.floor(stage.until)) : curve.by(stage.until)]);
    model.atLeast([[moved, 1]], stage.least[index]);
    model.atMost([[moved, 1]], stage.most[index]);
    return moved;
  }

  read(values: Float64Array): TreeItinerary {
    const settled = (visit: Visit): Visit => ({
      port: visit.port,
      start: values[this.times.get(visit)!.start],
      transfers: visit.transfers.map((transfer) => {
        const { byHold } = this.amounts.get(transfer)!;
        return { tank: transfer.tank, byHold: transfer.byHold.map((_, hold) => values[byHold.get(hold) ?? -1] ?? 0) };
      }),
    });
    return this.tree.map((itinerary) => itinerary.map((visits) => visits.map(settled)));
  }
}

/**
 * The same calls with the cheapest quantities, and among those with prompt times and a margin in the tanks.
 * The given times and quantities may break limits. `undefined` if no times and quantities keep them all.
 */
export function* settleTree(
  solver: LpSolver,
  problem: TreeProblem,
  tree: TreeItinerary,
): Steps<TreeItinerary | undefined> {
  const timetable = new Timetable(problem, tree);
  const values = yield* cheapestThenEasiest(solver, timetable.model, timetable.discomfort);
  return values && timetable.read(values);
}
