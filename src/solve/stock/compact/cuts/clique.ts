/** Clique inequalities (4.4.4): of arcs that exclude each other, one at most is sailed. */
import type { Arrival } from "../../arrivals.ts";
import type { ArcFlowModel } from "../model.ts";
import { type Arc, sailings } from "../ships.ts";
import type { Separator } from "./demands.ts";

const notAfter = (first: Arrival | undefined, second: Arrival | undefined): boolean =>
  first !== undefined && first.port === second?.port && first.turn <= second.turn;

/** Whether `second` leaves a call no sooner than `first` reaches it, and cannot: by its ship, or by the berths' order. */
function cannotFollow(first: Arc, second: Arc): boolean {
  if (!notAfter(first.to, second.from)) return false;
  return (first.to === second.from && first.ship !== second.ship) || notAfter(second.to, first.from);
}

/** Definition 4.4.2, and the pairs that would take a port's calls out of their order, as in the thesis's Figure 4.2. */
export function conflict(a: Arc, b: Arc): boolean {
  if (a === b) return false;
  if ((a.from === b.from && (a.from || a.ship === b.ship)) || (a.to && a.to === b.to)) return true;
  return cannotFollow(a, b) || cannotFollow(b, a);
}

export function cliqueCuts({ fleet }: ArcFlowModel): Separator {
  const all = fleet.flatMap(({ arcs }) => arcs.filter(({ from, to }) => !from?.repeats && !to?.repeats));
  const grown = (clique: Arc[], candidates: readonly Arc[]): Arc[] => {
    for (const arc of candidates) if (clique.every((other) => conflict(arc, other))) clique.push(arc);
    return clique;
  };
  return function* (values) {
    const inUse = all.filter(({ sailed }) => values[sailed] > 1e-6).sort((a, b) => values[b.sailed] - values[a.sailed]);
    const covered = new Set<Arc>();
    for (const [i, seed] of inUse.entries())
      for (const partner of inUse.slice(0, i)) {
        // Cliques of arcs that share one end are rows of the model already, so each starts from another kind of pair.
        if (covered.has(seed) || !(cannotFollow(seed, partner) || cannotFollow(partner, seed))) continue;
        const clique = grown([seed, partner], inUse);
        if (clique.reduce((sum, { sailed }) => sum + values[sailed], 0) < 1.02) continue;
        for (const arc of clique) covered.add(arc);
        yield { terms: sailings(grown(clique, all), -1), lower: -1, upper: Infinity };
      }
  };
}
