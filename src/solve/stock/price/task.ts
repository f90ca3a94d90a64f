import { searchTree } from "../../engine/tree.ts";
import type { Context, Steps } from "../../task.ts";
import { underCallLimits } from "../call-limits.ts";
import type { Problem } from "../problem.ts";
import { offerSettled } from "../settle.ts";
import { stockDecomposition } from "./decomposition.ts";

export function branchAndPrice(problem: Problem, context: Context): Steps {
  return underCallLimits(problem, context, function* (limits, onBound) {
    const decomposition = stockDecomposition(problem, limits, context.settings.decomposition, (itinerary) => offerSettled(problem, context, itinerary));
    return yield* searchTree(decomposition, context, { onBound });
  });
}
