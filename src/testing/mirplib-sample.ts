/** One invented instance, small enough to work by hand. Quay to North takes 1 period, and Quay to South takes 2. */
import type { MirplibInstance, MirplibPort } from "../model/mirplib.ts";

export function sampleMirplib(group: 1 | 2, periods = 6): MirplibInstance {
  const each = (figure: number): number[] => Array<number>(periods).fill(figure);
  const quay: MirplibPort = {
    ...{ id: "Quay", type: "loading", region: 0, x: 0, y: 0, fee: 10, berths: 2 },
    ...{ minAmount: 20, maxAmount: 100, capacity: 400, stock: 250, rates: each(20) },
  };
  const depot = (id: string, y: number, fee: number): MirplibPort => ({
    ...{ id, type: "discharge", region: 1, x: 600, y, fee, berths: 1 },
    ...{ minAmount: 30, maxAmount: group === 1 ? 80 : 100, capacity: 250, stock: 50, rates: each(9) },
    ...(group === 1 && { revenue: each(5) }),
  });
  return {
    ...{ format: "ullage/1", kind: "mirplib", name: "sample", group, horizon: 6, hoursPerPeriod: 24 },
    ...{ spotPrice: 2, spotDiscount: 0.5, spotPeriodLimit: 0.5, spotTotalLimit: 1, earlyReward: 0.25 },
    attemptCost: group === 1 ? 0.125 : 0,
    ports: [quay, depot("North", 0, 20), depot("South", 450, 30)],
    classes: [{ id: "Small", capacity: 100, speed: 15, costPerKm: 0.1, emptyDiscount: 0.2 }],
    ships: [
      { id: "Ada", class: "Small", load: 0, port: "Quay", firstPeriod: 0 },
      { id: "Bea", class: "Small", load: 0, port: "Quay", firstPeriod: 1 },
    ],
  };
}
