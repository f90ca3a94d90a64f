import fc from "fast-check";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { InputError } from "../../src/model/input-error.ts";
import { fixture } from "../../src/testing/stock-instances.ts";
import { encodeLink, LINK_MARK } from "../share/link.ts";
import { readUrl } from "./files.ts";

const RUNS = { seed: 1, numRuns: 150 };
const work = fixture("stock-11");
const edit = fc.tuple(fc.nat(), fc.nat(8), fc.string({ maxLength: 4 }));

function spliced(text, [place, length, inserted]) {
  const at = place % text.length;
  return text.slice(0, at) + inserted + text.slice(at + length);
}

/** The work in a link, or nothing if it is refused as bad input. Any other error fails the test. */
const opened = (data) =>
  readUrl(LINK_MARK + data, {}).catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });

test("a damaged link is refused, or gives just what it held", async () => {
  const data = (await encodeLink(work)).slice(LINK_MARK.length);
  const whole = await opened(data);
  expect(whole.instance).toEqual(work.instance);
  const open = async (damage) => void expect((await opened(spliced(data, damage))) ?? whole).toEqual(whole);
  await fc.assert(fc.asyncProperty(edit, open), RUNS);
});

test("a sound link to damaged data is read or refused, and never crashes", async () => {
  const text = JSON.stringify({ ...work, times: true });
  const open = async (damage) => {
    const data = gzipSync(spliced(text, damage)).toString("base64url");
    await opened(`1.${data.length}.${data}`);
  };
  await fc.assert(fc.asyncProperty(edit, open), RUNS);
});
