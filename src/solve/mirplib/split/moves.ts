/** The moves of the annealing. */
import type { Route } from "./route.ts";
import type { Workbench } from "./workbench.ts";

/** Edits the draft around a lot of a route. False if it comes to nothing. */
export type Move = (bench: Workbench, route: Route, lot: number) => boolean;

const shiftLot: Move = (bench, route, lot) => {
  const { draft, random } = bench;
  const edited = draft.edit(route);
  edited.periods[lot] += (random.chance(0.5) ? 1 : -1) * (1 + bench.delay());
  return edited.retime(lot);
};

const shiftVisit: Move = ({ draft, random }, route, lot) => {
  const edited = draft.edit(route);
  const start = route.visitStart(lot);
  const shift = (random.chance(0.5) ? 1 : -1) * (1 + random.below(3));
  for (let i = start, end = random.chance(0.5) ? route.length : route.visitEnd(lot); i < end; i++)
    edited.periods[i] += shift;
  return edited.retime(start);
};

function transferable({ network }: Workbench, route: Route, from: number, to: number): number {
  const { quantities, ports } = route;
  return Math.min(
    quantities[from] - network.ports[ports[from]].minAmount,
    network.ports[ports[to]].maxAmount - quantities[to],
  );
}

function transfer({ draft }: Workbench, route: Route, from: number, to: number, quantity: number): void {
  const edited = draft.edit(route);
  edited.quantities[from] -= quantity;
  edited.quantities[to] += quantity;
  edited.price();
}

const moveQuantity: Move = (bench, route, lot) => {
  const other = bench.sibling(route, lot);
  const most = other < 0 ? 0 : transferable(bench, route, lot, other);
  if (most <= 0) return false;
  transfer(bench, route, lot, other, Math.min(most, bench.amount(1.5 * most)));
  return true;
};

/** One ship moves less at a port and another more, and each makes up for it elsewhere in its visit. */
const tradeQuantity: Move = (bench, route, lot) => {
  const other = bench.sibling(route, lot);
  const partner = other < 0 ? undefined : bench.pickPartner(route, lot, true);
  if (!partner) return false;
  let [to, from] = [bench.lot, bench.sibling(partner, bench.lot)];
  if (from < 0) return false;
  if (partner.ports[to] !== route.ports[lot]) [to, from] = [from, to];
  const most = Math.min(transferable(bench, route, lot, other), transferable(bench, partner, from, to));
  if (most <= 0 || partner.ports[to] !== route.ports[lot]) return false;
  const quantity = Math.min(most, bench.amount(1.5 * most));
  transfer(bench, route, lot, other, quantity);
  transfer(bench, partner, from, to, quantity);
  return true;
};

const splitLot: Move = (bench, route, lot) => {
  const { draft, random, network } = bench;
  const edited = draft.edit(route);
  const port = random.chance(0.4) ? route.ports[lot] : bench.near(route.ports[lot]);
  const quantity = Math.max(network.ports[port].minAmount, bench.share(route.quantities[lot]));
  const after = random.chance(0.5);
  edited.quantities[lot] -= quantity;
  edited.insert(after ? lot + 1 : lot, port, route.periods[lot] + (after ? 1 : -1) * (1 + bench.delay()), quantity);
  return edited.settle(lot + random.below(2), random);
};

const dropLot: Move = (bench, route, lot) => {
  const other = bench.sibling(route, lot);
  if (other < 0) return false;
  const edited = bench.draft.edit(route);
  edited.quantities[other] += route.quantities[lot];
  if (bench.random.chance(0.3)) edited.periods[other] = route.periods[lot];
  edited.remove(lot);
  return edited.settle(0, bench.random);
};

const changePort: Move = (bench, route, lot) => {
  const { draft, random } = bench;
  const port = bench.near(route.ports[lot]);
  if (port === route.ports[lot]) return false;
  const edited = draft.edit(route);
  edited.ports[lot] = port;
  if (random.chance(0.5)) edited.periods[lot] += (random.chance(0.5) ? 1 : -1) * bench.delay();
  return edited.settle(lot, random);
};

const reorderLots: Move = (bench, route, lot) => {
  const other = bench.sibling(route, lot);
  if (other < 0 || route.ports[other] === route.ports[lot]) return false;
  const edited = bench.draft.edit(route);
  edited.remove(lot);
  const keepsTime = bench.random.chance(0.5);
  const period = keepsTime ? route.periods[lot] : route.periods[other] + (other > lot ? 1 : -1) * bench.delay();
  edited.insert(other, route.ports[lot], period, route.quantities[lot]);
  return edited.settle(other, bench.random);
};

