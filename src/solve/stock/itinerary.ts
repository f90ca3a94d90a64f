/** A schedule in the methods' own numbering, and its translation to and from a plan's. */
import type { StockSchedule } from "../../model/plan.ts";
import { roundQuantity, roundTime } from "../run/finish.ts";
import { type Problem, pumpTime, type TankData } from "./problem.ts";

/** A tank's part in a call: how much goes in or out of each of the ship's holds. */
export interface Transfer {
  tank: TankData;
  byHold: number[];
}

export interface Visit {
  port: number;
  start: number;
  transfers: Transfer[];
  /** Whether the user has locked its start and its lots. */
  locked?: boolean;
}

/** Each ship's visits, in order. */
export type Itinerary = Visit[][];

export function lotOf({ byHold }: Transfer): number {
  return byHold.reduce((sum, quantity) => sum + quantity, 0);
}

export function lengthOf(problem: Problem, { port, transfers }: Visit): number {
  const times = transfers.map((transfer) => pumpTime(transfer.tank, lotOf(transfer)));
  return problem.ports[port].parallel ? Math.max(0, ...times) : times.reduce((sum, time) => sum + time, 0);
}

/** For each port, its visits in the order that they take the berth. */
export function berthOrder(problem: Problem, itinerary: Itinerary): Visit[][] {
  const queues = problem.ports.map((): Visit[] => []);
  for (const visit of itinerary.flat()) queues[visit.port].push(visit);
  const middle = (visit: Visit): number => roundTime(visit.start + lengthOf(problem, visit) / 2);
  return queues.map((queue) => queue.sort((a, b) => middle(a) - middle(b)));
}

export function scheduleOf({ instance, ships }: Problem, itinerary: Itinerary): StockSchedule {
  return {
    ships: itinerary.map((visits, s) => {
      const { id, compartments } = instance.ships[s];
      const operationsOf = ({ tank, byHold }: Transfer) => {
        const used = byHold.flatMap((quantity, hold) => (roundQuantity(quantity) > 0 ? [hold] : []));
        if (used.length === 0) used.push(ships[s].holds.findIndex(({ allows }) => allows[tank.product]));
        return used.map((hold) => ({
          product: instance.products[tank.product].id,
          quantity: Math.max(0, roundQuantity(byHold[hold])),
          ...(compartments && { compartment: compartments[hold].id }),
        }));
      };
      const calls = visits.map(({ port, start, transfers }) => ({
        port: instance.ports[port].id,
        start: Math.max(0, roundTime(start)),
        operations: transfers.toSorted((a, b) => Number(a.tank.supply) - Number(b.tank.supply)).flatMap(operationsOf),
      }));
      return { id, calls };
    }),
  };
}

/** The schedule must have passed the checker. */
export function itineraryOf(problem: Problem, schedule: StockSchedule): Itinerary {
  const { instance } = problem;
  return instance.ships.map(({ id, compartments }, s) =>
    (schedule.ships.find((ship) => ship.id === id)?.calls ?? []).map(({ port: name, start, operations }) => {
      const port = instance.ports.findIndex((candidate) => candidate.id === name);
      const transfers = problem.ports[port].tanks.flatMap((tank) => {
        const own = operations.filter(({ product }) => product === instance.products[tank.product].id);
        const byHold = problem.ships[s].holds.map(() => 0);
        for (const { compartment, quantity } of own)
          byHold[compartments?.findIndex((hold) => hold.id === compartment) ?? tank.product] += quantity;
        return own.length > 0 ? [{ tank, byHold }] : [];
      });
      return { port, start, transfers };
    }),
  );
}
