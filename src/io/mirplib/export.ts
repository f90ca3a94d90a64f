/** The JSON export that circulates with MIRPLib.jl. Its ids and periods count from 1. */
import { InputError, isRecord, refuse } from "../../model/input-error.ts";
import { LIMITS } from "../../model/limits.ts";
import type { MirplibInstance } from "../../model/mirplib.ts";
import { conform, list, openRecord } from "../../model/schema.ts";
import { countProblems, type Fields, refuseSeveralProducts, renamed, type Sourced, validated } from "./draft.ts";

const METADATA = {
  hoursPerPeriod: "hours_per_period",
  spotPrice: "spot_market_price",
  spotDiscount: "spot_market_discount",
  spotPeriodLimit: "single_period_alpha_slack",
  spotTotalLimit: "cumulative_alpha_slack",
  attemptCost: "attempt_cost",
  earlyReward: "reward_finishing_early",
};
const PORT = {
  id: "name",
  x: "x",
  y: "y",
  fee: "fee",
  berths: "berth_limit",
  minAmount: "min_amt",
  maxAmount: "max_amt",
  capacity: "capacity",
  stock: "inventory",
  rates: "rates",
};
const CLASS = {
  id: "name",
  capacity: "capacity",
  speed: "speed",
  costPerKm: "travel_cost_km",
  emptyDiscount: "discount_empty",
};

const outline = openRecord({
  metadata: openRecord({}),
  ports: list(openRecord({}), LIMITS.ports, "ports"),
  classes: list(openRecord({}), LIMITS.ships, "classes"),
  vessels: list(openRecord({}), LIMITS.ships, "ships"),
});

type Reader = (key: string) => Sourced;

export function isMirplibExport(document: Record<string, unknown>): boolean {
  return document.format === undefined && ("vessels" in document || "metadata" in document);
}

function fromOne({ value, place }: Sourced): Sourced {
  if (typeof value !== "number") return { value, place };
  if (!Number.isInteger(value) || value < 1)
    refuse([{ place, cause: `must be a whole number from 1, but is ${value}.` }]);
  return { value: value - 1, place };
}

function choice<T>({ value, place }: Sourced, meanings: Record<string, T>): T {
  const word = String(value).trim();
  if (Object.hasOwn(meanings, word)) return meanings[word];
  const words = Object.keys(meanings).map((known) => `"${known}"`);
  throw new InputError({ place, cause: `must be ${words.join(" or ")}.` });
}

/** The name of the entry that an id refers to. */
function nameOf({ value, place }: Sourced, entries: readonly Reader[], noun: string): Sourced {
  if (value === undefined) return { value, place };
  const entry = entries.find((read) => read("id").value === value);
  if (!entry) throw new InputError({ place, cause: `no ${noun} has the id ${JSON.stringify(value).slice(0, 40)}.` });
  return { value: entry("name").value, place };
}

function portFields(read: Reader): Fields {
  const revenue = read("prices");
  const earns = !Array.isArray(revenue.value) || revenue.value.some((price) => price !== 0);
  return {
    ...renamed(PORT, read),
    type: { ...read("type"), value: choice(read("type"), { loading: "loading", unloading: "discharge" }) },
    region: fromOne(read("region_id")),
    ...(earns && { revenue }),
  };
}

/** The export's matrices, and its second copy of the ports, are derived, and are not read. */
export function readMirplibExport(document: Record<string, unknown>, horizon?: number): MirplibInstance {
  conform(outline, document);
  const reader =
    (record: unknown, prefix: string): Reader =>
    (key) => ({ value: (isRecord(record) ? record[key] : null) ?? undefined, place: prefix + key });
  const table = (name: string): Reader[] =>
    (document[name] as Record<string, unknown>[]).map((entry, i) =>
      reader(entry, `${name}[${i}]${typeof entry.name === "string" ? ` (${entry.name})` : ""}.`),
    );
  const [top, metadata] = [reader(document, ""), reader(document.metadata, "metadata.")];
  const [ports, classes, ships] = [table("ports"), table("classes"), table("vessels")];
  refuseSeveralProducts(metadata("n_commodities"));
  refuse([
    ...countProblems(metadata("n_ports"), ports.length, "ports"),
    ...countProblems(metadata("n_vessel_classes"), classes.length, "classes"),
    ...countProblems(metadata("n_vessels"), ships.length, "ships"),
  ]);
  const fields = {
    ...renamed(METADATA, metadata),
    name: top("name"),
    horizon: horizon === undefined ? metadata("n_periods") : { value: horizon, place: "horizon" },
  };
  const tables = {
    ports: ports.map(portFields),
    classes: classes.map((read) => renamed(CLASS, read)),
    ships: ships.map((read) => ({
      id: read("name"),
      class: nameOf(read("class_id"), classes, "class"),
      load: read("inventory"),
      port: nameOf(read("initial_port_id"), ports, "port"),
      firstPeriod: fromOne(read("first_time")),
    })),
  };
  return validated({ fields, tables }, { group: choice(top("type"), { Group1: 1, Group2: 2 } as const) });
}
