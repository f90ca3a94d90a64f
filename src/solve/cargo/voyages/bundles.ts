import type { Voyages } from "./catalogue.ts";

/** Voyages with the same first and last order, which are alike to the rest of a route. */
export interface Bundle {
  first: number;
  last: number;
  members: number[];
}

export function bundlesOf({ loading, discharging }: Voyages): Bundle[] {
  const bundles = new Map<number, Bundle>();
  loading.forEach(({ calls: [first] }, voyage) => {
    const { last } = discharging[voyage].end;
    const key = first * 2 ** 16 + last;
    if (!bundles.has(key)) bundles.set(key, { first, last, members: [] });
    bundles.get(key)!.members.push(voyage);
  });
  return [...bundles.values()];
}
