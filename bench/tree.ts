/** Writes invented demand trees of the paper's sizes, for `npm run bench -- FOLDER`. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generatedTree, type TreeShape } from "../src/testing/tree-instances.ts";

const SHAPES: Record<string, TreeShape> = {
  small: { sources: 1, towns: 2, ships: 2, periods: 2, days: 6, branches: 2, maxCalls: 2 },
  deep: { sources: 1, towns: 2, ships: 1, periods: 3, days: 4, branches: 2, maxCalls: 1 },
  b: { sources: 2, towns: 3, ships: 2, periods: 2, days: 8, branches: 2, maxCalls: 3 },
  g: { sources: 2, towns: 4, ships: 3, periods: 3, days: 8, branches: 3, maxCalls: 3 },
  h: { sources: 2, towns: 6, ships: 3, periods: 4, days: 8, branches: 3, maxCalls: 4 },
  products: { sources: 1, towns: 3, ships: 3, periods: 3, days: 8, branches: 2, products: 3 },
};

/** Writes `count` instances of each shape. */
export function writeTrees(folder: string, count: number, firstSeed: number): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, shape] of Object.entries(SHAPES))
    for (let seed = firstSeed; seed < firstSeed + count; seed++)
      writeFileSync(join(folder, `tree-${name}-${seed}.json`), JSON.stringify(generatedTree(seed, shape)));
}
