import type { InstanceBase, Place } from "./base.ts";
import type { CargoInstance } from "./cargo.ts";
import type { StockInstance } from "./stock.ts";

/** An instance whose legs are in nautical miles. */
export type Voyaging = StockInstance | CargoInstance;

const EARTH_RADIUS_MILES = 3440.065;

function greatCircleMiles(a: Place, b: Place): number {
  if (a.lat === undefined || a.lon === undefined || b.lat === undefined || b.lon === undefined) return Infinity;
  const radians = Math.PI / 180;
  const haversine =
    Math.sin(((b.lat - a.lat) * radians) / 2) ** 2 +
    Math.cos(a.lat * radians) * Math.cos(b.lat * radians) * Math.sin(((b.lon - a.lon) * radians) / 2) ** 2;
  return 2 * EARTH_RADIUS_MILES * Math.asin(Math.min(1, Math.sqrt(haversine)));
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
export function milesTable(instance: InstanceBase): number[][] {
  const { ports } = instance;
  return listedMiles(instance).map((row, i) => row.map((miles, j) => miles ?? greatCircleMiles(ports[i], ports[j])));
}

/** The pairs of ports that some ship may sail between, and that have no listed distance. */
export function unlistedLegs(instance: Voyaging): [Place, Place][] {
  const ports: Place[] = instance.ports;
  const worked = new Set(
    instance.kind === "cargo"
      ? instance.orders.map(({ port }) => port)
      : instance.ports.filter(({ tanks }) => tanks.length > 0).map(({ id }) => id),
  );
  const ships = instance.ships.map((ship) => ({ start: ship.start.port, ports: ship.ports && new Set(ship.ports) }));
  const calls = (ship: (typeof ships)[number], port: Place): boolean =>
    worked.has(port.id) && (ship.ports?.has(port.id) ?? true);
  const sails = (from: Place, to: Place): boolean =>
    ships.some((ship) => calls(ship, to) && (ship.start === from.id || calls(ship, from)));
  const miles = listedMiles(instance);
  return ports.flatMap((a, i) =>
    ports
      .filter((b, j) => j > i && miles[i][j] === undefined && (sails(a, b) || sails(b, a)))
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
      "It is estimated from the coordinates as a great circle, which takes no account of land.",
  ];
}
