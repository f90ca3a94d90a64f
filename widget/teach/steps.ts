/** Joins each lesson's story to its scene. */
import type { TemplateResult } from "lit";
import type { Traces } from "../../src/teach/events.ts";
import type { LessonId } from "../../src/teach/lessons.ts";
import { beatScene, handDesk } from "./scenes/beat.ts";
import { branchingScene } from "./scenes/branching.ts";
import { certaintyScene } from "./scenes/certainty.ts";
import { columnsScene } from "./scenes/columns.ts";
import { formulationsScene } from "./scenes/formulations.ts";
import { pricingScene } from "./scenes/pricing.ts";
import type { Stage } from "./scenes/stage.ts";
import { beatStory } from "./stories/beat.ts";
import { branchingStory } from "./stories/branching.ts";
import { certaintyStory } from "./stories/certainty.ts";
import { columnsStory } from "./stories/columns.ts";
import { formulationsStory } from "./stories/formulations.ts";
import { pricingStory } from "./stories/pricing.ts";
import type { Story } from "./stories/words.ts";

export type Steps = Story<{ draw(): TemplateResult }>;

const staged = <Scene>(story: Story<Scene>, draw: (scene: Scene) => TemplateResult): Steps =>
  story.map((scene) => ({ say: scene.say, draw: () => draw(scene) }));

const STEPS: { [Id in LessonId]: (trace: Traces[Id], stage: Stage) => Steps } = {
  beat: (trace, stage) => staged(beatStory(trace, handDesk(stage).replay!), (scene) => beatScene(scene, stage)),
  columns: (trace, stage) => staged(columnsStory(trace, stage.idle), (scene) => columnsScene(trace, scene, stage)),
  pricing: (trace, stage) => staged(pricingStory(trace, stage.idle), (scene) => pricingScene(scene, stage)),
  branching: (trace, stage) =>
    staged(branchingStory(trace, stage.idle), (scene) => branchingScene(trace, scene, stage)),
  formulations: (trace, stage) =>
    staged(formulationsStory(trace, stage.idle), (scene) => formulationsScene(trace, scene, stage)),
  certainty: (trace, stage) => staged(certaintyStory(trace, stage.idle), (scene) => certaintyScene(scene, stage)),
};

export const stepsOf = <Id extends LessonId>(lesson: Id, trace: Traces[Id], stage: Stage): Steps =>
  STEPS[lesson](trace, stage);
