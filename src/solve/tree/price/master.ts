/**
 * The master's own part: (2.9) to (2.17) of McKinnon and Yu, with this format's rules on lots, berths and closing
 * stocks. The numbers of calls have been branched on already, so every arrival is made.
 */
import { LinearModel, scaled, sumOf, type Terms } from "../../../lp/model.ts";
import type { TankData } from "../../stock/problem.ts";
import { largestLots } from "../needs.ts";
import type { Stage } from "../stages.ts";
import type { Arrival, Layout } from "./layout.ts";

/** An arrival's variables. `before` and `moved` are what ships have moved in all before it and after. */
export interface Turn {
  start: number;
  before: number;
  moved: number;
  lot: Terms;
  end: Terms;
  largestLot: number;
}

/** How things stand at a port on a branch: the last call's end, its slot, and under daily counts its day. */
interface Standing {
  moved: number;
  end?: Terms;
  slot?: Terms;
  day?: Terms;
}

type Window = { from: number; until: number };

export class ArrivalRows {
  readonly model = new LinearModel();
  /** By arrival. */
  readonly turns: Turn[] = [];
  /** A variable that is 1. It carries the constants, such as the fees. */
  private readonly one = this.model.variable(1, 1);

  constructor(readonly layout: Layout) {
    const { stages, tanks } = layout.problem;
    for (const tank of tanks) this.addStage(stages[0], tank, { moved: this.model.variable(0, 0) });
  }

  private addStage(stage: Stage, tank: TankData, above: Standing): void {
    const { model, layout, one } = this;
    const port = layout.problem.ports[tank.port];
    const standing = { ...above };
    const [largestLot] = largestLots(layout.problem, stage, port);
    for (const arrival of layout.byStage[stage.index].filter((other) => other.tank === tank)) {
      const before = standing.moved;
      const start = model.variable(stage.from, stage.until);
      const moved = model.variable(0, model.upper[before] + largestLot);
      const lot: Terms = [...sumOf([moved]), [before, -1]];
      const end: Terms = [[start, 1], [one, tank.setupTime], ...scaled(lot, tank.daysPerUnit)];
      this.turns[arrival.index] = { start, before, moved, lot, end, largestLot };
      model.cost[one] += stage.weight * (port.fee + tank.setupCost);
      model.between(lot, tank.minLot, Math.max(tank.minLot, largestLot));
      if (standing.end) model.atLeast([[start, 1], ...scaled(standing.end, -1)], port.gap);
      this.addWindows(arrival, standing);
      if (!layout.problem.daily) this.addLevels(arrival);
      Object.assign(standing, { moved, end });
    }
    if (standing.end !== above.end) model.atMost(standing.end!, stage.until);
    const { moved } = standing;
    model.cost[moved] += stage.weight * tank.unitCost;
    model.cost[above.moved] -= stage.weight * tank.unitCost;
    model.lower[moved] = Math.max(model.lower[moved], stage.least[tank.index]);
    model.upper[moved] = Math.min(model.upper[moved], stage.most[tank.index]);
    for (const child of stage.children) this.addStage(child, tank, standing);
  }

  /** Places a time in one of the windows that meet the stage. Returns a way to sum a figure of that window. */
  private choose<W extends Window>(
    stage: Stage,
    time: Terms,
    all: readonly W[],
  ): (figure: (window: W) => number) => Terms {
    const { model } = this;
    const windows = all.filter(({ from, until }) => from <= stage.until && until >= stage.from);
    const picks = windows.map(() => model.integerVariable());
    const figureOf = (figure: (window: W) => number): Terms => picks.map((pick, i) => [pick, figure(windows[i])]);
    model.equal(sumOf(picks), 1);
    model.atLeast([...time, ...figureOf(({ from }) => -from)], 0);
    model.atMost([...time, ...figureOf(({ until }) => -until)], 0);
    return figureOf;
  }

  /** A tank's usage by a time. Where the rate varies, the time is split over the stretches, which are filled in order. */
  private usageBy({ stage, tank }: Arrival, time: Terms): Terms {
    const { model, one } = this;
    const usage = stage.usage[tank.index];
    if (usage.steady) return [...scaled(time, usage.fastest), [one, usage.by(0)]];
    const parts = usage.stretches.map(({ from, until }) => model.variable(0, until - from));
    model.equal([...time, ...sumOf(parts, -1)], stage.from);
    parts.slice(1).forEach((part, i) => {
      const begun = model.integerVariable();
      model.atLeast([...sumOf([parts[i]]), [begun, -model.upper[parts[i]]]], 0);
      model.atMost([...sumOf([part]), [begun, -model.upper[part]]], 0);
    });
    return [[one, usage.by(stage.from)], ...parts.map((part, i) => [part, usage.stretches[i].rate] as const)];
  }

  private addLevels(arrival: Arrival): void {
    const { start, end, before, moved } = this.turns[arrival.index];
    const { cover, room } = arrival.tank;
    if (cover < Infinity) this.model.atMost([...this.usageBy(arrival, [[start, 1]]), [before, -1]], cover);
    if (room < Infinity) this.model.atLeast([...this.usageBy(arrival, end), [moved, -1]], -room);
  }

  /** Slots, opening hours and daily counts. */
  private addWindows({ index, stage, tank }: Arrival, standing: Standing): void {
    const { model } = this;
    const { daily, ports } = this.layout.problem;
    const { start, end, before, moved } = this.turns[index];
    const { slots, openings, overtimeCost } = ports[tank.port];
    const takeNext = (kind: "slot" | "day", number: Terms): void => {
      if (standing[kind]) model.atLeast([...number, ...scaled(standing[kind], -1)], 1);
      standing[kind] = number;
    };
    if (slots) {
      const windows = slots.map(([from, until], slot) => ({ from, until, slot }));
      takeNext(
        "slot",
        this.choose(stage, [[start, 1]], windows)(({ slot }) => slot),
      );
    }
    if (!openings) return;
    const figureOf = this.choose(stage, [[start, 1]], openings);
    if (overtimeCost > 0) {
      const overtime = model.variable(0, stage.until - stage.from, stage.weight * overtimeCost);
      model.atMost([...end, [overtime, -1], ...figureOf(({ close }) => -close)], 0);
    }
    if (!daily) return;
    takeNext(
      "day",
      figureOf(({ day }) => day),
    );
    const usage = stage.usage[tank.index];
    if (tank.cover < Infinity)
      model.atLeast([[before, 1], ...figureOf(({ day }) => (day > 0 ? tank.cover - usage.counted(day) : 0))], 0);
    if (tank.room < Infinity) model.atMost([[moved, 1], ...figureOf(({ day }) => -usage.counted(day + 1))], tank.room);
  }
}
