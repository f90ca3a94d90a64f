/** One cooling of the stock search's annealer, on a plan's own cost plus its expected shortage cost. */
import type { Random } from "../random.ts";
import { type Itinerary, itineraryOf, scheduleOf } from "../stock/itinerary.ts";
import { type Problem, problemOf, typicalCallCost } from "../stock/problem.ts";
import { Annealer } from "../stock/search/anneal.ts";
import { draftOf, itineraryOfDraft } from "../stock/search/translate.ts";
import type { Steps } from "../task.ts";
import type { Scenarios } from "./scenarios.ts";
import { Shortages } from "./shortages.ts";

export interface Cooling {
  /** The first temperature, as a share of a typical call's cost. */
  heat: number;
  /** How far it has come, from 0 to 1, after so many moves. */
  progress(moves: number): number;
  /** The scenarios to go by. When they change, the plans met so far are forgotten. */
  scenariosAt(done: number): Scenarios;
  /** How many plans to return. */
  keep: number;
  /** Whether ships load only what they will deliver, which saves time, or fill up, which leaves more choice. */
  lean: boolean;
}

const COLD = 0.02;

/** The most that a move is hoped to save in shortages, as a share of a typical call's cost. */
const CREDIT = 0.25;

const MOVES_PER_STEP = 200;

/** The same problem with a speck of cost on every load, which makes the annealer load no more than it needs. */
function leanOf({ instance }: Problem): Problem {
  const ports = instance.ports.map((port) => ({
    ...port,
    tanks: port.tanks.map((tank) =>
      tank.role === "supply" && tank.unitCost === 0 ? { ...tank, unitCost: 1e-9 } : tank,
    ),
  }));
  return problemOf({ ...instance, ports });
}

/** Returns the best plans that it met, the best first. No two have the same cost of their own, and so the same calls. */
export function* anneal(
  problem: Problem,
  start: Itinerary,
  random: Random,
  { heat, progress, scenariosAt, keep, lean }: Cooling,
): Steps<Itinerary[]> {
  const worked = lean ? leanOf(problem) : problem;
  const scale = typicalCallCost(problem);
  const draft = draftOf(worked, itineraryOf(worked, scheduleOf(problem, start)), 0);
  draft.extend(problem.horizon);
  const shortages = new Shortages(draft, scenariosAt(0), CREDIT * scale);
  const annealer = new Annealer(draft, random, shortages);
  let elite: { own: number; cost: number; itinerary: Itinerary }[] = [];
  const record = (): void => {
    const own = draft.cost;
    const cost = own + shortages.cost;
    if (draft.faulty.length > 0 || cost >= (elite[keep - 1]?.cost ?? Infinity)) return;
    const twin = elite.find((other) => Math.abs(other.own - own) < 1e-3);
    if (twin && twin.cost <= cost + 1e-6) return;
    elite = [...elite.filter((other) => other !== twin), { own, cost, itinerary: itineraryOfDraft(draft) }];
    elite = elite.sort((a, b) => a.cost - b.cost).slice(0, keep);
  };

  [annealer.temperature, annealer.penalty] = [scale * heat, scale];
  for (const call of [...draft.calls]) annealer.loosen(call);
  let moves = 0;
  for (let done = 0; done < 1; done = progress(moves)) {
    const scenarios = scenariosAt(done);
    if (scenarios !== shortages.scenarios) {
      shortages.use(scenarios);
      elite = [];
    }
    annealer.temperature = scale * heat * (COLD / heat) ** done;
    // Breaking a rule may also shorten the delays, so its price rises with theirs.
    annealer.penalty = (scale + shortages.cost / (draft.size + 1)) * 8 ** Math.max(0, 3 * done - 2);
    for (let sweep = 5 * (draft.size + 10); sweep > 0; sweep--) {
      const kept = annealer.step(Math.min(0.7, (3 * draft.faulty.length) / (draft.size + 10)));
      if (kept && keep > 1) record();
      if (++moves % MOVES_PER_STEP === 0) yield;
    }
    record();
    draft.reweigh(1.1, 0.01);
  }
  annealer.penalty *= 10;
  for (let left = 50 * (draft.size + 10); left > 0 && draft.faulty.length > 0; left--) {
    annealer.step(1);
    if (left % 50 === 0) draft.reweigh(1.3, 0);
    if (left % MOVES_PER_STEP === 0) yield;
  }
  record();
  return elite.map(({ itinerary }) => itineraryOf(problem, scheduleOf(worked, itinerary)));
}
