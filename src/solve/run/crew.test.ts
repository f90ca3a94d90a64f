import { expect, test } from "vitest";
import { finish } from "../task.ts";
import { Crew } from "./crew.ts";

const squareOn = (lane) =>
  function* (n) {
    yield;
    return { square: n * n, lane };
  };

/** Runs three lanes by turns. The last one leaves after `stay` steps, perhaps in the middle of a request. */
function shared(requests, stay) {
  const crews = [0, 1, 2].map((lane) => new Crew(lane, (letter) => crews[letter.to].hear(letter)));
  const helpers = [1, 2].map((lane) => crews[lane].serve("square", squareOn(lane)));
  const heard = [];
  const foreman = crews[0].share("square", requests, squareOn(0), (_, position) => heard.push(position));
  for (let turn = 0; turn < 1000; turn++) {
    helpers[0].next();
    if (turn < stay) helpers[1].next();
    else crews[0].hear({ type: "left", from: 2, to: 0 });
    const { done, value } = foreman.next();
    if (!done) continue;
    crews[1].hear({ type: "left", from: 0, to: 1 });
    return { answers: value, heard, ended: [helpers[0].next(), helpers[0].next()].at(-1).done };
  }
}

test.each([1, 2, 5, Infinity])("answers every request once and in order, when a lane stays %d steps", (stay) => {
  const requests = [1, 2, 3, 4, 5, 6, 7, 8];
  const { answers, heard, ended } = shared(requests, stay);
  expect(answers.map(({ square }) => square)).toEqual(requests.map((n) => n * n));
  expect(heard.toSorted()).toEqual([...requests.keys()]);
  expect(new Set(answers.map(({ lane }) => lane)).size).toBe(stay > 2 ? 3 : 2);
  expect(ended).toBe(true);
});

test("works alone where no lane serves", () => {
  expect(finish(new Crew().share("square", [2, 3], squareOn(0))).map(({ square }) => square)).toEqual([4, 9]);
});
