import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { replayPlan } from "../../src/check/check.ts";
import { written } from "../../src/solve/run/finish.ts";
import { parseWork } from "../work.ts";
import { decodeLink, encodeLink, SAFE_LINK_LENGTH } from "./link.ts";

const read = (name) => readFileSync(`fixtures/${name}.json`, "utf8");
const fixture = (name) => parseWork({ instance: read(name), plan: read(`${name}.plan`) }, "link");
const linkTo = (text) => {
  const data = gzipSync(text).toString("base64url");
  return `#plan=1.${data.length}.${data}`;
};

/** The plan as a solver writes it, with every time of every call. */
function solved(name) {
  const work = fixture(name);
  const stats = { nodes: 12345, columns: 67890, iterations: 1234567, firstPlanSeconds: 0.123 };
  return { ...work, plan: { ...work.plan, stats, ...written(work.plan, replayPlan(work.instance, work.plan)) } };
}

test.each(Array.from({ length: 14 }, (_, i) => `stock-${i + 1}`))("%s fits a short link", async (name) => {
  const work = solved(name);
  const link = await encodeLink(work);
  expect(await decodeLink(link)).toEqual(work);
  expect(`https://intranet.example.com/tools/ullage/index.html${link}`.length).toBeLessThan(SAFE_LINK_LENGTH);
});

test("keeps times that the checker would not derive, and adds none that the plan left out", async () => {
  const late = solved("stock-11");
  Object.assign(late.plan.ships[1].calls[2], { depart: 2, arrive: 2.74074074 });
  for (const work of [late, fixture("stock-11"), fixture("infeasible-1"), { instance: late.instance }])
    expect(await decodeLink(await encodeLink(work))).toEqual(work);
});

describe("a damaged link", async () => {
  const work = solved("stock-1");
  const link = await encodeLink(work);

  test("is called cut, wherever it is cut", async () => {
    for (let length = 1; length < link.length; length++)
      await expect(decodeLink(link.slice(0, length))).rejects.toThrow("cut short");
  });

  test("never opens as other work when one character changes", async () => {
    for (let at = link.lastIndexOf(".") + 1; at < link.length; at += 3) {
      const changed = `${link.slice(0, at)}${link[at] === "A" ? "B" : "A"}${link.slice(at + 1)}`;
      const outcome = await decodeLink(changed).catch((error) => error);
      // A few bits, such as the timestamp of gzip, carry nothing.
      if (outcome instanceof Error) expect(outcome.message).toContain("altered");
      else expect(outcome).toEqual(work);
    }
  });

  test("is called altered when it has grown, or is no link of ours", async () => {
    for (const fragment of [`${link}AAAA`, "#section-2", linkTo("[]")])
      await expect(decodeLink(fragment)).rejects.toThrow("altered");
  });

  test("opens when only a sentence's punctuation follows it", async () => {
    expect(await decodeLink(`${link}).`)).toEqual(work);
  });

  test("is called newer when its version is", async () => {
    await expect(decodeLink("#plan=2.anything")).rejects.toThrow("newer version");
  });

  test("is refused for its size before its end is read", async () => {
    // The checksum at the end is spoilt, so a reader that got there would call the link altered.
    const bomb = `${linkTo(" ".repeat(60_000_000)).slice(0, -10)}AAAAAAAAAA`;
    await expect(decodeLink(bomb)).rejects.toThrow("limit of 20 MB");
  });
});
