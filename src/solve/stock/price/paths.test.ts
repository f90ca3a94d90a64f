import { expect, test } from "vitest";
import { Random } from "../../random.ts";
import { finish } from "../../task.ts";
import { cheapestPaths } from "./paths.ts";
import { followedBy, leastPrice } from "./timing.ts";

/** All figures are whole numbers, so some best timing is too, and trying every whole time is exact. */
function randomNetwork(seed, branching) {
  const random = new Random(seed);
  const nodes = Array.from({ length: 7 }, (_, key) => {
    const earliest = key === 0 ? 0 : random.below(2 * key);
    return {
      key,
      rank: key,
      earliest,
      latest: key === 0 ? 0 : earliest + 3 + random.below(9),
      rate: key === 0 ? 0 : random.below(11) - 6,
    };
  });
  const arcs = nodes.map(({ key }) =>
    nodes
      .filter((to) => to.key === key + 1 || (to.key > key && random.chance(branching)))
      .map((to) => ({ to, days: random.below(3), cost: random.below(20) - 10 })),
  );
  return {
    source: nodes[0],
    arcsFrom: ({ key }) => arcs[key],
    mayEnd: ({ key }) => key === 6 || (branching > 0 && key === 4),
  };
}

function enumerate(network, node = network.source, time = 0) {
  let least = network.mayEnd(node) ? 0 : Infinity;
  for (const { to, days, cost } of network.arcsFrom(node))
    for (let next = Math.max(to.earliest, time + days); next <= to.latest; next++)
      least = Math.min(least, cost + to.rate * next + enumerate(network, to, next));
  return least;
}

test("the cheapest path costs what enumeration finds, and its backtracked times keep every window and cost that", () => {
  for (let seed = 0; seed < 300; seed++) {
    const network = randomNetwork(seed, 0.5);
    const [path] = finish(cheapestPaths(network, 1)).paths;
    expect(path?.cost ?? Infinity).toBeCloseTo(enumerate(network), 8);
    let total = 0;
    path?.events.slice(1).forEach(({ node, time }, i) => {
      const { days, cost } = network.arcsFrom(path.events[i].node).find(({ to }) => to === node);
      expect(time).toBeGreaterThanOrEqual(Math.max(node.earliest, path.events[i].time + days) - 1e-9);
      expect(time).toBeLessThanOrEqual(node.latest + 1e-9);
      total += cost + node.rate * time;
    });
    expect(total).toBeCloseTo(path?.cost ?? 0, 8);
  }
});

test("a single route's timing costs what enumeration finds", () => {
  for (let seed = 0; seed < 300; seed++) {
    const network = randomNetwork(seed, 0);
    let timing = [0, 0];
    let total = 0;
    for (let node = network.source; timing && node.key < 6;) {
      const [{ to, days, cost }] = network.arcsFrom(node);
      timing = followedBy(timing, days, to.earliest, to.latest, to.rate, 0);
      [node, total] = [to, total + cost];
    }
    expect(timing ? total + leastPrice(timing) : Infinity).toBeCloseTo(enumerate(network), 8);
  }
});
