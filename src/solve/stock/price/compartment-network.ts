/** De Mare's compartment network (4.2.1): a node is an arrival and what the compartment holds. */
import type { Arrival, ArrivalModel } from "../arrivals.ts";
import type { ShipData } from "../problem.ts";
import { type Bay, type Content, initialContent, outcomes } from "./cargo.ts";
import type { ServicePrice } from "./cargo-prices.ts";
import type { Stay } from "./columns.ts";
import type { TimedNetwork, TimedNode, TimedPath } from "./paths.ts";
import type { RoutePrices } from "./route-links.ts";
import { ORIGIN, type Rules, Serving } from "./rules.ts";

export interface CompartmentNode extends TimedNode {
  /** A call is three events: its start, the moment between discharging and loading, and its end. */
  event: (typeof EVENTS)[number];
  /** `undefined` at the ship's starting position. */
  arrival: Arrival | undefined;
  content: Content;
  progress: Progress;
}

const EVENTS = ["start", "turn", "end"] as const;

/** For each port, the first of its arrivals that a route has not passed. Having it in the node eliminates cycles. */
interface Progress {
  id: number;
  turns: readonly number[];
  passed: number;
  /** By arrival, once worked out. */
  after: Progress[];
}

export interface CompartmentPrices extends RoutePrices {
  /** By arrival and tank of its port. */
  services: ServicePrice[][];
}

export function compartmentNetwork(
  { arrivals, problem }: ArrivalModel,
  ship: ShipData,
  bay: Bay,
  rules: Rules,
  prices: CompartmentPrices,
): TimedNetwork<CompartmentNode> {
  const known = new Map<string, Progress>();
  const progressOf = (turns: readonly number[]): Progress => {
    const key = turns.join();
    if (!known.has(key))
      known.set(key, { id: known.size, turns, passed: turns.reduce((sum, turn) => sum + turn, 0), after: [] });
    return known.get(key)!;
  };
  const node = (
    event: CompartmentNode["event"],
    arrival: Arrival,
    content: Content,
    progress: Progress,
  ): CompartmentNode => {
    const window = rules.windows[arrival.index];
    const held = 2 * (content.product + 1) + Number(content.level < bay.capacity);
    return {
      key:
        ((progress.id * arrivals.length + arrival.index) * 2 * (problem.products + 1) + held) * 3 +
        EVENTS.indexOf(event),
      rank: 3 * progress.passed + EVENTS.indexOf(event),
      event,
      arrival,
      content,
      progress,
      earliest: event === "end" ? window.earliestEnd : window.earliestStart,
      latest: event === "end" ? window.latestEnd : window.latestStart,
      rate: event === "turn" ? 0 : prices.arrivals[arrival.index][event],
    };
  };

  /** What the compartment may hold after the call's discharges, or after its loads, and at what price. */
  const handlings = (
    { index, port }: Arrival,
    content: Content,
    supply: boolean,
  ): { content: Content; cost: number }[] => [
    { content, cost: 0 },
    ...port.tanks
      .filter((tank) => tank.supply === supply && rules.serving[index][tank.slot] !== Serving.Never)
      .flatMap((tank) =>
        outcomes(bay, content, tank, false)
          .filter(({ level }) => level !== content.level)
          .map((after) => {
            const { fixed, perUnit } = prices.services[index][tank.slot];
            return { content: after, cost: fixed + perUnit * Math.abs(after.level - content.level) };
          }),
      ),
  ];

  const { startTime } = ship;
  const progress = progressOf(problem.ports.map(() => 0));
  return {
    source: {
      key: -1,
      rank: 0,
      event: "end",
      arrival: undefined,
      content: initialContent(bay),
      progress,
      earliest: startTime,
      latest: startTime,
      rate: 0,
    },
    mayEnd: ({ event }) => event === "end",
    arcsFrom({ event, arrival, content, progress }) {
      if (arrival && event === "start")
        return handlings(arrival, content, false).map(({ content: after, cost }) => ({
          to: node("turn", arrival, after, progress),
          days: 0,
          cost,
        }));
      if (arrival && event === "turn")
        return handlings(arrival, content, true)
          .filter(
            ({ content: { product } }) => product < 0 || rules.mayStow(ship.index, arrival.index, bay.index, product),
          )
          .map(({ content: after, cost }) => ({
            to: node("end", arrival, after, progress),
            days: rules.windows[arrival.index].length,
            cost,
          }));
      const from = arrival?.port.index ?? ship.startPort;
      return arrivals
        .filter(
          ({ index, port, turn }) =>
            turn >= progress.turns[port.index] && rules.maySail(ship.index, arrival?.index ?? ORIGIN, index),
        )
        .map((next) => {
          const { fixed, start, end } = prices.arrivals[next.index];
          return {
            to: node(
              "start",
              next,
              content,
              (progress.after[next.index] ??= progressOf(progress.turns.with(next.port.index, next.turn + 1))),
            ),
            days: next.port === arrival?.port ? next.port.gap : ship.days[from][next.port.index],
            cost: prices.legs[from][next.port.index] + fixed - (start + end) * problem.horizon,
          };
        });
    },
  };
}

export function staysOf({ events }: TimedPath<CompartmentNode>, bay: Bay): Stay[] {
  const stays: Stay[] = [];
  for (let i = 1; i < events.length; i += 3) {
    const [start, turn, end] = events.slice(i, i + 3);
    const arrival = start.node.arrival!;
    const [before, between, after] = [start, turn, end].map(({ node }) => node.content);
    const moves = [
      { product: before.product, quantity: before.level - between.level },
      { product: after.product, quantity: after.level - between.level },
    ]
      .filter(({ quantity }) => quantity > 0)
      .map(({ product, quantity }) => ({
        slot: arrival.port.tanks.findIndex((tank) => tank.product === product),
        hold: bay.index,
        quantity,
      }));
    const stowage = after.level > 0 && bay.index >= 0 ? [{ hold: bay.index, product: after.product }] : [];
    stays.push({ arrival, start: start.time, end: end.time, served: moves.map(({ slot }) => slot), moves, stowage });
  }
  return stays;
}
