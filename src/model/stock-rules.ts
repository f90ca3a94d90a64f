/** What a schema cannot see: references between the parts of an instance, and figures that contradict each other. */
import { Audit, auditBase, auditDistances, type Path } from "./audit.ts";
import { auditDelays } from "./delays-schema.ts";
import { auditDemandTree } from "./demand-tree-schema.ts";
import type { InputProblem } from "./input-error.ts";
import { TOLERANCE } from "./limits.ts";
import type { Port, Ship, StockInstance, Tank } from "./stock.ts";

const ORDERED_FIGURES = [
  ["min", "max"],
  ["stock", "max"],
  ["min", "stock"],
  ["endMin", "max"],
  ["minLot", "maxLot"],
] as const;

/** A daily count first looks at the end of day 0. By then a call, or the day's own rate, may have mended the stock. */
function firstDaysGrace({ role, rate }: Tank, lesser: string, greater: string, daily: boolean): number {
  if (!daily || (lesser !== "stock" && greater !== "stock")) return 0;
  return (lesser === "stock") === (role === "demand") ? [rate].flat()[0] : Infinity;
}

function auditTank(audit: Audit, tank: Tank, path: Path, daily: boolean): void {
  audit.known("product", tank.product, [...path, "product"]);
  if (tank.role === "demand" && tank.stock === undefined)
    audit.report([...path, "stock"], "is missing. A demand tank needs its stock at day 0.");
  for (const [lesser, greater] of ORDERED_FIGURES) {
    const [low, high] = [tank[lesser], tank[greater]];
    if (low !== undefined && high !== undefined && low > high + firstDaysGrace(tank, lesser, greater, daily))
      audit.report(path, `${lesser} (${low}) is above ${greater} (${high}).`);
  }
}

function auditPort(audit: Audit, port: Port, path: Path, daily: boolean): void {
  if (port.hours && port.hours.open > port.hours.close)
    audit.report([...path, "hours"], `the port opens at ${port.hours.open}, after it closes at ${port.hours.close}.`);
  port.slots?.forEach(([from, until], i, slots) => {
    if (from > until) audit.report([...path, "slots", i], `opens on day ${from}, after it closes on day ${until}.`);
    else if (i > 0 && from < slots[i - 1][0])
      audit.report([...path, "slots", i], "opens before the slot listed ahead of it. List slots in rising order.");
  });
  audit.distinct(port.tanks, "product", [...path, "tanks"]);
  port.tanks.forEach((tank, i) => auditTank(audit, tank, [...path, "tanks", i], daily));
}

function auditShip(audit: Audit, ship: Ship, path: Path): void {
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

export function stockProblems(instance: StockInstance): InputProblem[] {
  const audit = new Audit(instance);
  auditBase(audit, instance);
  const daily = instance.counting === "daily";
  if (daily && !Number.isInteger(instance.horizon))
    audit.report(["horizon"], `must be a whole number of days when counting is "daily", but is ${instance.horizon}.`);
  instance.ports.forEach((port, i) => auditPort(audit, port, ["ports", i], daily));
  instance.ships.forEach((ship, i) => auditShip(audit, ship, ["ships", i]));
  auditDemandTree(audit, instance);
  auditDelays(audit, instance);
  auditDistances(audit, instance);
  return audit.problems;
}

/** Things that are allowed, but that the user should hear about. */
export function stockNotices(instance: StockInstance): string[] {
  const notices: string[] = [];
  for (const port of instance.ports)
    for (const { product, stock, rate, max, endMin } of port.tanks)
      if (stock === undefined && (rate !== 0 || max !== undefined || endMin !== undefined))
        notices.push(`${product} at ${port.id} has no stock, so it is an unlimited source with no rate or limits.`);
  return notices;
}
