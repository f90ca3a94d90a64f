/** References to ids, which hold whatever their letter case and spacing. */
import type { Voyaging } from "../model/distances.ts";
import { isRecord } from "../model/input-error.ts";
import type { Plan } from "../model/plan.ts";
import { renamePlan } from "./rename.ts";

export const fold = (name: string): string => name.trim().normalize("NFKC").replace(/\s+/g, " ").toLowerCase();

export class Names {
  protected readonly exact: Set<string>;
  private readonly folded = new Map<string, string[]>();

  /** Takes the ids in a list, which need not have been validated. */
  constructor(list: unknown) {
    const entries: unknown[] = Array.isArray(list) ? list : [];
    this.exact = new Set(
      entries.flatMap((entry) => (isRecord(entry) && typeof entry.id === "string" ? entry.id.trim() : [])),
    );
    for (const name of this.exact) {
      if (!this.folded.has(fold(name))) this.folded.set(fold(name), []);
      this.folded.get(fold(name))!.push(name);
    }
  }

  protected alike(name: string): string[] {
    return this.folded.get(fold(name)) ?? [];
  }

  /** The id that is meant, if there is just one. */
  get(name: string): string | undefined {
    if (this.exact.has(name)) return name;
    const alike = this.alike(name);
    return alike.length === 1 ? alike[0] : undefined;
  }
}

const KEYWORDS = ["supply", "demand", "sequential", "parallel", "continuous", "daily", "load", "discharge"];

/** A copy of an instance's document, with each reference spelt as its id is, and each keyword as the format has it. */
export function matchReferences(document: Record<string, unknown>): Record<string, unknown> {
  const [ports, products, nodes] = [document.ports, document.products, document.demandTree].map(
    (list) => new Names(list),
  );
  const values = new Map(
    Object.entries({ port: ports, ports, from: ports, to: ports, product: products, products, parent: nodes }),
  );
  const words = new Names(KEYWORDS.map((id) => ({ id })));
  for (const field of ["role", "pumping", "counting", "type"]) values.set(field, words);
  const keys = new Map(Object.entries({ rates: [ports, products], congestion: [ports] }));

  function matched(value: unknown, field: string, [keyNames, ...deeper]: Names[], depth: number): unknown {
    if (typeof value === "string") return values.get(field)?.get(value) ?? value;
    // Validation refuses what lies deeper.
    if (depth > 8) return value;
    if (Array.isArray(value)) return value.map((entry) => matched(entry, field, [], depth + 1));
    if (!isRecord(value)) return value;
    const entries = Object.entries(value).map(([key, entry]) => {
      if (!keyNames) return [key, matched(entry, key, keys.get(key) ?? [], depth + 1)];
      return [keyNames.get(key) ?? key, matched(entry, "", deeper, depth + 1)];
    });
    // Two spellings of one name must not overwrite each other.
    return new Set(entries.map(([key]) => key)).size === entries.length ? Object.fromEntries(entries) : value;
  }
  return matched(document, "", [], 0) as Record<string, unknown>;
}

/** The plan with its names spelt as the instance's are. The checker reports those that match none. */
export function matchPlanNames(plan: Plan, instance: Voyaging): Plan {
  const stock = instance.kind === "cargo" ? undefined : instance;
  return renamePlan(plan, {
    products: new Names(instance.products),
    ports: new Names(instance.ports),
    ships: new Names(instance.ships),
    orders: new Names(instance.kind === "cargo" && instance.orders),
    nodes: new Names(stock?.demandTree),
    compartments: new Map(stock?.ships.map(({ id, compartments }) => [id, new Names(compartments)])),
  });
}
