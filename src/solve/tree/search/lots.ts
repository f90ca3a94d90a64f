import { isShared, type PortData, pumpTime, type ShipData, type TankData } from "../../stock/problem.ts";
import { AUTO, EMPTY, Limit, tanksAt, useful } from "../../stock/search/habits.ts";
import type { Stage, TreeProblem } from "../stages.ts";
import type { Route, Span, Step } from "./spans.ts";
import type { State } from "./state.ts";

/** A lot that stands for a tank that is passed. A lot of 0 is an operation, which a tank with no least lot allows. */
export const PASSED = -1;

/** Decides how much a call moves, and moves it. It looks no further ahead than the end of the span. */
export class Lots {
  /** By port and product. */
  readonly tankAt: (TankData | undefined)[][];
  /** By port: its demand tanks, and then its supply tanks. */
  private readonly inOrder: TankData[][];
  /** By ship, whether products compete for its holds. */
  private readonly shared: boolean[];
  /** By product, its share of all demand. */
  private readonly shares: number[];
  private readonly wanted: Float64Array;

  constructor(
    private readonly problem: TreeProblem,
    private readonly state: State,
  ) {
    const { ports, ships, tanks, products, stages } = problem;
    const demand = (product?: number): number =>
      tanks.reduce(
        (sum, t) => sum + (!t.supply && t.product === (product ?? t.product) ? stages[0].useful[t.index] : 0),
        0,
      );
    this.tankAt = tanksAt(problem);
    this.inOrder = ports.map((port) => port.tanks.toSorted((a, b) => Number(a.supply) - Number(b.supply)));
    this.shared = ships.map(({ pooled, holds }) => products > 1 && (pooled || holds.some(isShared)));
    this.shares = Array.from({ length: products }, (_, product) => demand(product) / (demand() || 1));
    this.wanted = new Float64Array(products);
  }

  private useful(stage: Stage, tank: TankData): number {
    return useful(tank, stage.useful[tank.index] - this.state.moved[tank.index]);
  }

  /** What the ship should take on, to serve the stops before it next loads the product. */
  private wantedLoad(span: Span, ship: ShipData, route: Route, position: number, tank: TankData): number {
    const { product, index } = tank;
    if (!this.shared[ship.index] || tank.unitCost < 0) return ship.carries[product];
    const { stage } = span;
    let total = 0;
    let next = position + 1;
    for (; next < route.length; next++) {
      const { port, amounts, time } = route[next];
      const other = this.tankAt[port][product];
      if (!other || amounts[other.slot] === 0) continue;
      if (other.supply) break;
      const room = stage.usage[other.index].by(time + 0.5) + other.room - this.state.moved[other.index];
      const amount = amounts[other.slot] === AUTO ? this.useful(stage, other) : amounts[other.slot];
      total += Math.min(amount, other.maxLot, Math.max(other.minLot, Math.min(room, 1.1 * (other.cover + other.room))));
    }
    if (next === route.length && span.children.length > 0)
      total += (ship.capacity * this.shares[product]) / (next === position + 1 ? 1 : 2);
    const lacking = Math.max(total - this.state.aboard(ship, product), stage.least[index] - this.state.moved[index]);
    return lacking > EMPTY ? Math.max(lacking, tank.minLot) : 0;
  }

  /** The largest lot that the tank has room for, in a call from `start` whose flow begins at `flowing`. */
  private room(stage: Stage, tank: TankData, start: number, flowing: number): number {
    const { index, daysPerUnit } = tank;
    const usage = stage.usage[index];
    const moved = this.state.moved[index];
    const ceiling = stage.most[index] - moved;
    if (this.problem.daily) return Math.min(ceiling, usage.counted(Math.floor(start + 1e-6) + 1) + tank.room - moved);
    let room = usage.by(flowing) + tank.room - moved;
    if (room === Infinity) return ceiling;
    // The tank gains room while the lot flows.
    const gain = usage.fastest * daysPerUnit;
    if (usage.steady && gain < 1) room /= 1 - gain;
    else for (let round = 0; round < 3; round++) room = usage.by(flowing + room * daysPerUnit) + tank.room - moved;
    return Math.min(ceiling, room);
  }

