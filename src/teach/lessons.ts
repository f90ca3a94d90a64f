/** The lessons, and the instances that each can take. This loads no solver. */
import type { Instance } from "../model/instance.ts";
import type { StockInstance } from "../model/stock.ts";
import type { ExampleId } from "./examples.ts";

/** Links name a lesson by its id, so an id never changes. The first example is the lesson's own. */
export const LESSONS = {
  beat: { title: "Beat the solver", examples: ["three-depots"] },
  columns: { title: "Column generation", examples: ["two-ships"] },
  pricing: { title: "Inside pricing", examples: ["two-grades"] },
  branching: { title: "Branching", examples: ["two-ships"] },
  formulations: { title: "Why formulations matter", examples: ["two-grades", "two-ships"] },
  certainty: { title: "The price of certainty", examples: ["rough-weather", "cold-spell"] },
} as const satisfies Record<string, { title: string; examples: readonly ExampleId[] }>;

export type LessonId = keyof typeof LESSONS;

export const LESSON_IDS = Object.keys(LESSONS) as LessonId[];

/** Past these sizes a drawing no longer fits a screen, or the class waits for the solver. */
const MOST = { ports: 6, ships: 3, tanks: 8, "compartments in a ship": 4, days: 21, "periods in the demand tree": 7 };

function excess({ ports, ships, horizon, demandTree = [] }: StockInstance): string[] {
  const sizes: typeof MOST = {
    ports: ports.length,
    ships: ships.length,
    tanks: ports.flatMap(({ tanks }) => tanks).filter(({ stock }) => stock !== undefined).length,
    "compartments in a ship": Math.max(0, ...ships.map(({ compartments = [] }) => compartments.length)),
    days: horizon,
    "periods in the demand tree": demandTree.length,
  };
  return (Object.keys(MOST) as (keyof typeof MOST)[])
    .filter((what) => sizes[what] > MOST[what])
    .map((what) => `${sizes[what]} ${what} (at most ${MOST[what]})`);
}

/** Why the lesson cannot take the instance, if it cannot. */
export function misfit(lesson: LessonId, instance: Instance): string | undefined {
  if (instance.kind === "mirplib" || instance.kind === "cargo")
    return `The lessons are about stock planning, and this is a ${instance.kind === "cargo" ? "cargo-order" : "MIRPLib"} instance.`;
  if (lesson !== "certainty" && (instance.demandTree || instance.delays))
    return `This instance has ${instance.delays ? "delays" : "a demand tree"}, which only “${LESSONS.certainty.title}” can take.`;
  if (lesson === "pricing" && instance.counting === "daily")
    return "This instance counts its stocks daily, and the tank networks need them counted at every moment.";
  if (instance.ships.length === 0 || instance.ports.every(({ tanks }) => tanks.length === 0))
    return "A lesson needs an instance with a ship and a tank.";
  const over = excess(instance);
  return over.length > 0 ? `This instance is too large for a lesson: it has ${over.join(", ")}.` : undefined;
}
