/** Points on the globe as unit vectors, which know no date line. A line between two is their great circle. */
export type Vector = readonly [x: number, y: number, z: number];

export interface Position {
  lat: number;
  lon: number;
}

const EARTH_RADIUS_MILES = 3440.065;
const DEGREE = Math.PI / 180;

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The direction of `a` times `s` plus `b` times `t`. */
export function blend(a: Vector, s: number, b: Vector, t: number): Vector {
  const [x, y, z] = [a[0] * s + b[0] * t, a[1] * s + b[1] * t, a[2] * s + b[2] * t];
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  return [x / length, y / length, z / length];
}

export function vectorOf({ lat, lon }: Position): Vector {
  const across = Math.cos(lat * DEGREE);
  return [across * Math.cos(lon * DEGREE), across * Math.sin(lon * DEGREE), Math.sin(lat * DEGREE)];
}

export const positionOf = (point: Vector): Position => ({
  lat: Math.asin(Math.max(-1, Math.min(1, point[2]))) / DEGREE,
  lon: Math.atan2(point[1], point[0]) / DEGREE,
});

export function milesApart(a: Vector, b: Vector): number {
  const chord = Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
  return 2 * EARTH_RADIUS_MILES * Math.asin(Math.min(1, chord / 2));
}

/** The direction to the left of the line from `a` to `b`. */
export function leftOf(a: Vector, b: Vector): Vector {
  const normal = cross(a, b);
  return blend(normal, 1, normal, 0);
}

export const moved = (point: Vector, direction: Vector, miles: number): Vector =>
  blend(point, 1, direction, miles / EARTH_RADIUS_MILES);

/** The point at a share of the way from `a` to `b`. */
export function between(a: Vector, b: Vector, share: number): Vector {
  const angle = milesApart(a, b) / EARTH_RADIUS_MILES;
  return angle < 1e-9 ? a : blend(a, Math.sin((1 - share) * angle), b, Math.sin(share * angle));
}

/** The point of the line from `a` to `b` that is nearest to `point`. */
export function nearestOn(a: Vector, b: Vector, point: Vector): Vector {
  const left = leftOf(a, b);
  const foot = blend(point, 1, left, -dot(point, left));
  if (dot(cross(a, foot), left) > 0 && dot(cross(foot, b), left) > 0) return foot;
  return dot(point, a) > dot(point, b) ? a : b;
}
