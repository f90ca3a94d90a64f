import { searchTree } from "../../engine/tree.ts";
import type { Settings } from "../../options.ts";
import type { Context, Steps } from "../../task.ts";
import type { Frame } from "../arrivals.ts";
import type { Problem } from "../problem.ts";
import { offerSettled } from "../settle.ts";
import { stockDecomposition } from "./decomposition.ts";

/** Branch-and-price over the plans in a frame. Returns whether it finished. */
export function* branchAndPrice(
  problem: Problem,
  context: Context,
  frame: Frame,
  kind: Settings["decomposition"],
  onBound: (bound: number) => void,
): Steps<boolean> {
  const decomposition = stockDecomposition(problem, frame, kind, context.lp, (itinerary) =>
    offerSettled(problem, context, itinerary),
  );
  try {
    return yield* searchTree(decomposition, context, { plunge: 0.3, onBound });
  } finally {
    decomposition.dispose();
  }
}
