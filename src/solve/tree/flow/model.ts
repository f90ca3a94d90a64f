/**
 * A relaxation that forgets the order of events within a stage. For each stage it counts each ship's legs, calls and
 * lots, and lets cargo flow over the legs. Ships, cargo and stocks pass from a stage to every one of its branches.
 * A leg belongs to the stage of the call that it leads to.
 */
import { LinearModel, sumOf, type Terms } from "../../../lp/model.ts";
import { addCargo, type Carrier } from "../../stock/flow/carriers.ts";
import type { Stage, TreeProblem } from "../stages.ts";
import { largestLots, mostCalls } from "../needs.ts";

/** A carrier's variables for one stage. */
export interface Voyage {
  /** How often it sails each of its legs. */
  legs: number[];
  /** By port, where it has a variable: its calls, and whether it ends the stage there, and with what by product. */
  calls: Map<number, number>;
  ends: Map<number, { there: number; cargo: number[] }>;
  /** By tank: its lots, the most that one of them can be, and what they come to. */
  lots: Map<number, { count: number; largest: number; quantity: number }>;
  /** It is busy until this day at least. */
  clock: number;
}

export interface StageVariables {
  /** By carrier. */
  voyages: Voyage[];
  /** By port, the calls of all ships. */
  calls: number[];
  /** All legs of all ships. */
  legCount: number;
  /** By tank, what ships have moved since day 0. */
  moved: number[];
}

export class TreeFlow {
  readonly model = new LinearModel();
  readonly stages: StageVariables[] = [];
  /** How things stand on day 0. */
  private readonly outset: Pick<StageVariables, "voyages" | "moved">;

  constructor(
    readonly problem: TreeProblem,
    readonly carriers: readonly Carrier[],
  ) {
    const fixed = (value: number): number => this.model.variable(value, value);
    const voyages = carriers.map(({ ships, places, carries }): Voyage => {
      const ends = places.map((place) => {
        const starting = ships.filter(({ startPort }) => startPort === place);
        const holds = starting.flatMap((ship) => ship.holds);
        const aboard = (p: number): number => holds.reduce((sum, h) => sum + (h.product === p ? h.quantity : 0), 0);
        return [place, { there: fixed(starting.length), cargo: carries.map((_, p) => fixed(aboard(p))) }] as const;
      });
      return { legs: [], calls: new Map(), lots: new Map(), ends: new Map(ends), clock: fixed(0) };
    });
    this.outset = { voyages, moved: problem.tanks.map(() => fixed(0)) };
    for (const stage of problem.stages) this.stages.push(this.addStage(stage));
  }

  before({ parent }: Stage): Pick<StageVariables, "voyages" | "moved"> {
    return parent ? this.stages[parent.index] : this.outset;
  }

  private total(parts: readonly number[], most: number): number {
    const sum = this.model.integerVariable(0, most);
    this.model.equal([...sumOf(parts), [sum, -1]], 0);
    return sum;
  }

  private addStage(stage: Stage): StageVariables {
    const { model, problem } = this;
    const before = this.before(stage);
    const voyages = this.carriers.map((carrier, c) => this.addVoyage(stage, carrier, before.voyages[c]));
    const calls = problem.ports.map((port) =>
      this.total(
        voyages.flatMap((voyage) => voyage.calls.get(port.index) ?? []),
        mostCalls(problem, stage, port),
      ),
    );
    const moved = problem.tanks.map(({ index }) => {
      const total = model.variable(stage.least[index], Math.max(stage.least[index], stage.most[index]));
      if (stage.most[index] < stage.least[index]) model.atMost([[total, 1]], stage.most[index]);
      const quantities = voyages.flatMap(({ lots }) => lots.get(index)?.quantity ?? []);
      model.equal([...sumOf([before.moved[index], ...quantities]), [total, -1]], 0);
      return total;
    });
    const legs = voyages.flatMap((voyage) => voyage.legs);
    return { voyages, calls, moved, legCount: this.total(legs, Infinity) };
  }

