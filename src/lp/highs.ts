/** The only file that loads HiGHS. */
import type { Highs, InitOptions } from "highs";
import { Lp } from "./lp.ts";
import { type MipOptions, type MipResult, solveMip } from "./mip.ts";
import type { LinearModel } from "./model.ts";
import { load } from "./native.ts";

export class LpSolver {
  constructor(private readonly highs: Highs) {}

  /** Loads the model's linear relaxation. */
  open(model: LinearModel): Lp {
    return new Lp(this.highs, model);
  }

  /** The model as a file for another solver, with a name for each variable. */
  write(model: LinearModel, names: readonly string[], format: "mps" | "lp"): string {
    const native = load(this.highs, model, true);
    try {
      names.forEach((name, variable) => native.passColName(variable, name));
      return format === "lp" ? native.exportModel("lp") : new TextDecoder().decode(native.exportModel("mps"));
    } finally {
      native.dispose();
    }
  }

  /** Solves a model with integer variables. It cannot be interrupted, so give it a limit. */
  solveMip(model: LinearModel, options: MipOptions = {}): MipResult {
    return solveMip(this.highs, model, options);
  }
}

let loaded: Promise<LpSolver> | undefined;

/** Loads HiGHS, once in each thread. The options of the first call that succeeds are the ones that count. */
export function loadLpSolver(options?: InitOptions): Promise<LpSolver> {
  loaded ??= import("highs")
    .then(({ default: loadHighs }) => loadHighs(options))
    .then(
      (highs) => new LpSolver(highs),
      (error: unknown) => {
        loaded = undefined;
        throw error;
      },
    );
  return loaded;
}
