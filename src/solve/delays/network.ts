/** Delgado's second stage (5.4.2): a plan's calls as a network, whose longest paths are the earliest starts. */
import { TOLERANCE } from "../../model/limits.ts";
import { type Itinerary, lengthOf, lotOf, type Visit } from "../stock/itinerary.ts";
import { dueBefore, type PortData, type Problem, pumpTime, type ShipData, type TankData } from "../stock/problem.ts";
import type { Scenarios } from "./scenarios.ts";

/** A call in the network. These are reused, so that the search's hot loop allocates none. */
export class Node {
  ship!: ShipData;
  port!: PortData;
  /** Its place in the port's queue, and the port's next free slot after it. */
  turn = 0;
  slot = 0;
  /** Its place among the port's calls of one `stretch` of time. */
  stretch = 0;
  place = 0;
  /** The ship's last call, and the port's. */
  previous: Node | undefined = undefined;
  ahead: Node | undefined = undefined;
  planned = 0.5;
  length = 0.5;
  /** Of its expected shortages. */
  cost = 0.5;
  /** The soonest start that its slot and tanks allow, and the tank that says so, if any. */
  release = 0.5;
  heldBy: TankData | undefined = undefined;
  /** By tank of the port: its lot, or 0 if it is not served, and all that was moved before. */
  readonly lots: Float64Array;
  readonly before: Float64Array;
  /** By scenario. */
  readonly starts: Float64Array;

  constructor(
    readonly index: number,
    products: number,
    scenarios: number,
  ) {
    this.lots = new Float64Array(products);
    this.before = new Float64Array(products);
    this.starts = new Float64Array(scenarios);
  }
}

/** The most calls of one stretch at one port that get waits of their own. */
const PLACES = 16;

/** A lot of nothing is served all the same. */
const SPECK = 1e-12;

export class Network {
  /** The first `size` of these are the plan's, in order of time. */
  readonly nodes: Node[] = [];
  size = 0;
  /** How many nodes still hold what they were last worked out to. A plan that begins as the last one did reuses them. */
  private known = 0;
  private readonly price: number;
  private readonly lastOfShip: (Node | undefined)[];
  private readonly lastAtPort: (Node | undefined)[];
  private readonly closedDays: Set<number>[];

  /**
   * A port's calls take their waits in turn. With `days`, the count starts afresh that often, so that adding a call to
   * a long plan does not redraw the waits of all the later ones.
   */
  constructor(
    readonly problem: Problem,
    readonly scenarios: Scenarios,
    private readonly days = Infinity,
  ) {
    this.price = problem.instance.delays!.shortageCost;
    this.lastOfShip = problem.ships.map(() => undefined);
    this.lastAtPort = problem.ports.map(() => undefined);
    this.closedDays = problem.instance.ports.map(({ hours }) => new Set(hours?.closedDays));
  }

  clear(): void {
    this.size = 0;
    this.lastOfShip.fill(undefined);
    this.lastAtPort.fill(undefined);
  }

  /** (5.40) and (5.41): the soonest start at which the tank has room for the node's lot, or stock. */
  private roomAt({ lots, before, port, length }: Node, tank: TankData): number {
    const { usage, slot, room } = tank;
    const lot = lots[slot];
    const enough = usage.reaches(before[slot] + lot - room - 1e-5);
    if (this.problem.daily) return Math.ceil(enough) - 1;
    const flow = port.parallel ? pumpTime(tank, lot) : length;
    let start = enough - flow;
    // Where the rate changes, the flow may catch up with the room at a midnight.
    if (usage.varies && enough < Infinity)
      for (let day = Math.floor(enough); day > start && day >= 0; day--)
        start = Math.max(start, day - (flow * Math.max(0, usage.by(day) + room + 1e-5 - before[slot])) / lot);
    return start;
  }

  /** Fills in what no scenario changes. */
  private fix(node: Node, lots: ArrayLike<number>): void {
    const { ahead, port, planned } = node;
    const { tanks, slots, parallel } = port;
    node.turn = ahead ? ahead.turn + 1 : 0;
    node.stretch = Math.floor(planned / this.days);
    node.place = ahead?.stretch === node.stretch ? ahead.place + 1 : 0;
    node.length = node.release = 0;
    node.heldBy = undefined;
    for (let t = 0; t < tanks.length; t++) {
      node.lots[t] = lots[t];
      node.before[t] = ahead ? ahead.before[t] + ahead.lots[t] : 0;
      const days = lots[t] > 0 ? pumpTime(tanks[t], lots[t]) : 0;
      node.length = parallel ? Math.max(node.length, days) : node.length + days;
    }
    if (slots) {
      let slot = ahead?.slot ?? 0;
      while (slot < slots.length && slots[slot][1] < planned - TOLERANCE) slot++;
      node.release = slots[slot]?.[0] ?? 0;
      node.slot = slot + 1;
    }
    for (let t = 0; t < tanks.length; t++) {
      if (lots[t] === 0 || node.before[t] + lots[t] <= tanks[t].room) continue;
      const start = Math.min(planned, this.roomAt(node, tanks[t]));
      if (start <= node.release) continue;
      node.release = start;
      node.heldBy = tanks[t];
    }
  }

