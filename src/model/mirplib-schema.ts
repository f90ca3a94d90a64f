import * as v from "valibot";
import { type InputProblem, placeIn, refuse, suggestion } from "./input-error.ts";
import { LIMITS } from "./limits.ts";
import type { MirplibInstance } from "./mirplib.ts";
import { amount, between, conform, count, figure, id, list, oneOf, positive, record, text } from "./schema.ts";

export const periodCount = v.pipe(
  count,
  v.minValue(1, "must be 1 period or more."),
  v.maxValue(LIMITS.days, (issue) => `is ${issue.received} periods, and the limit is ${LIMITS.days}.`),
);

const byPeriod = list(amount, LIMITS.days, "periods");

const port = record({
  id,
  type: oneOf("loading", "discharge"),
  region: count,
  x: figure,
  y: figure,
  fee: amount,
  berths: count,
  minAmount: amount,
  maxAmount: amount,
  capacity: amount,
  stock: amount,
  rates: byPeriod,
  revenue: v.optional(byPeriod),
});

const shipClass = record({ id, capacity: positive, speed: positive, costPerKm: amount, emptyDiscount: between(0, 1) });

const schema = record({
  format: oneOf("ullage/1"),
  kind: oneOf("mirplib"),
  name: v.optional(text),
  group: v.picklist([1, 2], "must be 1 or 2."),
  horizon: periodCount,
  assumedHorizon: v.optional(periodCount),
  hoursPerPeriod: positive,
  spotPrice: amount,
  spotDiscount: between(0, 1),
  spotPeriodLimit: v.optional(amount, 0),
  spotTotalLimit: v.optional(amount, 0),
  attemptCost: v.optional(amount, 0),
  earlyReward: v.optional(amount, 0),
  ports: list(port, LIMITS.ports, "ports"),
  classes: list(shipClass, LIMITS.ships, "classes"),
  ships: list(record({ id, class: id, load: amount, port: id, firstPeriod: count }), LIMITS.ships, "ships"),
});

type Report = (cause: string, ...path: (string | number)[]) => void;

function auditPorts({ ports, horizon, group }: MirplibInstance, report: Report): void {
  if (ports.length === 0) report("needs at least one port.", "ports");
  ports.forEach((port, i) => {
    if (port.stock > port.capacity)
      report(`${port.stock} is above the capacity (${port.capacity}).`, "ports", i, "stock");
    if (group === 1 && port.minAmount > port.maxAmount)
      report(`${port.minAmount} is above the most in a period (${port.maxAmount}).`, "ports", i, "minAmount");
    for (const field of ["rates", "revenue"] as const) {
      const length = port[field]?.length ?? Infinity;
      if (length < horizon) report(`has ${length} periods, and the horizon is ${horizon}.`, "ports", i, field);
    }
    if (port.revenue?.some(Boolean) && (group === 2 || port.type === "loading"))
      report("only the discharge ports of Group 1 earn revenue.", "ports", i, "revenue");
    const twin = ports.slice(0, i).find(({ x, y }) => x === port.x && y === port.y);
    if (twin) report(`the port lies exactly on ${twin.id}, so a leg would take no time.`, "ports", i, "x");
  });
}

function auditShips({ ships, ports, classes }: MirplibInstance, report: Report): void {
  ships.forEach((ship, i) => {
    const find = <T extends { id: string }>(field: "port" | "class", entries: T[]): T | undefined => {
      const names = entries.map(({ id }) => id);
      if (!names.includes(ship[field]))
        report(`there is no ${field} "${ship[field]}".${suggestion(ship[field], names)}`, "ships", i, field);
      return entries[names.indexOf(ship[field])];
    };
    find("port", ports);
    const capacity = find("class", classes)?.capacity ?? Infinity;
    if (ship.load > capacity) report(`${ship.load} is above the class's capacity (${capacity}).`, "ships", i, "load");
  });
}

/** Validates a MIRPLib instance in Ullage's own form. Throws an `InputError`. */
export function parseMirplibInstance(document: Record<string, unknown>): MirplibInstance {
  const instance: MirplibInstance = conform(schema, document);
  const problems: InputProblem[] = [];
  const report: Report = (cause, ...path) => problems.push({ place: placeIn(document, path), cause });
  for (const table of ["ports", "classes", "ships"] as const) {
    const names = instance[table].map(({ id }) => id);
    names.forEach((name, i) => names.indexOf(name) < i && report(`"${name}" is listed twice.`, table, i, "id"));
  }
  if (instance.group === 2 && instance.attemptCost > 0)
    report("must be 0 in Group 2, whose instances have no revenue.", "attemptCost");
  auditPorts(instance, report);
  auditShips(instance, report);
  refuse(problems);
  return instance;
}

export function mirplibNotices({ group, horizon, assumedHorizon }: MirplibInstance): string[] {
  if (horizon !== assumedHorizon) return [];
  const usual = group === 1 ? "45 or 60" : "120, 180 or 360";
  return [
    `These MIRPLib files name no horizon, so ${horizon} periods are planned. ` +
      `Published results for Group ${group} use ${usual}.`,
  ];
}
