/** Inequalities for the whole numbers χ ≥ 0 with Σ size × χ ≥ demand (2.4.3, 4.4.3). */

/** Σ weight × χ ≥ `least`. */
export interface Cover {
  weights: number[];
  least: number;
}

/** Past these, exact lifting has too many cases to count. */
const MOST_SIZES = 4;
const MOST_TRIPS = 12;

export const trips = (demand: number, size: number): number => Math.max(0, Math.ceil(demand / size - 1e-6));

/** The facets of the hull for two sizes, but for χ ≥ 0. */
export function facets([first, second]: readonly number[], demand: number): Cover[] {
  const hull: [number, number][] = [];
  for (let x = 0; x <= trips(demand, first); x++) {
    const y = trips(demand - x * first, second);
    const isDented = ([ax, ay]: number[], [bx, by]: number[]): boolean => (bx - ax) * (y - ay) <= (by - ay) * (x - ax);
    while (hull.length > 1 && isDented(hull.at(-2)!, hull.at(-1)!)) hull.pop();
    hull.push([x, y]);
  }
  return hull.slice(1).map(([x, y], i) => {
    const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
    const steps = [hull[i][1] - y, x - hull[i][0]];
    const weights = steps.map((step) => step / divisor(steps[0], steps[1]));
    return { weights, least: weights[0] * x + weights[1] * y };
  });
}

/** The least Σ weight × χ that meets the demand, with the first `count` sizes. */
function cheapest(sizes: readonly number[], weights: readonly number[], count: number, demand: number): number {
  const [size, weight] = [sizes[count - 1], weights[count - 1]];
  if (count === 1) return weight * trips(demand, size);
  let least = Infinity;
  for (let taken = trips(demand, size); taken >= 0; taken--)
    least = Math.min(least, taken * weight + cheapest(sizes, weights, count - 1, demand - taken * size));
  return least;
}

/** Extends a cover of the first sizes to the rest, giving each in turn the least weight that is valid. */
export function lifted(cover: Cover, sizes: readonly number[], demand: number): Cover {
  const weights = [...cover.weights];
  for (const size of sizes.slice(weights.length)) {
    let weight = 0;
    for (let taken = trips(demand, size); taken > 0; taken--)
      weight = Math.max(
        weight,
        (cover.least - cheapest(sizes, weights, weights.length, demand - taken * size)) / taken,
      );
    weights.push(weight);
  }
  return { weights, least: cover.least };
}

/** The Gomory cuts (4.43), and the lifted facets of each two sizes. A size of 0 gets no weight. */
export function covers(all: readonly number[], demand: number): Cover[] {
  const sizes = [...new Set(all.filter((size) => size > 0))];
  const spread = (order: readonly number[], { weights, least }: Cover): Cover => ({
    weights: all.map((size) => weights[order.indexOf(size)] ?? 0),
    least,
  });
  if (sizes.length < 2 || sizes.length > MOST_SIZES || trips(demand, Math.min(...sizes)) > MOST_TRIPS)
    return sizes.map((unit) => ({ weights: all.map((size) => Math.ceil(size / unit)), least: trips(demand, unit) }));
  return sizes.flatMap((first, i) =>
    sizes.slice(0, i).flatMap((second) => {
      const order = [first, second, ...sizes.filter((size) => size !== first && size !== second)];
      return facets(order, demand).map((facet) => spread(order, lifted(facet, order, demand)));
    }),
  );
}
