/** The worker's side of the lessons. */
import type { StockInstance } from "../model/stock.ts";
import { traceBeat } from "./beat.ts";
import { traceBranching } from "./branching.ts";
import { traceCertainty } from "./certainty.ts";
import { classroomFor } from "./classroom.ts";
import { traceColumns } from "./columns.ts";
import type { Traces } from "./events.ts";
import { traceFormulations } from "./formulations.ts";
import type { LessonId } from "./lessons.ts";
import { tracePricing } from "./pricing.ts";

const TRACERS: { [Id in LessonId]: (instance: StockInstance) => Promise<Traces[Id]> } = {
  beat: traceBeat,
  columns: (instance) => classroomFor(instance).then(traceColumns),
  pricing: (instance) => classroomFor(instance).then(tracePricing),
  branching: (instance) => classroomFor(instance).then(traceBranching),
  formulations: (instance) => classroomFor(instance).then(traceFormulations),
  certainty: traceCertainty,
};

/** Runs the solver on an instance that has no `misfit`, and gives all that the lesson shows of it. */
export const traceLesson = <Id extends LessonId>(lesson: Id, instance: StockInstance): Promise<Traces[Id]> =>
  TRACERS[lesson](instance);