  private waitsOf({ port, stretch, place }: Node): Float64Array {
    return this.scenarios.waits(port.index, PLACES * stretch + place);
  }

  private berthFree({ ahead, port }: Node, s: number): number {
    if (!ahead) return 0;
    const free = ahead.starts[s] + ahead.length + port.gap;
    return this.problem.daily ? Math.max(free, Math.floor(ahead.starts[s] + 1e-6) + 1) : free;
  }

  private opening(port: number, time: number): number {
    const { open, close } = this.problem.instance.ports[port].hours!;
    // Under daily counts, midnight is no longer in the hours of the day before.
    let day = Math.max(this.problem.daily ? Math.floor(time + 1e-6) : 0, Math.ceil(time - close / 24 - TOLERANCE));
    while (this.closedDays[port].has(day)) day++;
    return Math.max(time, day + open / 24);
  }

  /** Adds the call that is next in time, with its `lots` by tank. Returns its expected shortage cost. */
  add(ship: ShipData, port: PortData, planned: number, lots: ArrayLike<number>): number {
    const { factors, weights } = this.scenarios;
    const node = (this.nodes[this.size] ??= new Node(this.size, this.problem.products, factors.length));
    const previous = (node.previous = this.lastOfShip[ship.index]);
    node.ahead = this.lastAtPort[port.index];
    this.lastOfShip[ship.index] = this.lastAtPort[port.index] = node;
    let same = this.size++ < this.known && node.ship === ship && node.port === port && node.planned === planned;
    for (let t = 0; same && t < port.tanks.length; t++) same = node.lots[t] === lots[t];
    if (same) return node.cost;
    this.known = this.size;
    node.ship = ship;
    node.port = port;
    node.planned = planned;
    this.fix(node, lots);

    const { starts, release } = node;
    const waits = this.waitsOf(node);
    const leg = ship.days[previous ? previous.port.index : ship.startPort][port.index];
    const { hours } = this.problem.instance.ports[port.index];
    let latest = 0;
    for (let s = 0; s < starts.length; s++) {
      let start = (previous ? previous.starts[s] + previous.length : ship.startTime) + factors[s] * leg + waits[s];
      const free = this.berthFree(node, s);
      if (start < free) start = free;
      if (start < release) start = release;
      if (hours) start = this.opening(port.index, start);
      if (start > latest) latest = start;
      starts[s] = start;
    }
    let shortage = 0;
    for (let t = 0; t < port.tanks.length; t++)
      if (this.shortage(node, port.tanks[t], latest) > 0)
        for (let s = 0; s < starts.length; s++) shortage += weights[s] * this.shortage(node, port.tanks[t], starts[s]);
    return (node.cost = this.price * shortage);
  }

  /** (5.37): how far under its minimum the call finds a tank that it delivers to, if it begins at `start`. */
  shortage({ lots, before }: Node, tank: TankData, start: number): number {
    if (tank.supply || lots[tank.slot] === 0) return 0;
    const due = this.problem.daily ? dueBefore(tank, Math.floor(start + 1e-6)) : tank.usage.by(start) - tank.cover;
    return due - before[tank.slot] > TOLERANCE ? due - before[tank.slot] : 0;
  }

  /** By scenario, the cost of all shortages. */
  costs(): Float64Array {
    const costs = new Float64Array(this.scenarios.factors.length);
    for (const node of this.nodes.slice(0, this.size))
      for (const tank of node.port.tanks)
        node.starts.forEach((start, s) => (costs[s] += this.price * this.shortage(node, tank, start)));
    return costs;
  }

  /** The last arc of the longest path to a node. With `open`, the call then waits for a new day or for opening time. */
  lastArc(node: Node, s: number): { arc: "sailing" | "berth" | "release"; open: boolean } {
    const { previous, ahead, ship, port, release, starts } = node;
    const leg = ship.days[previous ? previous.port.index : ship.startPort][port.index];
    const free = previous ? previous.starts[s] + previous.length : ship.startTime;
    const ready = free + this.scenarios.factors[s] * leg + this.waitsOf(node)[s];
    const berth = this.berthFree(node, s);
    const arc = ready >= berth && ready >= release ? "sailing" : berth >= release ? "berth" : "release";
    const reached = arc === "sailing" ? ready : arc === "berth" ? ahead!.starts[s] + ahead!.length + port.gap : release;
    return { arc, open: starts[s] > reached + 1e-9 };
  }

  /** Makes the network that of a whole plan. Returns its expected shortage cost, and the visit of each node. */
  load(itinerary: Itinerary): { cost: number; visits: Visit[] } {
    const { problem } = this;
    const calls = itinerary.flatMap((visits, ship) => {
      let middle = 0;
      return visits.map((visit) => {
        middle = Math.max(middle, visit.start + lengthOf(problem, visit) / 2);
        return { ship, visit, middle };
      });
    });
    calls.sort((a, b) => a.middle - b.middle);
    this.clear();
    let cost = 0;
    for (const { ship, visit } of calls) {
      const lots = new Float64Array(problem.products);
      for (const transfer of visit.transfers) lots[transfer.tank.slot] = Math.max(SPECK, lotOf(transfer));
      cost += this.add(problem.ships[ship], problem.ports[visit.port], visit.start, lots);
    }
    return { cost, visits: calls.map(({ visit }) => visit) };
  }
}
