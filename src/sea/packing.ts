/** Lists of whole numbers as text: five bits to a character, and a space between lists. */
import { type Vector, vectorOf } from "./sphere.ts";

/** A point as whole minutes of latitude and longitude. */
export type Minutes = [lat: number, lon: number];

const FIRST_CHARACTER = 40;

export function packLists(lists: readonly (readonly number[])[]): string {
  const digits = (value: number): number[] => (value < 32 ? [value] : [32 + (value % 32), ...digits(value >> 5)]);
  return lists
    .map((list) => String.fromCharCode(...list.flatMap(digits).map((digit) => digit + FIRST_CHARACTER)))
    .join(" ");
}

export function unpackLists(text: string): number[][] {
  return text.split(" ").map((word) => {
    const list: number[] = [];
    for (let i = 0, value = 0, shift = 0; i < word.length; i++) {
      const digit = word.charCodeAt(i) - FIRST_CHARACTER;
      value += (digit % 32) << shift;
      shift += 5;
      if (digit >= 32) continue;
      list.push(value);
      value = shift = 0;
    }
    return list;
  });
}

/** Each point is kept as the step from the one before, with the sign in the lowest bit. */
export function packLines(lines: readonly (readonly Minutes[])[]): string {
  let last: Minutes = [0, 0];
  const steps = (point: Minutes): number[] => {
    const step = [point[0] - last[0], point[1] - last[1]];
    last = point;
    return step.map((minutes) => (minutes << 1) ^ (minutes >> 31));
  };
  return packLists(lines.map((line) => line.flatMap(steps)));
}

export function unpackLines(text: string): Vector[][] {
  const signed = (value: number): number => (value >> 1) ^ -(value & 1);
  let [lat, lon] = [0, 0];
  return unpackLists(text).map((steps) =>
    Array.from({ length: steps.length / 2 }, (_, i) => {
      lat += signed(steps[2 * i]);
      lon += signed(steps[2 * i + 1]);
      return vectorOf({ lat: lat / 60, lon: lon / 60 });
    }),
  );
}
