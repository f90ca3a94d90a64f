import { InputError } from "../model/input-error.ts";
import { decodeText } from "./text.ts";

/** A variable of the compact model, and its value: on one line, or as CPLEX's XML has them. */
const ENTRY = /\b((?:sail|start|serve|move)_\w+|x\d+)(?:"[^>]*?\bvalue="|[ \t]+)([^\s"]+)/g;

/** The values in a solution file of HiGHS, Gurobi, CPLEX, SCIP or CBC, by name. */
export function readSolution(source: string | Uint8Array): Map<string, number> {
  const text = decodeText(source);
  const values = new Map<string, number>();
  for (const { 1: name, 2: figure, index } of text.matchAll(ENTRY)) {
    // HiGHS goes on to list the same names with their duals and their places in the basis.
    if (values.has(name)) break;
    if (!Number.isFinite(Number(figure)))
      throw new InputError({
        place: `line ${text.slice(0, index).split("\n").length}`,
        cause: `${name} is "${figure}", which is no number.`,
      });
    values.set(name, Number(figure));
  }
  if (values.size === 0)
    throw new InputError({
      place: "",
      cause: "The file gives no value to any variable of the model. Did the solver find a solution?",
    });
  return values;
}
