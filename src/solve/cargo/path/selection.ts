/** Hennig's 7.2: of the voyages that serve the same orders, keep the cheapest that reaches each level of utilisation. */

/** The paper's setting 4. */
export const UTILISATIONS: readonly number[] = [0.75, 0.9];

/** `levels` are in rising order. A voyage's `utilisation` is the most that it can carry, as a share of a full load. */
export function selectVoyages<V extends { cost: number; utilisation: number }>(
  voyages: readonly V[],
  levels: readonly number[],
): V[] {
  const selected: V[] = [];
  let level = levels[0];
  for (const voyage of voyages.toSorted((a, b) => a.cost - b.cost || b.utilisation - a.utilisation)) {
    if (voyage.utilisation < level) continue;
    selected.push(voyage);
    level = levels.find((next) => next > voyage.utilisation) ?? Infinity;
  }
  return selected;
}
