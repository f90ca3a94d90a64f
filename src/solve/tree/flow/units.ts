/** HiGHS drops coefficients below 1e-9, and a cut that has lost one can rule out the best plan. */
import type { Ship, Tank } from "../../../model/stock.ts";
import { type TreeProblem, treeProblemOf } from "../stages.ts";

/** Quantities are restated once a ship holds more than this. */
const LARGEST = 2 ** 16;

/** The same problem in a unit of quantity that keeps the figures moderate. Its counts and costs are unchanged. */
export function inModerateUnits(problem: TreeProblem): TreeProblem {
  const largest = Math.max(0, ...problem.ships.map(({ capacity }) => capacity));
  // A ship may be given a vast capacity to mean that it has no limit.
  const needed = problem.stages[0].useful.reduce((sum, quantity) => sum + quantity, 0);
  const unit = 2 ** Math.ceil(Math.log2(Math.min(largest, needed) / LARGEST));
  if (unit <= 1) return problem;

  const restated = <T extends object>(record: T, keys: readonly (keyof T)[]): T => {
    const figures = keys.flatMap((key) => (record[key] === undefined ? [] : [[key, Number(record[key]) / unit]]));
    return { ...record, ...Object.fromEntries(figures) };
  };
  const tankOf = (tank: Tank): Tank => ({
    ...restated(tank, ["stock", "min", "max", "endMin", "pumpRate", "minLot", "maxLot"]),
    rate: typeof tank.rate === "number" ? tank.rate / unit : tank.rate.map((rate) => rate / unit),
    unitCost: tank.unitCost * unit,
  });
  const shipOf = (ship: Ship): Ship => ({
    ...restated(ship, ["capacity"]),
    load: ship.load?.map((load) => restated(load, ["quantity"])),
    compartments: ship.compartments?.map((hold) => ({
      ...restated(hold, ["capacity"]),
      load: hold.load && restated(hold.load, ["quantity"]),
    })),
  });
  const { instance } = problem;
  return treeProblemOf({
    ...instance,
    ports: instance.ports.map((port) => ({ ...port, tanks: port.tanks.map(tankOf) })),
    ships: instance.ships.map(shipOf),
    demandTree: instance.demandTree!.map(({ rates = {}, ...node }) => ({
      ...node,
      rates: Object.fromEntries(Object.entries(rates).map(([port, own]) => [port, restated(own, Object.keys(own))])),
    })),
  });
}
