/** A plan's times are written with eight decimals. In small units, such as litres, a tank's level can tell. */
import { TOLERANCE } from "../../model/limits.ts";
import type { Problem, TankData } from "./problem.ts";

/** A little more than the most that rounding moves a time by. */
const SLIP = 6e-9;

/** By how much a level at a call must keep off its limits. It is 0 up to about 8,000 units a day. */
export function driftAt(rate: number): number {
  return Math.max(0, rate * SLIP - TOLERANCE / 2);
}

/** The problem with its tanks narrowed by their drift. It serves to find plans, and never to bound them. */
export function withDrift<P extends Problem>(problem: P, fastest: (tank: TankData) => number): P {
  const drifts = problem.tanks.map((tank) => driftAt(fastest(tank)));
  if (problem.daily || drifts.every((drift) => drift === 0)) return problem;
  const tanks = problem.tanks.map((tank, t) => ({
    ...tank,
    cover: Math.max(0, tank.cover - drifts[t]),
    room: tank.room - drifts[t],
  }));
  const ports = problem.ports.map((port) => ({ ...port, tanks: port.tanks.map(({ index }) => tanks[index]) }));
  return { ...problem, tanks, ports };
}
