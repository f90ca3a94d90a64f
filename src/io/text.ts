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

function decodeBytes(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** A file's text, from UTF-8 or UTF-16 with or without a byte-order mark, or else from Windows-1252. */
export function decodeText(source: string | Uint8Array | ArrayBuffer): string {
  refuseOversize(typeof source === "string" ? source.length : source.byteLength);
  const text = typeof source === "string" ? source : decodeBytes(new Uint8Array(source));
  return text.replace(/^\uFEFF/, "").normalize();
}
