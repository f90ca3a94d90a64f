/** The `formulation` option: a few words, joined by commas, that choose among Delgado's compact models. */
import { InputError, suggestion } from "../model/input-error.ts";

export const TIMES = ["calls", "periods"] as const;
export const CARGOES = ["arc-load", "arc-load-flow", "multi-commodity"] as const;
export const CUT_FAMILIES = ["lot-sizing", "mir", "visits", "strong", "clique"] as const;
export type CutFamily = (typeof CUT_FAMILIES)[number];

export interface Formulation {
  /** If left out, it suits the instance. */
  time?: (typeof TIMES)[number];
  cargo: (typeof CARGOES)[number];
  /** Time windows, and constants from the tanks rather than from the ships alone. */
  tighten: boolean;
  /** The fewest calls that each port and tank needs. */
  visitBounds: boolean;
  cuts: readonly CutFamily[];
  /** Whether to take a first plan from search. */
  firstPlan: boolean;
}

const DEFAULT: Formulation = {
  cargo: "arc-load-flow",
  tighten: true,
  visitBounds: true,
  cuts: CUT_FAMILIES,
  firstPlan: true,
};

const WORDS = new Map<string, Partial<Formulation>>([
  ...TIMES.map((time) => [time, { time }] as const),
  ...CARGOES.map((cargo) => [cargo, { cargo }] as const),
  ["no-tightening", { tighten: false }],
  ["no-visit-bounds", { visitBounds: false }],
  ["no-cuts", { cuts: [] }],
  ["no-first-plan", { firstPlan: false }],
  // What the benchmark measures us against. Every field is stated, so that no change of default can alter it.
  ["baseline", { time: "calls", cargo: "arc-load-flow", tighten: true, visitBounds: true, cuts: [], firstPlan: false }],
]);

/** Later words overrule earlier ones. Naming families of cuts leaves the others out. Throws an `InputError`. */
export function parseFormulation(text = ""): Formulation {
  const known = [...WORDS.keys(), ...CUT_FAMILIES];
  const refuse = (cause: string): never => {
    throw new InputError({
      place: "formulation",
      cause: `${cause} Join any of these with commas: ${known.join(", ")}.`,
    });
  };
  if (typeof text !== "string") refuse("must be text.");
  const formulation = { ...DEFAULT };
  for (const word of text.split(/[\s,]+/).filter(Boolean)) {
    const family = CUT_FAMILIES.find((name) => name === word);
    const named = formulation.cuts === DEFAULT.cuts ? [] : formulation.cuts;
    if (family) formulation.cuts = [...new Set([...named, family])];
    else Object.assign(formulation, WORDS.get(word) ?? refuse(`"${word}" is not known.${suggestion(word, known)}`));
  }
  return formulation;
}
