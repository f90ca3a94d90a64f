import type { Steps } from "../../task.ts";

/** A smooth concave function to be maximised. */
export interface Hill {
  /** Returns the height at the point, and fills in the slope there. */
  survey(point: Float64Array, slope: Float64Array): Steps<number>;
  /** Turns a slope into a better direction, in place. It must be a positive definite map. */
  precondition(direction: Float64Array): void;
  /** How far to move any one coordinate at first. */
  stride: number;
}

/** How many past moves shape the next direction. */
const MEMORY = 12;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addTo(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

interface Move {
  step: Float64Array;
  /** How much the slope fell over the step. */
  fall: Float64Array;
  curvature: number;
}

function directionFrom(hill: Hill, slope: Float64Array, moves: readonly Move[]): Float64Array {
  const direction = slope.slice();
  const weights = moves.map(({ step, fall, curvature }) => {
    const weight = dot(step, direction) / curvature;
    addTo(direction, -weight, fall);
    return weight;
  });
  hill.precondition(direction);
  let scale: number;
  if (moves.length > 0) {
    const shaped = moves[0].fall.slice();
    hill.precondition(shaped);
    scale = moves[0].curvature / dot(moves[0].fall, shaped);
  } else scale = hill.stride / direction.reduce((most, part) => Math.max(most, Math.abs(part)), 1e-12);
  addTo(direction, scale - 1, direction);
  for (let i = moves.length - 1; i >= 0; i--)
    addTo(direction, weights[i] - dot(moves[i].fall, direction) / moves[i].curvature, moves[i].step);
  return direction;
}

/** Moves `point` uphill by limited-memory BFGS, for at most so many surveys. Yields after each. */
export function* climb(hill: Hill, point: Float64Array, surveys: number): Steps {
  let slope = new Float64Array(point.length);
  let height = yield* hill.survey(point, slope);
  const moves: Move[] = [];
  const trial = point.slice();
  while (surveys > 0) {
    const direction = directionFrom(hill, slope, moves);
    const promise = dot(direction, slope);
    if (!(promise > 1e-9)) return;
    const nextSlope = new Float64Array(point.length);
    let length = 1;
    let nextHeight: number;
    for (;;) {
      if (surveys-- <= 0 || length < 1e-9) return;
      yield;
      trial.set(point);
      addTo(trial, length, direction);
      nextHeight = yield* hill.survey(trial, nextSlope);
      if (nextHeight >= height + 1e-4 * length * promise) break;
      // The top of the parabola through what is known, kept from shrinking too fast.
      length *= Math.max(0.1, (0.5 * length * promise) / (length * promise - (nextHeight - height)));
    }
    addTo(direction, length - 1, direction);
    addTo(slope, -1, nextSlope);
    const curvature = dot(direction, slope);
    if (curvature > 1e-6 * length * promise) moves.unshift({ step: direction, fall: slope, curvature });
    moves.length = Math.min(moves.length, MEMORY);
    point.set(trial);
    [height, slope] = [nextHeight, nextSlope];
  }
}