  /** Fills in the step's lots and its end. Returns what is lacking of a least lot, if nothing else could be moved. */
  work(span: Span, ship: ShipData, route: Route, port: PortData, step: Step): number {
    const { state, wanted } = this;
    const { stage } = span;
    const { amounts } = route[step.position];
    const tanks = this.inOrder[port.index];
    let [length, loading, served] = [0, -1, false];
    for (let t = 0; t < tanks.length; t++) {
      const tank = tanks[t];
      const { slot, product, supply } = tank;
      if (supply && loading < 0) {
        loading = 0;
        for (let u = t; u < tanks.length; u++) {
          const amount = amounts[tanks[u].slot];
          const load = amount === AUTO ? this.wantedLoad(span, ship, route, step.position, tanks[u]) : amount;
          loading += wanted[u] = Math.min(load, tanks[u].maxLot, ship.carries[tanks[u].product]);
        }
      }
      const auto = amounts[slot] === AUTO;
      const wish = supply ? wanted[t] : Math.min(tank.maxLot, auto ? this.useful(stage, tank) : amounts[slot]);
      step.lots[slot] = PASSED;
      step.limits[slot] = Limit.Choice;
      if (wish === 0) continue;
      let held = supply ? state.space(ship, product) : state.aboard(ship, product);
      if (supply && auto && this.shared[ship.index] && held < loading)
        held = Math.min(held, Math.max(tank.minLot, (held * wish) / loading));
      if (supply) loading -= wish;
      const flowing = step.start + (port.parallel ? 0 : length) + tank.setupTime;
      const room = this.room(stage, tank, step.start, flowing);
      const timely =
        tank.daysPerUnit > 0 ? Math.max(tank.minLot, (stage.until - flowing) / tank.daysPerUnit) : Infinity;
      const lot = Math.min(Math.max(wish, tank.minLot), held, room, timely);
      if (lot < wish) step.limits[slot] = lot === held ? Limit.Ship : lot === room ? Limit.Tank : Limit.Clock;
      if (lot < tank.minLot - 1e-6 || lot <= EMPTY) continue;
      this.move(ship, tank, step, lot);
      length = port.parallel ? Math.max(length, pumpTime(tank, lot)) : length + pumpTime(tank, lot);
      served = true;
    }
    step.end = step.start + length;
    return served ? 0 : this.token(stage, ship, tanks, amounts, step);
  }

  /** A call needs an operation, as after sailing blind to a port that turns out to need nothing. It moves the least. */
  private token(
    stage: Stage,
    ship: ShipData,
    tanks: readonly TankData[],
    amounts: readonly number[],
    step: Step,
  ): number {
    const { state } = this;
    let [best, lacking] = [tanks[0], Infinity];
    for (const tank of tanks) {
      if (ship.carries[tank.product] === 0) continue;
      const held = tank.supply ? state.space(ship, tank.product) : state.aboard(ship, tank.product);
      const room = this.room(stage, tank, step.start, step.start + tank.setupTime);
      const short = Math.max(0, tank.minLot - Math.max(0, Math.min(held, room)));
      if (short < lacking || (short === lacking && amounts[tank.slot] !== 0)) [best, lacking] = [tank, short];
    }
    this.move(ship, best, step, best.minLot - lacking);
    step.end = step.start + pumpTime(best, best.minLot);
    return lacking;
  }

  private move(ship: ShipData, { supply, product, slot }: TankData, step: Step, lot: number): void {
    step.lots[slot] = lot;
    if (supply) this.state.load(ship, product, lot);
    else this.state.discharge(ship, product, lot);
  }
}
