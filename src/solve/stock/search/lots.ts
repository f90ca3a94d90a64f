import { isShared, type PortData, type Problem, pumpTime, type ShipData, type TankData } from "../problem.ts";
import { AUTO, type Route } from "./routes.ts";
import type { Engagement } from "./scope.ts";
import type { State } from "./state.ts";
import { drain, EMPTY, fill, keepHolds, releaseEmpty, spaceFor, spaceLeft } from "./stow.ts";
import { Limit, type Step } from "./trace.ts";

/** Decides how much a call moves, and moves it in and out of the holds. */
export class Lots {
  private readonly wanted: Float64Array;
  private readonly scratch: Float64Array;
  private readonly planned: Float64Array;
  /** By port and product. */
  readonly tankAt: (TankData | undefined)[][];
  /** By ship and tank: whether filling up costs nothing and is in no other product's way. */
  private readonly fillsUp: boolean[][];

  constructor(
    problem: Problem,
    private readonly state: State,
  ) {
    const { products, tanks, ports, ships } = problem;
    this.wanted = new Float64Array(products);
    this.scratch = new Float64Array(products);
    this.planned = new Float64Array(tanks.length);
    this.tankAt = ports.map((port) =>
      Array.from({ length: products }, (_, p) => port.tanks.find(({ product }) => product === p)),
    );
    this.fillsUp = ships.map(({ pooled, holds }) => {
      const shared = holds.filter((hold) => pooled || isShared(hold));
      return tanks.map(
        ({ room, unitCost, product }) =>
          room === Infinity && unitCost <= 0 && !shared.some(({ allows }) => allows[product]),
      );
    });
  }

  /** The most that the tank can take or give in a flow that ends at `time`. */
  private roomBy(tank: TankData, time: number): number {
    return Math.min(tank.usage.by(time) + tank.room, tank.most) - this.state.moved[tank.index];
  }

  /** What is worth delivering: enough to reach the horizon. */
  private useful(tank: TankData, planned: number): number {
    const need = tank.least - this.state.moved[tank.index] - planned;
    return tank.unitCost < 0 ? Infinity : need > EMPTY ? Math.max(need, tank.minLot) : 0;
  }

  /** What the ship will discharge of a product before it next loads it. */
  private demandAhead(route: Route, step: Step, product: number, engagement: Engagement | undefined): number {
    const { planned, tankAt } = this;
    const { position } = step;
    let total = 0;
    let end = position + 1;
    for (; end < route.length; end++) {
      const stop = route[end];
      const tank = tankAt[stop.port][product];
      if (!tank || stop.amounts[tank.slot] === 0) continue;
      if (tank.supply) break;
      const amount = stop.amounts[tank.slot];
      const room = this.roomBy(tank, stop.time + stop.length) - planned[tank.index];
      const lot = Math.min(
        amount === AUTO ? this.useful(tank, planned[tank.index]) : amount,
        tank.maxLot,
        Math.max(room, tank.minLot),
      );
      planned[tank.index] += lot;
      total += lot;
    }
    for (let i = position + 1; i < end; i++) {
      const tank = tankAt[route[i].port][product];
      if (tank) planned[tank.index] = 0;
    }
    step.reach = Math.max(step.reach, end);
    return end === route.length && engagement ? total + engagement.cargo[product] : total;
  }

  private wantedLoad(ship: ShipData, route: Route, step: Step, tank: TankData, engagement?: Engagement): number {
    if (this.fillsUp[ship.index][tank.index] || tank.unitCost < 0) return ship.carries[tank.product];
    const lacking =
      this.demandAhead(route, step, tank.product, engagement) - this.state.aboard(ship.index, tank.product);
    return lacking > EMPTY ? Math.max(lacking, tank.minLot) : 0;
  }

  /** Records a lot, which is 0 if the least lot does not fit. */
  private cut(step: Step, tank: TankData, room: number, space: number): number {
    const wanted = this.wanted[tank.slot];
    const lot = Math.min(wanted, room, space);
    step.limits[tank.slot] = lot >= wanted ? Limit.Choice : room < space ? Limit.Tank : Limit.Ship;
    return (step.lots[tank.slot] = lot < tank.minLot - EMPTY || lot <= EMPTY ? 0 : lot);
  }

