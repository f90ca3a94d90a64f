/** The lanes between headlands and through passages, and the shortest ways along them. */
import TinyQueue from "tinyqueue";
import { Coast, type Waypoint } from "./coast.ts";
import { unpackLines, unpackLists } from "./packing.ts";
import { milesApart } from "./sphere.ts";

/** A way to a waypoint. */
export interface Lane {
  to: number;
  miles: number;
}

export class Network {
  readonly coast: Coast;
  readonly waypoints: Waypoint[];
  readonly lanes: Lane[][];
  /** The straight stretches of the straits, canals and rivers, by the waypoints at their ends. */
  readonly reaches: [number, number][] = [];

  /** Takes the packed texts of chart.ts. `lanes` lists, for each waypoint, the steps to its later neighbours. */
  constructor(outlines: string, passages: string, lanes: string) {
    this.coast = new Coast(unpackLines(outlines));
    this.waypoints = [...this.coast.headlands];
    const shared = new Map<string, number>();
    for (const line of unpackLines(passages)) {
      const stops = line.map((at) => {
        if (!shared.has(String(at))) shared.set(String(at), this.waypoints.push({ at }) - 1);
        return shared.get(String(at))!;
      });
      stops.slice(1).forEach((stop, i) => this.reaches.push([stops[i], stop]));
    }
    this.lanes = this.waypoints.map(() => []);
    for (const [from, to] of this.reaches) this.join(from, to);
    unpackLists(lanes).forEach((steps, from) => {
      let to = from;
      for (const step of steps) this.join(from, (to += step));
    });
  }

  join(from: number, to: number): void {
    const miles = milesApart(this.waypoints[from].at, this.waypoints[to].at);
    this.lanes[from].push({ to, miles });
    this.lanes[to].push({ to: from, miles });
  }
}

/** Dijkstra's search from one place, which goes only as far as it is asked to and can go on later. */
export class Spread {
  readonly miles: Float64Array;
  /** The waypoint before each on the way there, or -1. */
  readonly previous: Int16Array;
  private readonly frontier = new TinyQueue<Lane>([], (a, b) => a.miles - b.miles);

  constructor(
    private readonly network: Network,
    starts: readonly Lane[],
  ) {
    this.miles = new Float64Array(network.waypoints.length).fill(Infinity);
    this.previous = new Int16Array(network.waypoints.length);
    for (const { to, miles } of starts) this.reach(to, miles, -1);
  }

  /** Every waypoint that is nearer than this has its final miles. */
  get radius(): number {
    return this.frontier.peek()?.miles ?? Infinity;
  }

  private reach(to: number, miles: number, from: number): void {
    if (miles >= this.miles[to]) return;
    this.miles[to] = miles;
    this.previous[to] = from;
    this.frontier.push({ to, miles });
  }

  growTo(radius: number): void {
    while (this.radius < radius) {
      const { to: here, miles } = this.frontier.pop()!;
      if (miles > this.miles[here]) continue;
      for (const lane of this.network.lanes[here]) this.reach(lane.to, miles + lane.miles, here);
    }
  }
}
