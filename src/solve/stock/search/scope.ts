import type { Problem } from "../problem.ts";
import { State } from "./state.ts";

/** What a ship must be ready for when the scope ends. */
export interface Engagement {
  port: number;
  time: number;
  /** By product, what it needs aboard. */
  cargo: Float64Array;
}

/** The stretch of a plan that is being worked on: how things stand at its start, and must stand at its end. */
export interface Scope {
  initial: State;
  from: number;
  until: number;
  /** By tank, the least that ships must have moved by the end. */
  required: Float64Array;
  /** By ship. */
  engagements: (Engagement | undefined)[];
}

/** A scope with nothing planned after it: the tanks must last until it ends. */
export function openScope(problem: Problem, initial = new State(problem), from = 0, until = problem.horizon): Scope {
  const required = Float64Array.from(problem.tanks, ({ least, usage, cover }) =>
    until < problem.horizon ? Math.max(0, usage.by(until) - cover) : least,
  );
  return { initial, from, until, required, engagements: [] };
}
