/**
 * A relaxation that forgets the order of events, and so has the same size at any horizon. It counts each ship's
 * legs, calls and lots, lets cargo flow over the legs, and gives each ship its days to share out.
 */
import { LinearModel, sumOf, type Terms } from "../../../lp/model.ts";
import { fewestLots, largestLots, mostCalls } from "../needs.ts";
import type { Problem } from "../problem.ts";
import { addCargo, type Carrier, sizesFor } from "./carriers.ts";

export interface CarrierVariables {
  carrier: Carrier;
  /** How often it sails each of its legs. */
  legs: number[];
  /** By leg and product, how many compartments the product fills. Empty unless the carrier is `stowed`. */
  filling: number[][];
  /** By port, the days that it spends there. */
  dwell: Map<number, number>;
}

export class FlowModel {
  readonly model = new LinearModel();
  readonly fleet: CarrierVariables[];
  /** By port: the calls of all ships, and their entries from another port. */
  readonly calls: number[];
  readonly entries: number[];
  /** By tank, the lots of all ships. */
  readonly lotCounts: number[];
  /** All legs of all ships. */
  readonly legCount: number;
  private readonly lots: number[][];
  private readonly byPort: { calls: number[]; entries: number[] }[];
  private readonly byTank: { lots: number[]; quantities: number[] }[];

  constructor(
    readonly problem: Problem,
    carriers: readonly Carrier[],
  ) {
    const { model } = this;
    const { ports, tanks } = problem;
    this.lots = ports.map((port) => largestLots(problem, port));
    this.byPort = ports.map(() => ({ calls: [], entries: [] }));
    this.byTank = tanks.map(() => ({ lots: [], quantities: [] }));
    this.fleet = carriers.map((carrier) => this.addCarrier(carrier));
    const total = (parts: number[], least: number, most: number): number => {
      const sum = model.integerVariable(least, Math.max(least, most));
      model.equal([...sumOf(parts), [sum, -1]], 0);
      if (least > most) model.atMost([[sum, 1]], most);
      return sum;
    };
    this.calls = ports.map((port) => total(this.byPort[port.index].calls, 0, mostCalls(problem, port)));
    this.entries = ports.map(({ index }) => total(this.byPort[index].entries, 0, Infinity));
    this.legCount = total(this.entries, 0, Infinity);
    this.lotCounts = tanks.map((tank) => {
      const { lots, quantities } = this.byTank[tank.index];
      const fewest = fewestLots(tank, this.lots[tank.port]);
      model.atLeast(sumOf(quantities), tank.least);
      model.atMost(sumOf(quantities), tank.most);
      return total(lots, fewest < Infinity ? fewest : 0, Infinity);
    });
  }

  private addCarrier(carrier: Carrier): CarrierVariables {
    const { model, problem } = this;
    const { ships, places } = carrier;
    const legs = carrier.legs.map(({ cost }) => model.integerVariable(0, Infinity, cost));
    const ends = places.map(() => model.variable());
    const flows = legs.map((count) => addCargo(model, carrier, count));
    const filling = carrier.stowed ? legs.map((count, l) => this.addFilling(carrier, count, flows[l])) : [];
    const dwell = new Map(places.map((place) => [place, model.variable()]));

    places.forEach((place, i) => {
      const along = (side: "from" | "to"): number[] =>
        carrier.legs.flatMap((leg, l) => (leg[side] === place ? [l] : []));
      const [inbound, outbound] = [along("to"), along("from")];
      const balance = (variable: (leg: number) => number): Terms => [
        ...sumOf(outbound.map(variable)),
        ...sumOf(inbound.map(variable), -1),
      ];
      const starting = ships.filter(({ startPort }) => startPort === place);
      model.equal([...balance((l) => legs[l]), [ends[i], 1]], starting.length);
      const entries = inbound.map((l) => legs[l]);
      model.atMost([[dwell.get(place)!, 1], ...sumOf(entries, -problem.horizon)], problem.horizon * starting.length);
      const worked = ships.some(({ ports }) => ports.includes(place))
        ? this.addCalls(carrier, place, entries, dwell.get(place)!)
        : new Map<number, Terms>();
      addCargo(model, carrier, ends[i]).forEach((left, product) => {
        const aboard = starting
          .flatMap(({ holds }) => holds)
          .reduce((sum, hold) => sum + (hold.product === product ? hold.quantity : 0), 0);
        model.equal([...balance((l) => flows[l][product]), [left, 1], ...(worked.get(product) ?? [])], aboard);
      });
    });
    const days = ships.reduce((sum, { startTime }) => sum + Math.max(0, problem.horizon - startTime), 0);
    model.atMost([...sumOf([...dwell.values()]), ...carrier.legs.map((leg, l) => [legs[l], leg.days] as const)], days);
    return { carrier, legs, filling, dwell };
  }

  /** By product, how many compartments it fills on a leg, over all `count` times that the leg is sailed. */
  private addFilling({ ships: [{ holds }] }: Carrier, count: number, cargo: readonly number[]): number[] {
    const { model } = this;
    const filled = cargo.map((quantity, product) => {
      const compartments = model.variable();
      // At best it fills the largest ones first.
      const sizes = sizesFor(holds, product);
      sizes.forEach((size, n) => {
        const surplus = sizes.slice(0, n).reduce((sum, larger) => sum + larger - size, 0);
        if (n === 0 || size < 0.8 * sizes[0])
          model.atMost(
            [
              [quantity, 1],
              [compartments, -size],
              [count, -surplus],
            ],
            0,
          );
      });
      return compartments;
    });
    model.atMost([...sumOf(filled), [count, -holds.length]], 0);
    return filled;
  }

  /** Adds a carrier's work at a port, and returns by product what it puts ashore there. */
  private addCalls({ carries }: Carrier, place: number, entries: number[], dwell: number): Map<number, Terms> {
    const { model } = this;
    const port = this.problem.ports[place];
    const calls = model.integerVariable(0, Infinity, port.fee);
    model.atLeast([[calls, 1], ...sumOf(entries, -1)], 0);
    this.byPort[place].calls.push(calls);
    this.byPort[place].entries.push(...entries);
    const worked = new Map<number, Terms>();
    const counts: number[] = [];
    const pumping = port.tanks.map((tank): Terms => {
      const largest = Math.min(this.lots[place][tank.slot], carries[tank.product]);
      const lots = model.integerVariable(0, Infinity, tank.setupCost);
      const quantity = model.variable(0, Infinity, tank.unitCost);
      model.atMost(
        [
          [lots, 1],
          [calls, -1],
        ],
        0,
      );
      model.atMost(
        [
          [quantity, 1],
          [lots, -largest],
        ],
        0,
      );
      model.atLeast(
        [
          [quantity, 1],
          [lots, -tank.minLot],
        ],
        0,
      );
      counts.push(lots);
      this.byTank[tank.index].lots.push(lots);
      this.byTank[tank.index].quantities.push(quantity);
      worked.set(tank.product, [[quantity, tank.supply ? -1 : 1]]);
      return [
        [lots, tank.setupTime],
        [quantity, tank.daysPerUnit],
      ];
    });
    model.atLeast([...sumOf(counts), [calls, -1]], 0);
    for (const days of port.parallel ? pumping : [pumping.flat()]) model.atMost([...days, [dwell, -1]], 0);
    return worked;
  }
}
