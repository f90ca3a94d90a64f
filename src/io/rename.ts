import type { Plan, StockPlan, StockSchedule } from "../model/plan.ts";

type Lookup<T> = { get(name: string): T | undefined };
type NewNames = Lookup<string>;

/** The new spellings of names. One that has none stays as it is. */
export interface Renames {
  products: NewNames;
  ports: NewNames;
  ships: NewNames;
  orders: NewNames;
  nodes: NewNames;
  /** By the ship's new name. */
  compartments: Lookup<NewNames>;
}

const renamed = (names: NewNames | undefined, name: string): string => names?.get(name) ?? name;

function renameShips(ships: StockSchedule["ships"], renames: Renames): StockSchedule["ships"] {
  return ships.map((ship) => {
    const id = renamed(renames.ships, ship.id);
    const calls = ship.calls.map((call) => ({
      ...call,
      port: renamed(renames.ports, call.port),
      ...(call.order && { order: renamed(renames.orders, call.order) }),
      ...(call.node && { node: renamed(renames.nodes, call.node) }),
      operations: call.operations.map((operation) => ({
        ...operation,
        product: renamed(renames.products, operation.product),
        ...(operation.compartment && { compartment: renamed(renames.compartments.get(id), operation.compartment) }),
      })),
    }));
    return { ...ship, id, calls };
  });
}

/** The same plan under the new names. A MIRPLib plan comes back as it is, since its instance has no tables. */
export function renamePlan(plan: Plan, renames: Renames): Plan {
  if ("spot" in plan) return plan;
  const { ships, scenarios, nearest } = plan as StockPlan;
  return {
    ...plan,
    ...(ships && { ships: renameShips(ships, renames) }),
    ...(nearest && { nearest: { ...nearest, ships: renameShips(nearest.ships, renames) } }),
    ...(scenarios && {
      scenarios: scenarios.map((scenario) => ({
        ...scenario,
        id: renamed(renames.nodes, scenario.id),
        ships: renameShips(scenario.ships, renames),
      })),
    }),
  } as Plan;
}
