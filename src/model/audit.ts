/** What a schema cannot see, in the parts that stock and cargo instances share. */
import type { InstanceBase } from "./base.ts";
import { unlistedLegs, type Voyaging } from "./distances.ts";
import { type InputProblem, placeIn, suggestion } from "./input-error.ts";

export type Path = readonly (string | number)[];

export class Audit {
  readonly problems: InputProblem[] = [];
  private readonly names: Record<"port" | "product", Set<string>>;

  constructor(private readonly instance: InstanceBase) {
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

export function auditBase(audit: Audit, instance: InstanceBase): void {
  for (const table of ["products", "ports", "ships"] as const) audit.distinct(instance[table], "id", [table]);
  if (instance.ports.length === 0) audit.report(["ports"], "needs at least one port.");
  instance.ports.forEach(({ lat, lon }, i) => {
    if ((lat === undefined) !== (lon === undefined)) audit.report(["ports", i], "give both lat and lon, or neither.");
  });
  instance.ships.forEach(({ start, ports }, i) => {
    audit.known("port", start.port, ["ships", i, "start", "port"]);
    ports?.forEach((port, j) => audit.known("port", port, ["ships", i, "ports", j]));
  });
}

/** This comes last, since it looks for missing legs only in an instance that is otherwise sound. */
export function auditDistances(audit: Audit, instance: Voyaging): void {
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