  /** The room for a lot at first. An amount that was set by hand may count on the call's expected length. */
  private firstRoom(port: PortData, tank: TankData, amount: number, start: number, length: number): number {
    if (amount > 0 && amount <= this.roomBy(tank, start + (port.parallel ? pumpTime(tank, amount) : length)) + 1e-5)
      return amount;
    return this.roomBy(tank, start + pumpTime(tank, tank.minLot));
  }

  /** Fills in the step's lots for a call that starts at `step.start`, and returns its length. */
  work(ship: ShipData, route: Route, step: Step, engagement: Engagement | undefined): number {
    const { state, wanted, scratch } = this;
    const { amounts, stowage: wish, length: expected } = route[step.position];
    // A stop may have come from another ship, whose stowage is of no use.
    const stowage = wish?.ship === ship.index ? wish : undefined;
    const { port } = step;
    step.reach = step.position;
    const { tanks } = port;
    let loading = 0;
    for (let t = 0; t < tanks.length; t++) {
      const tank = tanks[t];
      const amount = amounts[t];
      step.lots[t] = wanted[t] = 0;
      step.limits[t] = Limit.Choice;
      if (amount === 0) continue;
      const auto =
        amount !== AUTO
          ? amount
          : tank.supply
            ? this.wantedLoad(ship, route, step, tank, engagement)
            : this.useful(tank, 0);
      wanted[t] = Math.min(auto, tank.maxLot);
      if (wanted[t] === 0) continue;
      if (tank.supply) loading += wanted[t];
      else {
        const room = this.firstRoom(port, tank, amount, step.start, expected);
        drain(
          state,
          ship,
          tank.product,
          this.cut(step, tank, room, state.aboard(ship.index, tank.product) + EMPTY),
          stowage?.levels,
        );
      }
    }

    if (loading > 0) {
      const first = state.firstHold[ship.index];
      stowage?.products.forEach((product, h) => {
        if (state.product[first + h] < 0 && ship.holds[h].allows[product]) state.product[first + h] = product;
      });
      keepHolds(state, ship, tanks, wanted, scratch);
      const share = ship.pooled ? spaceLeft(state, ship) / loading : 1;
      for (let t = 0; t < tanks.length; t++) {
        const tank = tanks[t];
        if (!tank.supply || wanted[t] === 0) continue;
        const space = Math.min(spaceFor(state, ship, tank.product), Math.max(tank.minLot, share * wanted[t])) + EMPTY;
        fill(
          state,
          ship,
          tank.product,
          this.cut(step, tank, this.firstRoom(port, tank, amounts[t], step.start, expected), space),
          stowage?.levels,
        );
      }
    }

    // A tank gains room while the call lasts, so a lot that filled it can be topped up.
    const length = lengthOfCall(port, step.lots);
    for (let t = 0; t < tanks.length; t++) {
      const tank = tanks[t];
      const lot = step.lots[t];
      if (lot === 0 || step.limits[t] !== Limit.Tank) continue;
      const room = this.roomBy(tank, step.start + (port.parallel ? pumpTime(tank, lot) : length));
      const spare = tank.supply ? spaceFor(state, ship, tank.product) : state.aboard(ship.index, tank.product);
      const extra = this.cut(step, tank, Math.max(room, lot), lot + Math.max(0, spare)) - lot;
      (tank.supply ? fill : drain)(state, ship, tank.product, extra);
    }
    if (loading > 0) releaseEmpty(state, ship);
    return lengthOfCall(port, step.lots);
  }
}

function lengthOfCall({ tanks, parallel }: PortData, lots: Float64Array): number {
  let length = 0;
  for (let t = 0; t < tanks.length; t++) {
    if (lots[t] === 0) continue;
    const days = pumpTime(tanks[t], lots[t]);
    length = parallel ? Math.max(length, days) : length + days;
  }
  return length;
}
