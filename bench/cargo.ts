/** Writes invented cargo instances for `npm run bench -- FOLDER --no-baseline`. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crudeTrade, type Trade } from "../src/testing/cargo-instances.ts";

const TRADES: Trade[] = [
  { ships: 3, waves: 1, grades: 2, refineries: 5 },
  { ships: 3, waves: 2, grades: 3, refineries: 6 },
  { ships: 5, waves: 1, grades: 3, refineries: 6 },
  { ships: 6, waves: 2, grades: 4, refineries: 7 },
  { ships: 15, waves: 2, grades: 6, refineries: 12 },
];

export function writeCargoInstances(folder: string, seed: number): void {
  mkdirSync(folder, { recursive: true });
  for (const trade of TRADES)
    writeFileSync(
      join(folder, `crude-${trade.ships}x${trade.waves}-${seed}.json`),
      JSON.stringify(crudeTrade(seed, trade)),
    );
}