const rebuildVisit: Move = (bench, route, lot) => {
  const { draft, random } = bench;
  const start = route.visitStart(lot);
  const edited = draft.rewrite(route.ship).append(route, 0, start);
  const port = start === 0 || random.chance(0.5) ? bench.near(route.ports[lot]) : bench.anyPort(route.loads(lot))!;
  bench.addVisit(
    edited,
    port,
    random.chance(0.5) ? route.periods[start] : edited.earliest(start, port) + bench.delay(),
  );
  return edited.append(route, route.visitEnd(lot), route.length).settle(0, random);
};

/** Cuts the route after a visit, or not at all, and adds up to two new visits. */
export const rebuildEnd: Move = (bench, route, lot) => {
  const { draft, random, network } = bench;
  const kept = route.length === 0 || random.chance(0.5) ? route.length : route.visitEnd(lot);
  const edited = draft.rewrite(route.ship).append(route, 0, kept);
  for (let visits = kept < route.length ? random.below(3) : 1 + random.below(2); visits > 0; visits--) {
    const here = edited.length > 0 ? edited.ports[edited.length - 1] : network.ships[route.ship].port;
    const port = bench.anyPort(!network.ports[here].loading);
    if (port === undefined) break;
    const earliest = edited.earliest(edited.length, port);
    bench.addVisit(
      edited,
      port,
      earliest + (random.chance(0.3) ? random.below(Math.max(1, network.horizon - earliest)) : bench.delay()),
    );
  }
  return edited.settle(0, random);
};

/** Two ships swap the ports of a lot each, and perhaps their periods and quantities too. */
const swapLots: Move = (bench, route, lot) => {
  const { draft, random } = bench;
  const partner = bench.pickPartner(route, lot, true);
  if (!partner) return false;
  const other = bench.lot;
  const [a, b] = [draft.edit(route), draft.edit(partner)];
  a.ports[lot] = partner.ports[other];
  b.ports[other] = route.ports[lot];
  if (a.ports[lot] === b.ports[other] || random.chance(0.5)) {
    a.periods[lot] = partner.periods[other];
    b.periods[other] = route.periods[lot];
  }
  if (random.chance(0.5)) {
    const gain = partner.quantities[other] - route.quantities[lot];
    const [restA, restB] = [bench.sibling(route, lot), bench.sibling(partner, other)];
    if (restA >= 0 && restB >= 0) {
      a.quantities[lot] += gain;
      a.quantities[restA] -= gain;
      b.quantities[other] -= gain;
      b.quantities[restB] += gain;
    }
  }
  return a.settle(lot, random) && b.settle(other, random);
};

/** Two ships swap a visit each, two visits, or the rest of their routes. */
const swapStretches: Move = (bench, route, lot) => {
  const { draft, random } = bench;
  const partner = bench.pickPartner(route, lot, false);
  if (!partner) return false;
  const kind = random.below(5);
  const startA = kind === 0 ? route.visitEnd(lot) : kind === 1 ? lot : route.visitStart(lot);
  const startB = kind === 0 ? partner.visitEnd(bench.lot) : kind === 1 ? bench.lot : partner.visitStart(bench.lot);
  let [endA, endB] = [route.length, partner.length];
  if (kind >= 3) [endA, endB] = [route.visitEnd(lot), partner.visitEnd(bench.lot)];
  if (kind === 4 && endA < route.length && endB < partner.length)
    [endA, endB] = [route.visitEnd(endA), partner.visitEnd(endB)];
  const a = draft
    .rewrite(route.ship)
    .append(route, 0, startA)
    .append(partner, startB, endB)
    .append(route, endA, route.length);
  const b = draft
    .rewrite(partner.ship)
    .append(partner, 0, startB)
    .append(route, startA, endA)
    .append(partner, endB, partner.length);
  const anchored = random.chance(0.5);
  return a.settle(anchored ? startA : 0, random) && b.settle(anchored ? startB : 0, random);
};

const FREQUENCIES: [Move, number][] = [
  [shiftLot, 6],
  [shiftVisit, 2],
  [moveQuantity, 6],
  [tradeQuantity, 3],
  [splitLot, 3],
  [dropLot, 2],
  [changePort, 3],
  [reorderLots, 2],
  [rebuildVisit, 3],
  [rebuildEnd, 2],
  [swapLots, 3],
  [swapStretches, 5],
];

/** Each move as many times as it is to be likely. */
export const MOVES: readonly Move[] = FREQUENCIES.flatMap(([move, times]) => Array<Move>(times).fill(move));
