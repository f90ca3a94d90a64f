/** `ullage/core`: the solver and the checker, with no DOM. */
export { checkPlan } from "./check-plan.ts";
export type * from "./check/replay.ts";
export { type Cause, type Limit, whyNoPlan, type WhyOptions } from "./explain/why.ts";
export { instanceNotices, parseFiles, parsePlan } from "./inputs.ts";
export type { Opened, OpenOptions } from "./io/open.ts";
export { type NamedFile, parseInstance, type ParseOptions, planHorizon } from "./io/read.ts";
export { writeCsvTables, writeScheduleCsv, writeScheduleWorkbook, writeWorkbook } from "./io/tables/write.ts";
export type * from "./model/base.ts";
export type * from "./model/cargo.ts";
export type { Congestion, Delays, DelayStatistics, Estimate, Weather } from "./model/delays.ts";
export type { DemandNode } from "./model/demand-tree.ts";
export { InputError, type InputProblem } from "./model/input-error.ts";
export type { Instance } from "./model/instance.ts";
export type * from "./model/mirplib.ts";
export {
  type Call,
  hasCalls,
  type MirplibPlan,
  type Operation,
  type Plan,
  type PlanSummary,
  type Schedule,
  type Stats,
  type Status,
  type StockPlan,
  type StockSchedule,
  type TreeSchedule,
} from "./model/plan.ts";
export type * from "./model/stock.ts";
export { type Locks, type Method, METHODS, type Progress, type SolveOptions } from "./solve/options.ts";
export { SolveError } from "./solve/run/pool.ts";
export { solve } from "./solve/solve.ts";
export { type StressOptions, stressTest } from "./stress-test.ts";
