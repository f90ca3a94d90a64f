/** Share links: `#plan=VERSION.LENGTH.DATA`. docs/sharing.md describes the format. */
import { replayPlan } from "../../src/check/check.ts";
import { readJson } from "../../src/io/json.ts";
import { isRecord } from "../../src/model/input-error.ts";
import type { Instance } from "../../src/model/instance.ts";
import { LIMITS } from "../../src/model/limits.ts";
import type { Plan, Schedule } from "../../src/model/plan.ts";
import { written } from "../../src/solve/run/finish.ts";
import { readAtMost } from "../bytes.ts";
import { refusal } from "../errors.ts";
import { estimateAhead } from "../seas.ts";
import { parseWork, type Work } from "../work.ts";

export const LINK_MARK = "#plan=";
const VERSION = 1;

/** Mail and chat programs may cut a link that is longer than this. */
export const SAFE_LINK_LENGTH = 2000;

const ASK = "Ask the sender for the link again, or for the plan as a file.";
const cut = (detail: string): Error => refusal(`This link has been cut short: ${detail}. ${ASK}`);
const altered = (): Error => refusal(`This link has been altered since it was made. ${ASK}`);

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (char) => char.charCodeAt(0));
}

/** The plan with the times that the checker derives for each call. */
function withTimes(instance: Instance, plan: Plan): Plan {
  return plan.ships ? ({ ...plan, ...written(plan as Schedule, replayPlan(instance, plan)) } as Plan) : plan;
}

/** Derived times are long and do not compress, so they are left out wherever they can be restored exactly. */
function content({ instance, plan }: Work): object {
  if (!plan?.ships || instance.kind === "mirplib") return { instance, plan };
  const derived = ["depart", "arrive", "end"];
  const ships = JSON.parse(JSON.stringify(plan.ships, (key, value) => (derived.includes(key) ? undefined : value)));
  const bare = { ...plan, ships };
  const restores = JSON.stringify(withTimes(instance, bare).ships) === JSON.stringify(plan.ships);
  return restores ? { instance, plan: bare, times: true } : { instance, plan };
}

/** The fragment, with its `#`, of a link to the work. */
export async function encodeLink(work: Work): Promise<string> {
  const packed = new Blob([JSON.stringify(content(work))]).stream().pipeThrough(new CompressionStream("gzip"));
  const data = toBase64Url(new Uint8Array(await new Response(packed).arrayBuffer()));
  return `${LINK_MARK}${VERSION}.${data.length}.${data}`;
}

function dataOf(fragment: string): string {
  if (LINK_MARK.startsWith(fragment) || /^#plan=\d+(\.\d*)?$/.test(fragment)) throw cut("it ends before the plan");
  const version = Number(/^#plan=(\d+)\./.exec(fragment)?.[1]);
  if (version > VERSION)
    throw refusal(
      `This link is from a newer version of Ullage (link format ${version}; this one reads ${VERSION}). ` +
        "Open it in an up-to-date planner.",
    );
  // Punctuation of the sentence around a link is often taken along with it.
  const [, length, data] = /^#plan=1\.(\d+)\.([\w-]*)[.,;:!?)\]…]{0,4}$/.exec(fragment) ?? [];
  if (data === undefined || data.length > Number(length)) throw altered();
  if (data.length < Number(length)) throw cut(`${data.length} of its ${length} characters of data are here`);
  return data;
}

/** Feeds the inflater in small pieces, since it unpacks all of a piece before the size can be checked. */
function inflate(bytes: Uint8Array<ArrayBuffer>): ReadableStream<Uint8Array> {
  let offset = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull: (stream) => (offset < bytes.length ? stream.enqueue(bytes.slice(offset, (offset += 1024))) : stream.close()),
  });
  return pieces.pipeThrough(new DecompressionStream("gzip"));
}

async function unpack(data: string): Promise<Uint8Array | undefined> {
  try {
    return await readAtMost(inflate(fromBase64Url(data)), LIMITS.fileBytes);
  } catch {
    throw altered();
  }
}

/** The work in a link's fragment. Throws an `InputError` that says whether a bad link is cut, altered or newer. */
export async function decodeLink(fragment: string): Promise<Work> {
  const bytes = await unpack(dataOf(fragment));
  if (!bytes) throw refusal(`This link unpacks to more than the limit of ${LIMITS.fileBytes / 1e6} MB.`);
  const document = readJson(bytes);
  if (!isRecord(document)) throw altered();
  const work = parseWork(document, "link");
  if (work.plan) await estimateAhead(work.instance);
  return work.plan && document.times ? { ...work, plan: withTimes(work.instance, work.plan) } : work;
}
