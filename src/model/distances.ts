import { seaMiles } from "../sea/route.ts";
import type { Position } from "../sea/sphere.ts";
import type { InstanceBase, Place } from "./base.ts";
import type { CargoInstance } from "./cargo.ts";
import type { StockInstance } from "./stock.ts";

/** An instance whose legs are in nautical miles. */
export type Voyaging = StockInstance | CargoInstance;

type Located = Pick<Place, "lat" | "lon">;

export const hasPosition = <T extends Located>(place: T): place is T & Position =>
  place.lat !== undefined && place.lon !== undefined;

/** The miles by sea that stand in for a distance that is not listed. There are none without coordinates. */
export function estimatedMiles(a: Located, b: Located): number | undefined {
  return hasPosition(a) && hasPosition(b) ? seaMiles(a, b) : undefined;
}

function listedMiles({ ports, distances }: InstanceBase): (number | undefined)[][] {
  const index = new Map(ports.map(({ id }, i) => [id, i]));
  const miles = ports.map((_, i) => ports.map((_, j) => (i === j ? 0 : undefined) as number | undefined));
  for (const distance of distances) {
    const [from, to] = [index.get(distance.from)!, index.get(distance.to)!];
    miles[from][to] = distance.miles;
    miles[to][from] ??= distance.miles;
  }
  return miles;
}

/** Miles between ports, by their positions in `ports`. Infinite only for a leg that no ship may sail. */
export function milesBetween(instance: InstanceBase): (from: number, to: number) => number {
  const { ports } = instance;
  const listed = listedMiles(instance);
  return (from, to) => listed[from][to] ?? estimatedMiles(ports[from], ports[to]) ?? Infinity;
}

/** All of `milesBetween`, which for 200 ports with no listed distance takes most of a second the first time. */
export function milesTable(instance: InstanceBase): number[][] {
  const miles = milesBetween(instance);
  return instance.ports.map((_, from) => instance.ports.map((_, to) => miles(from, to)));
}

/** The ports that have work for a call. */
const workedPorts = (instance: Voyaging): Set<string> =>
  new Set(
    instance.kind === "cargo"
      ? instance.orders.map(({ port }) => port)
      : instance.ports.filter(({ tanks }) => tanks.length > 0).map(({ id }) => id),
  );

/** The fewest miles between ports. Listed distances may make it shorter to go by way of another call. */
export function shortestMiles(instance: Voyaging): number[][] {
  const miles = milesTable(instance);
  const worked = workedPorts(instance);
  instance.ports.forEach(({ id }, via) => {
    if (!worked.has(id)) return;
    const onward = miles[via];
    for (const row of miles) for (let to = 0; to < row.length; to++) row[to] = Math.min(row[to], row[via] + onward[to]);
  });
  return miles;
}

/** The pairs of ports that some ship may sail between, and that have no listed distance. */
export function unlistedLegs(instance: Voyaging): [Place, Place][] {
  const ports: Place[] = instance.ports;
  const worked = workedPorts(instance);
  const allowed = instance.ships.map((ship) => ship.ports && new Set(ship.ports));
  // Sets of ships, a bit for each.
  const shipsThat = (holds: (ship: number) => boolean): bigint =>
    BigInt(`0b0${instance.ships.map((_, ship) => Number(holds(ship))).join("")}`);
  const callers = ports.map(({ id }) => shipsThat((ship) => worked.has(id) && (allowed[ship]?.has(id) ?? true)));
  const leavers = ports.map(({ id }, i) => callers[i] | shipsThat((ship) => instance.ships[ship].start.port === id));
  const sails = (from: number, to: number): boolean => (leavers[from] & callers[to]) !== 0n;
  const miles = listedMiles(instance);
  return ports.flatMap((a, i) =>
    ports
      .filter((_, j) => j > i && miles[i][j] === undefined && (sails(i, j) || sails(j, i)))
      .map((b): [Place, Place] => [a, b]),
  );
}

/** Tells the user which distances are estimates. */
export function distanceNotices(instance: Voyaging): string[] {
  const estimated = unlistedLegs(instance).map(([from, to]) => `${from.id} to ${to.id}`);
  if (estimated.length === 0) return [];
  const more = estimated.length > 5 ? ` and ${estimated.length - 5} more` : "";
  return [
    `No distance is listed for ${estimated.slice(0, 5).join(", ")}${more}. ` +
      "It is estimated from the coordinates, as the shortest way by sea. List a distance to overwrite the estimate.",
  ];
}
