export type Point = [x: number, y: number];

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function boxAround(points: Iterable<Point>): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    box.left = Math.min(box.left, x);
    box.top = Math.min(box.top, y);
    box.right = Math.max(box.right, x);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

export const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** Mercator's plane in degrees of longitude, with y running south as on a screen. */
export function mercator(lon: number, lat: number): Point {
  const radians = (Math.max(-85, Math.min(85, lat)) * Math.PI) / 180;
  return [lon, (-Math.asinh(Math.tan(radians)) * 180) / Math.PI];
}

/** Nautical miles to a unit of Mercator's plane, at a height in it. */
export const milesPerUnit = (y: number): number => 60 / Math.cosh((y * Math.PI) / 180);

/** From the plane to the screen: multiply by `k`, then add `x` and `y`. */
export interface Camera {
  k: number;
  x: number;
  y: number;
  width: number;
  height: number;
}
