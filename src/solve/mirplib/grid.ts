/** Quantities in whole steps, for dynamic programs over a port's cover or a ship's load. */
import type { Network, Terminal } from "./network.ts";

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

/** The largest step, in whole thousandths, that every quantity is a multiple of. On that grid a program is exact. */
export function exactStep({ ports, fleets, ships, split }: Network): number | undefined {
  const thousandths = [
    ...ports.flatMap((port) => [port.capacity, port.cover, ...port.rates, ...port.spotLimits]),
    ...(split ? ports.flatMap(({ minAmount, maxAmount }) => [minAmount, maxAmount]) : []),
    ...fleets.map(({ capacity }) => capacity),
    ...ships.map(({ firstCargo }) => firstCargo),
  ].map((quantity) => quantity * 1000);
  if (thousandths.some((quantity) => Math.abs(quantity - Math.round(quantity)) > 1e-7)) return undefined;
  return thousandths.map(Math.round).reduce(commonDivisor, 0) / 1000 || 1;
}

/** The rates in steps. Their running total is what is rounded, so that the errors do not add up. */
export function ratesInSteps({ cover, rates }: Terminal, step: number): Int32Array {
  let left = cover;
  return Int32Array.from(rates, (rate) => Math.round(left / step) - Math.round((left -= rate) / step));
}
