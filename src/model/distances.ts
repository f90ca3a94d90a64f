import type { Port, StockInstance } from "./stock.ts";

const EARTH_RADIUS_MILES = 3440.065;

function greatCircleMiles(a: Port, b: Port): number {
  if (a.lat === undefined || a.lon === undefined || b.lat === undefined || b.lon === undefined) return Infinity;
  const radians = Math.PI / 180;
  const haversine =
    Math.sin(((b.lat - a.lat) * radians) / 2) ** 2 +
    Math.cos(a.lat * radians) * Math.cos(b.lat * radians) * Math.sin(((b.lon - a.lon) * radians) / 2) ** 2;
  return 2 * EARTH_RADIUS_MILES * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

function listedMiles({ ports, distances }: StockInstance): (number | undefined)[][] {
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
export function milesTable(instance: StockInstance): number[][] {
  const { ports } = instance;
  return listedMiles(instance).map((row, i) => row.map((miles, j) => miles ?? greatCircleMiles(ports[i], ports[j])));
}

/** The pairs of ports that some ship may sail between, and that have no listed distance. */
export function unlistedLegs(instance: StockInstance): [Port, Port][] {
  const { ports } = instance;
  const ships = instance.ships.map((ship) => ({ start: ship.start.port, ports: ship.ports && new Set(ship.ports) }));
  const calls = (ship: (typeof ships)[number], port: Port): boolean =>
    port.tanks.length > 0 && (ship.ports?.has(port.id) ?? true);
  const sails = (from: Port, to: Port): boolean =>
    ships.some((ship) => calls(ship, to) && (ship.start === from.id || calls(ship, from)));
  const miles = listedMiles(instance);
  return ports.flatMap((a, i) =>
    ports
      .filter((b, j) => j > i && miles[i][j] === undefined && (sails(a, b) || sails(b, a)))
      .map((b): [Port, Port] => [a, b]),
  );
}