  private addVoyage(stage: Stage, carrier: Carrier, before: Voyage): Voyage {
    const { model } = this;
    const { ships, places } = carrier;
    const legs = carrier.legs.map(({ cost }) => model.integerVariable(0, Infinity, stage.weight * cost));
    const flows = legs.map((count) => addCargo(model, carrier, count));
    const available = ships.reduce((sum, { startTime }) => sum + Math.max(0, stage.until - startTime), 0);
    const voyage: Voyage = {
      legs,
      calls: new Map(),
      lots: new Map(),
      ends: new Map(),
      clock: model.variable(0, available),
    };
    const busy = carrier.legs.map(({ days }, l): Terms[number] => [legs[l], days]);

    for (const place of places) {
      const along = (side: "from" | "to"): number[] =>
        carrier.legs.flatMap((leg, l) => (leg[side] === place ? [l] : []));
      const [inbound, outbound] = [along("to"), along("from")];
      const balance = (variable: (leg: number) => number, end: number, start: number): Terms => [
        ...sumOf([...outbound.map(variable), end]),
        ...sumOf([...inbound.map(variable), start], -1),
      ];
      const start = before.ends.get(place)!;
      const there = model.variable();
      const cargo = addCargo(model, carrier, there);
      voyage.ends.set(place, { there, cargo });
      model.equal(
        balance((l) => legs[l], there, start.there),
        0,
      );
      const entries = inbound.map((l) => legs[l]);
      if (ships.some(({ ports }) => ports.includes(place)))
        busy.push(...this.addCalls(stage, carrier, voyage, place, entries, start.there));
      cargo.forEach((left, p) => {
        const tank = this.problem.ports[place].tanks.find(({ product }) => product === p);
        const quantity = tank && voyage.lots.get(tank.index)?.quantity;
        const ashore: Terms = quantity === undefined ? [] : [[quantity, tank!.supply ? -1 : 1]];
        model.equal([...balance((l) => flows[l][p], left, start.cargo[p]), ...ashore], 0);
      });
    }
    model.atMost([...busy, [before.clock, 1], [voyage.clock, -1]], 0);
    // Only a ship's first leg can begin before the stage does.
    const longest = Math.max(0, ...carrier.legs.map(({ days }) => days));
    if (stage.parent && longest < stage.from) model.atMost(busy, ships.length * (stage.until - stage.from + longest));
    return voyage;
  }

  /** Adds a carrier's work at a port, and returns the days that it takes. */
  private addCalls(
    stage: Stage,
    carrier: Carrier,
    voyage: Voyage,
    place: number,
    entries: number[],
    there: number,
  ): Terms {
    const { model, problem } = this;
    const port = problem.ports[place];
    const alone = port.tanks.length === 1;
    const calls = model.integerVariable(0, Infinity, stage.weight * port.fee);
    const most = mostCalls(problem, stage, port);
    voyage.calls.set(place, calls);
    model.atLeast([[calls, 1], ...sumOf(entries, -1)], 0);
    if (most < Infinity) model.atMost([[calls, 1], ...sumOf([...entries, there], -most)], 0);
    const sizes = largestLots(problem, stage, port);
    const counts: number[] = [];
    const pumping = port.tanks.map((tank): Terms => {
      const largest = Math.min(sizes[tank.slot], carrier.carries[tank.product]);
      const count = alone ? calls : model.integerVariable(0, Infinity);
      const quantity = model.variable(0, Infinity, stage.weight * tank.unitCost);
      model.cost[count] += stage.weight * tank.setupCost;
      if (!alone) model.atMost([...sumOf([count]), [calls, -1]], 0);
      model.atMost([...sumOf([quantity]), [count, -largest]], 0);
      if (tank.minLot > 0) model.atLeast([...sumOf([quantity]), [count, -tank.minLot]], 0);
      counts.push(count);
      voyage.lots.set(tank.index, { count, largest, quantity });
      return [...sumOf([count], tank.setupTime), [quantity, tank.daysPerUnit]];
    });
    if (!alone) model.atLeast([...sumOf(counts), [calls, -1]], 0);
    if (alone || !port.parallel) return pumping.flat();
    const dwell = model.variable();
    for (const days of pumping) model.atMost([...days, [dwell, -1]], 0);
    return [[dwell, 1]];
  }
}
