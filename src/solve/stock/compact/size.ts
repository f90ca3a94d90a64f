import { InputError } from "../../../model/input-error.ts";
import type { Formulation } from "../../formulation.ts";
import { callLimits, mostCalls } from "../needs.ts";
import type { Problem, ShipData } from "../problem.ts";
import { daysOf } from "./days.ts";

/** The most cargo flows that the compact model may have. Past this HiGHS needs more memory than a worker is allowed. */
const MOST_FLOWS = 150_000;

/** Past this, a model on periods is so slow to relax that numbered calls give a bound far sooner. */
const FEW_FLOWS = 10_000;

/** `arrivals` is by port. */
function flowsOf(
  { ships, tanks }: Problem,
  arrivals: readonly number[],
  { time, cargo }: Partial<Formulation>,
): number {
  const flows = ({ ports, holds, carries }: ShipData): number => {
    // Arcs between periods only run forwards, and so does a commodity to its call.
    const [forwards, before] = time === "periods" ? [1 / 2, 1 / 3] : [1, 1];
    const arcs = forwards * ports.reduce((sum, port) => sum + arrivals[port], 0) ** 2;
    const goals = tanks.filter(({ supply, port, product }) => !supply && ports.includes(port) && carries[product] > 0);
    const commodities = cargo === "multi-commodity" ? goals.reduce((sum, { port }) => sum + arrivals[port], 0) : 0;
    return arcs * (holds.flatMap(({ allows }) => allows.filter(Boolean)).length + before * commodities);
  };
  return Math.round(ships.reduce((sum, ship) => sum + flows(ship), 0));
}

export function isOversize(
  problem: Problem,
  arrivals: readonly number[],
  formulation: Partial<Formulation> = {},
): boolean {
  return flowsOf(problem, arrivals, formulation) > MOST_FLOWS;
}

/** By port, the arrivals of the first model that `arc-flow` builds. */
function firstArrivals(problem: Problem, time: Formulation["time"]): number[] {
  return time === "periods" ? daysOf(problem, 1).map(({ length }) => length) : callLimits(problem, {}, 1);
}

/** Numbered calls make the smaller model. Periods are better where they spare it a limit of the solver's own. */
export function timeFor(problem: Problem, formulation: Formulation): NonNullable<Formulation["time"]> {
  if (formulation.time) return formulation.time;
  const limits = callLimits(problem, {}, 1);
  if (!problem.daily || problem.ports.every((port) => limits[port.index] === mostCalls(problem, port))) return "calls";
  const flows = flowsOf(problem, firstArrivals(problem, "periods"), { ...formulation, time: "periods" });
  return flows > FEW_FLOWS ? "calls" : "periods";
}

export function refuseOversize(
  problem: Problem,
  arrivals = firstArrivals(problem, "calls"),
  formulation: Partial<Formulation> = {},
): void {
  if (!isOversize(problem, arrivals, formulation)) return;
  const size = `${flowsOf(problem, arrivals, formulation)} cargo flows, and the limit is ${MOST_FLOWS}`;
  throw new InputError({
    place: "arc-flow",
    cause: `the compact model would have ${size}. Use auto, search or rolling-horizon, or a shorter horizon.`,
  });
}

export function refuseFormulation(problem: Problem, formulation: Formulation): void {
  const time = timeFor(problem, formulation);
  refuseOversize(problem, firstArrivals(problem, time), { ...formulation, time });
}
