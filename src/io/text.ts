import { InputError } from "../model/input-error.ts";
import { LIMITS } from "../model/limits.ts";

/** Refuses a file by its size, so that a caller need not read it first. */
export function refuseOversize(bytes: number, place = ""): void {
  if (bytes <= LIMITS.fileBytes) return;
  const megabytes = (size: number): string => `${Math.ceil(size / 1e5) / 10} MB`;
  throw new InputError({
    place,
    cause: `The file is ${megabytes(bytes)}, and the limit is ${megabytes(LIMITS.fileBytes)}.`,
  });
}

/** Whether the bytes start as a zip archive does, such as a workbook. */
export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;

/** Windows-1252's characters from 0x80 to 0x9f, which some versions of Node decode as control codes. */
const WESTERN_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/**
 * A file names no code page, so Windows-1252 is taken only where the text looks Western. Accents there come singly or
 * in pairs, whereas other scripts give runs of high bytes, and damaged UTF-8 gives its own telltale pairs.
 */
function decodeWestern(bytes: Uint8Array): string {
  const text = new TextDecoder("latin1")
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (code) => WESTERN_EXTRAS[code.charCodeAt(0) - 0x80]);
  const odd = /[^\0-\x7f]{4}|[\x80-\x9f]|[ÂÃ][^\0-\x7fÀ-ÿ]/.exec(text);
  if (!odd) return text;
  const place = `line ${text.slice(0, odd.index).split("\n").length}`;
  throw new InputError({ place, cause: "the text is neither UTF-8 nor Western European. Save the file as UTF-8." });
}

function decodeBytes(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeWestern(bytes);
  }
}

/** A file's text, from UTF-8 or UTF-16 with or without a byte-order mark, or else from Windows-1252. */
export function decodeText(source: string | Uint8Array | ArrayBuffer): string {
  refuseOversize(typeof source === "string" ? source.length : source.byteLength);
  const text = typeof source === "string" ? source : decodeBytes(new Uint8Array(source));
  return text.replace(/^\uFEFF/, "").normalize();
}
