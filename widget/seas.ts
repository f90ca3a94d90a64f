import { milesBetween } from "../src/model/distances.ts";
import type { Instance } from "../src/model/instance.ts";

/** How long estimating may hold the page at a stretch, in milliseconds. */
const SLICE = 30;

/** Estimates the missing distances a little at a time. They are remembered, so the checker need not hold the page. */
export async function estimateAhead(instance: Instance): Promise<void> {
  if (instance.kind === "mirplib") return;
  const miles = milesBetween(instance);
  let rested = performance.now();
  for (let from = 0; from < instance.ports.length; from++) {
    for (let to = 0; to < from; to++) {
      miles(from, to);
      if (performance.now() - rested < SLICE) continue;
      await new Promise((resume) => setTimeout(resume));
      rested = performance.now();
    }
  }
}
