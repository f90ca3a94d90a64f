/** What a schema cannot see: references between the parts of an instance, and figures that contradict each other. */
import { unlistedLegs } from "./distances.ts";
import { type InputProblem, placeIn, suggestion } from "./input-error.ts";
import { TOLERANCE } from "./limits.ts";
import type { Port, Ship, StockInstance, Tank } from "./stock.ts";

type Path = readonly (string | number)[];

class Audit {
  readonly problems: InputProblem[] = [];
  private readonly names: Record<"port" | "product", Set<string>>;

  constructor(private readonly instance: StockInstance) {
    this.names = {
      port: new Set(instance.ports.map(({ id }) => id)),
      product: new Set(instance.products.map(({ id }) => id)),
    };
  }

  report(path: Path, cause: string): void {
    this.problems.push({ place: placeIn(this.instance, path), cause });
  }

  known(kind: "port" | "product", name: string, path: Path): void {
    if (this.names[kind].has(name)) return;
    const hint = this.problems.length < 20 ? suggestion(name, this.names[kind]) : "";
    this.report(path, `there is no ${kind} "${name}".${hint}`);
  }

  distinct<K extends string>(entries: readonly Record<K, string>[], key: K, path: Path): void {
    const seen = new Set<string>();
    entries.forEach((entry, i) => {
      if (seen.has(entry[key])) this.report([...path, i, key], `"${entry[key]}" is listed twice.`);
      seen.add(entry[key]);
    });
  }
}

const ORDERED_FIGURES = [
  ["min", "max"],
  ["stock", "max"],
  ["min", "stock"],
  ["endMin", "max"],
  ["minLot", "maxLot"],
] as const;

function auditTank(audit: Audit, tank: Tank, path: Path): void {
  audit.known("product", tank.product, [...path, "product"]);
  if (tank.role === "demand" && tank.stock === undefined)
    audit.report([...path, "stock"], "is missing. A demand tank needs its stock at day 0.");
  for (const [lesser, greater] of ORDERED_FIGURES) {
    const [low, high] = [tank[lesser], tank[greater]];
    if (low !== undefined && high !== undefined && low > high)
      audit.report(path, `${lesser} (${low}) is above ${greater} (${high}).`);
  }
}

function auditPort(audit: Audit, port: Port, path: Path): void {
  if ((port.lat === undefined) !== (port.lon === undefined)) audit.report(path, "give both lat and lon, or neither.");
  port.slots?.forEach(([from, until], i, slots) => {
    if (from > until) audit.report([...path, "slots", i], `opens on day ${from}, after it closes on day ${until}.`);
    else if (i > 0 && from < slots[i - 1][0])
      audit.report([...path, "slots", i], "opens before the slot listed ahead of it. List slots in rising order.");
  });
  audit.distinct(port.tanks, "product", [...path, "tanks"]);
  port.tanks.forEach((tank, i) => auditTank(audit, tank, [...path, "tanks", i]));
}

function auditShip(audit: Audit, ship: Ship, path: Path): void {
  audit.known("port", ship.start.port, [...path, "start", "port"]);
  ship.ports?.forEach((port, i) => audit.known("port", port, [...path, "ports", i]));
  if ((ship.compartments === undefined) === (ship.capacity === undefined))
    audit.report(path, "give either compartments, or a capacity for one pooled hold, and not both.");
  else if (ship.compartments?.length === 0) audit.report([...path, "compartments"], "needs at least one compartment.");
  else if (ship.compartments && ship.load?.length)
    audit.report([...path, "load"], "is for a pooled hold. Give each compartment its own load.");

  const pooled = ship.load ?? [];
  pooled.forEach(({ product }, i) => audit.known("product", product, [...path, "load", i, "product"]));
  const aboard = pooled.reduce((sum, { quantity }) => sum + quantity, 0);
  if (aboard > (ship.capacity ?? Infinity) + TOLERANCE)
    audit.report([...path, "load"], `adds up to ${aboard}, which is above the capacity (${ship.capacity}).`);

  audit.distinct(ship.compartments ?? [], "id", [...path, "compartments"]);
  ship.compartments?.forEach(({ capacity, products, load }, i) => {
    const here = [...path, "compartments", i];
    products?.forEach((product, j) => audit.known("product", product, [...here, "products", j]));
    if (!load) return;
    audit.known("product", load.product, [...here, "load", "product"]);
    if (load.quantity > capacity)
      audit.report([...here, "load"], `${load.quantity} is above the capacity (${capacity}).`);
    if (products && !products.includes(load.product))
      audit.report([...here, "load"], `"${load.product}" is not among the compartment's products.`);
  });
}

function auditDistances(audit: Audit, instance: StockInstance): void {
  const listed = new Map<string, number>();
  instance.distances.forEach(({ from, to, miles }, i) => {
    audit.known("port", from, ["distances", i, "from"]);
    audit.known("port", to, ["distances", i, "to"]);
    if (from === to && miles > 0) audit.report(["distances", i], `the distance from ${from} to itself must be 0.`);
    const key = JSON.stringify([from, to]);
    const earlier = listed.get(key) ?? miles;
    if (earlier !== miles)
      audit.report(["distances", i], `${from} to ${to} is listed twice, as ${earlier} and as ${miles} miles.`);
    listed.set(key, miles);
  });
  if (audit.problems.length > 0) return;
  for (const [from, to] of unlistedLegs(instance))
    if (from.lat === undefined || to.lat === undefined)
      audit.report(["distances"], `${from.id} to ${to.id} is missing. List it, or give both ports a lat and lon.`);
}

export function stockProblems(instance: StockInstance): InputProblem[] {
  const audit = new Audit(instance);
  for (const table of ["products", "ports", "ships"] as const) audit.distinct(instance[table], "id", [table]);
  if (instance.ports.length === 0) audit.report(["ports"], "needs at least one port.");
  instance.ports.forEach((port, i) => auditPort(audit, port, ["ports", i]));
  instance.ships.forEach((ship, i) => auditShip(audit, ship, ["ships", i]));
  auditDistances(audit, instance);
  return audit.problems;
}

/** Things that are allowed, but that the user should hear about. */
export function stockNotices(instance: StockInstance): string[] {
  const notices: string[] = [];
  const estimated = unlistedLegs(instance).map(([from, to]) => `${from.id} to ${to.id}`);
  if (estimated.length > 0) {
    const more = estimated.length > 5 ? ` and ${estimated.length - 5} more` : "";
    notices.push(
      `No distance is listed for ${estimated.slice(0, 5).join(", ")}${more}. ` +
        "It is estimated from the coordinates as a great circle, which takes no account of land.",
    );
  }
  for (const port of instance.ports)
    for (const { product, stock, rate, max, endMin } of port.tanks)
      if (stock === undefined && (rate !== 0 || max !== undefined || endMin !== undefined))
        notices.push(`${product} at ${port.id} has no stock, so it is an unlimited source with no rate or limits.`);
  return notices;
}
