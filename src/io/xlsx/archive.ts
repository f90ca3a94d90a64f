import { Unzip, UnzipInflate } from "fflate";
import { InputError } from "../../model/input-error.ts";
import { LIMITS } from "../../model/limits.ts";

/** Small enough that one piece cannot unzip to much more than the limit. */
const PIECE = 8192;
const MOST_PARTS = 2000;

export const damaged = (): InputError =>
  new InputError({
    place: "",
    cause: "The workbook is damaged or incomplete. Open it in a spreadsheet, and save it again.",
  });

const CRC_STEPS = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});

function checksum(bytes: Uint8Array): number {
  let sum = -1;
  for (const byte of bytes) sum = CRC_STEPS[(sum ^ byte) & 255] ^ (sum >>> 8);
  return ~sum;
}

/** The checksums in the archive's directory. fflate checks none, and a damaged figure must not pass for a true one. */
function listedChecksums(bytes: Uint8Array): Set<number> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const sums = new Set<number>();
  for (let at = 0; at + 20 <= bytes.length; at++)
    if (bytes[at] === 0x50 && view.getUint32(at, true) === 0x02014b50) sums.add(view.getInt32(at + 16, true));
  return sums;
}

function joined(pieces: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((size, { length }) => size + length, 0));
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

/** The XML parts of a workbook, by their names in lower case. The limit holds for what comes out, whatever is declared. */
export function unzipParts(bytes: Uint8Array): Map<string, Uint8Array> {
  const pieces = new Map<string, Uint8Array[]>();
  let [size, count] = [0, 0];
  const unzip = new Unzip((file) => {
    if (++count > MOST_PARTS) throw new InputError({ place: "", cause: `The file has more than ${MOST_PARTS} parts.` });
    const kept: Uint8Array[] = [];
    if (/\.(xml|rels)$/i.test(file.name))
      pieces.set(file.name.replaceAll("\\", "/").replace(/^\//, "").toLowerCase(), kept);
    file.ondata = (error, piece) => {
      if (error) throw error;
      size += piece.length;
      kept.push(piece);
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  try {
    for (let at = 0; at < bytes.length && size <= LIMITS.fileBytes; at += PIECE)
      unzip.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
  if (size > LIMITS.fileBytes)
    throw new InputError({
      place: "",
      cause: `Once unzipped, the file is larger than the limit of ${LIMITS.fileBytes / 1e6} MB.`,
    });
  const sums = listedChecksums(bytes);
  const parts = new Map([...pieces].map(([name, list]) => [name, joined(list)]));
  if (sums.size === 0 || [...parts.values()].some((part) => !sums.has(checksum(part)))) throw damaged();
  return parts;
}
