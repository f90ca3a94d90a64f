import { milesBetween } from "../src/model/distances.ts";
import type { Instance } from "../src/model/instance.ts";
import { byTurns } from "./turns.ts";

/** Estimates the missing distances a little at a time. They are remembered, so the checker need not hold the page. */
export async function estimateAhead(instance: Instance): Promise<void> {
  if (instance.kind === "mirplib") return;
  const miles = milesBetween(instance);
  const places = [...instance.ports.keys()];
  await byTurns(places, (from) => places.slice(0, from).forEach((to) => miles(from, to)));
}
