/** `ullage/core`: the solver and the checker, with no DOM. */
export { checkPlan } from "./check-plan.ts";
export type * from "./check/replay.ts";
export {
  type NamedFile,
  parseInstance,
  parseInstanceFiles,
  type ParseOptions,
  parsePlan,
  planHorizon,
} from "./io/read.ts";
export type * from "./model/base.ts";
export type * from "./model/cargo.ts";
export type * from "./model/delays.ts";
export type * from "./model/demand-tree.ts";
export { InputError, type InputProblem } from "./model/input-error.ts";
export { type Instance, instanceNotices } from "./model/instance.ts";
export type * from "./model/mirplib.ts";
export * from "./model/plan.ts";
export type * from "./model/stock.ts";
export { type Method, METHODS, type Progress, type SolveOptions } from "./solve/options.ts";
export { SolveError } from "./solve/run/pool.ts";
export { solve } from "./solve/solve.ts";
export { type Cause, type Limit, whyNoPlan, type WhyOptions } from "./explain/why.ts";
