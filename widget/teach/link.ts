/** Links to a step: `#lesson=VERSION.LESSON.STEP`, and then `.EXAMPLE` or `&plan=…`. docs/teaching.md has the format. */
import type { Instance } from "../../src/model/instance.ts";
import { type ExampleId, EXAMPLES } from "../../src/teach/examples.ts";
import { LESSON_IDS, type LessonId } from "../../src/teach/lessons.ts";
import { refusal } from "../errors.ts";
import { decodeLink, encodeLink } from "../share/link.ts";
import { LESSON_MARK } from "./mark.ts";

const VERSION = 1;

/** Steps count from 0 here, and from 1 in a link. With no `instance`, the lesson takes the one that it would anyway. */
export interface Place {
  lesson: LessonId;
  step: number;
  instance?: Instance;
}

export const exampleIdOf = (instance: Instance | undefined): ExampleId | undefined =>
  (Object.keys(EXAMPLES) as ExampleId[]).find((id) => EXAMPLES[id] === instance);

export async function lessonFragment({ lesson, step, instance }: Required<Place>): Promise<string> {
  const example = exampleIdOf(instance);
  const subject = example ? `.${example}` : `&${(await encodeLink({ instance })).slice(1)}`;
  return `${LESSON_MARK}${VERSION}.${lesson}.${step + 1}${subject}`;
}

function lessonNamed(id: string): LessonId {
  const lesson = LESSON_IDS.find((known) => known === id);
  if (!lesson) throw refusal(`There is no lesson "${id}". Use one of: ${LESSON_IDS.join(", ")}.`);
  return lesson;
}

/** Reads a lesson's id, a link or its fragment. Throws an `InputError`. */
export async function readPlace(text: string): Promise<Place> {
  if (!text.includes(LESSON_MARK)) return { lesson: lessonNamed(text), step: 0 };
  const fields = text.slice(text.indexOf(LESSON_MARK) + LESSON_MARK.length);
  const version = parseInt(fields);
  if (version > VERSION)
    throw refusal(`This link is from a newer version of Ullage (lesson format ${version}; this one reads ${VERSION}).`);
  // Punctuation of the sentence around a link is often taken along with it.
  const [, id, step, example, plan] =
    /^1\.([a-z]+)\.([1-9]\d*)(?:\.([a-z-]+)[.,;:!?)\]]*|&(plan=.*))$/.exec(fields) ?? [];
  if (!id) throw refusal("This link to a lesson has been cut short or altered. Ask the sender for it again.");
  if (example && !Object.hasOwn(EXAMPLES, example))
    throw refusal(`The lessons have no example "${example}". The link may have been cut short.`);
  const instance = example ? EXAMPLES[example as ExampleId] : (await decodeLink(`#${plan}`)).instance;
  return { lesson: lessonNamed(id), step: Number(step) - 1, instance };
}
