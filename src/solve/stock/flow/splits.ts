import type { Split } from "../../engine/decomposition.ts";
import { type Range, rangeSplits, WHOLE } from "../../engine/ranges.ts";
import type { FlowModel } from "./model.ts";

/** The compartment counts on the legs where rounding them all up would need more compartments than there are. */
function crowded({ fleet }: FlowModel, values: Float64Array): number[] {
  return fleet.flatMap(({ carrier, legs, filling }) =>
    filling.flatMap((filled, l) => {
      const needed = filled.reduce((sum, variable) => sum + Math.ceil(values[variable] - WHOLE), 0);
      return needed > carrier.ships[0].holds.length * values[legs[l]] + WHOLE ? filled : [];
    }),
  );
}

/** Entries into ports first, then each ship's legs, then its calls, lots and compartments. */
export function flowSplits(flow: FlowModel): (solution: { values: Float64Array }) => Split<Range>[] {
  const entries = [...flow.entries, flow.legCount];
  const legs = flow.fleet.flatMap((carrier) => carrier.legs);
  const counts = flow.model.integer.flatMap((whole, variable) => (whole ? [variable] : []));
  return (solution) => {
    for (const tier of [entries, legs]) {
      const splits = rangeSplits(solution, tier);
      if (splits.length > 0) return splits;
    }
    return rangeSplits(solution, [...counts, ...crowded(flow, solution.values)]);
  };
}
