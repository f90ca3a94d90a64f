import { type LinearModel, sumOf } from "../../../lp/model.ts";
import { type HoldData, isShared, type Problem, type ShipData } from "../problem.ts";

/** One ship, or in a large problem several taken as one with the best of each figure. */
export interface Carrier {
  ships: ShipData[];
  /** The ports where it starts or may call. */
  places: number[];
  legs: { from: number; to: number; cost: number; days: number }[];
  capacity: number;
  carries: number[];
  /** Whether it is one ship with so few compartments that products compete for them, and they are worth counting. */
  stowed: boolean;
}

/** The capacities of the compartments that may hold the product, largest first. */
export function sizesFor(holds: readonly HoldData[], product: number): number[] {
  return holds.flatMap(({ allows, capacity }) => (allows[product] ? [capacity] : [])).sort((a, b) => b - a);
}

/** The most cargo flows, one for each leg and product, that the relaxation takes on. */
const MOST_FLOWS = 5000;
const MOST_STOWED_FLOWS = 100;

export function carrierOf(ships: ShipData[], products: number): Carrier {
  const places = [...new Set(ships.flatMap(({ ports, startPort }) => [startPort, ...ports]))];
  const legs = places.flatMap((from) =>
    places.flatMap((to) => {
      const able = ships.filter(
        ({ ports, startPort }) => from !== to && ports.includes(to) && (from === startPort || ports.includes(from)),
      );
      const days = Math.min(...able.map((ship) => ship.days[from][to]));
      return able.length > 0
        ? [{ from, to, days, cost: Math.min(...able.map((ship) => ship.sailCost * ship.days[from][to])) }]
        : [];
    }),
  );
  const most = (figure: (ship: ShipData) => number): number => Math.max(...ships.map(figure));
  const stowed = ships.length === 1 && ships[0].holds.some(isShared) && legs.length * products <= MOST_STOWED_FLOWS;
  return {
    ships,
    places,
    legs,
    stowed,
    capacity: most(({ capacity }) => capacity),
    carries: Array.from({ length: products }, (_, p) => most(({ carries }) => carries[p])),
  };
}

/** The fleet in as much detail as is tractable. `undefined` if even one carrier has too many legs. */
export function carriersOf({ ships, products }: Problem): Carrier[] | undefined {
  const flows = (ports: number): number => ports * ports * products;
  if (ships.reduce((sum, { ports }) => sum + flows(ports.length), 0) <= MOST_FLOWS)
    return ships.map((ship) => carrierOf([ship], products));
  return flows(new Set(ships.flatMap(({ ports }) => ports)).size) <= 5 * MOST_FLOWS
    ? [carrierOf(ships, products)]
    : undefined;
}

/** By product, the cargo on a leg that is sailed `count` times, or that is left aboard at the end. */
export function addCargo(model: LinearModel, { carries, capacity }: Carrier, count: number): number[] {
  const cargo = carries.map((most) => model.variable(0, most > 0 ? Infinity : 0));
  const separate = carries.reduce((sum, most) => sum + most, 0) <= capacity;
  carries.forEach((most, product) => {
    if (most > 0 && (separate || most < capacity)) model.atMost([...sumOf([cargo[product]]), [count, -most]], 0);
  });
  if (!separate) model.atMost([...sumOf(cargo), [count, -capacity]], 0);
  return cargo;
}
