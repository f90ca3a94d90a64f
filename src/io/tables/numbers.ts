/** Figures as people and spreadsheets spell them. */

export type Mark = "." | ",";

/** A cell that cannot be read. The message goes on from the cell's name: "must be a number". */
export class CellError extends Error {}

/** The result of a reading, or the cause of its failure. */
export function attempt<T>(read: () => T): T | CellError {
  try {
    return read();
  } catch (error) {
    if (error instanceof CellError) return error;
    throw error;
  }
}

export const quoted = (text: string): string => `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;

const SPELLINGS: Record<Mark, RegExp> = {
  ".": /^[+-]?(\d+|[1-9]\d{0,2}([, ']\d{3})+|[1-9]\d?(,\d\d)+,\d{3}|(?=\.\d))(\.\d*)?(e[+-]?\d+)?$/i,
  ",": /^[+-]?(\d+|[1-9]\d{0,2}([. ']\d{3})+|(?=,\d))(,\d*)?(e[+-]?\d+)?$/i,
};

/** Evens out signs and spaces, and drops a currency symbol. */
const plain = (text: string): string =>
  text
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .replace(/’/g, "'")
    .replace(/^(-?)\p{Sc} ?| ?\p{Sc}$/u, "$1")
    .replace(/^\((.*)\)$/, "-$1");

function valueWith(mark: Mark, text: string): number | undefined {
  const [, digits, percent] = /^(.*?)( ?%)?$/s.exec(plain(text))!;
  if (!SPELLINGS[mark].test(digits)) return undefined;
  const value = Number(digits.replace(mark === "." ? /[, ']/g : /[. ']/g, "").replace(",", "."));
  return percent ? Number((value / 100).toPrecision(15)) : value;
}

const readings = (text: string): (number | undefined)[] =>
  text.length > 60 ? [] : [valueWith(".", text), valueWith(",", text)];

/** The decimal mark that a figure gives away, if it can be read in only one way. */
export function markIn(text: string, small = false): Mark | undefined {
  const [point, comma] = readings(text);
  if (point === comma) return undefined;
  if (point === undefined || comma === undefined) return point === undefined ? "," : ".";
  return small ? (text.includes(",") ? "," : ".") : undefined;
}

/** Reads a figure. `mark` settles one such as 1,250, which is refused without it. */
export function readNumber(text: string, mark?: Mark, small = false): number {
  const [point, comma] = readings(text);
  const chosen = markIn(text, small) ?? mark;
  if (point !== comma && !chosen) {
    const [fraction, whole] = [Math.abs(point!), Math.abs(comma!)].sort((a, b) => a - b);
    throw new CellError(
      `${quoted(text)} could mean ${whole} or ${fraction}. Write ${whole}, or ${text}0 for the fraction.`,
    );
  }
  const value = chosen === "," ? comma : point;
  if (value === undefined || !Number.isFinite(value)) throw new CellError(`must be a number, but is ${quoted(text)}.`);
  return value;
}

/** Hours, from 6.5, 06:30 or 6:30 pm. Nothing for a plain figure or any other text. */
export function readClock(text: string): number | undefined {
  const match = /^(\d\d?)(?:[:h]([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?)?\s?(?:([ap])\.?m\.?)?$/i.exec(text);
  if (!match || (!match[2] && !match[4])) return undefined;
  const [, hour, minutes = "0", seconds = "0", half] = match;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hour);
  return hours + Number(minutes) / 60 + Number(seconds) / 3600;
}

const PART = String.raw`(\d{1,3}(?:[.,]\d+)?)`;
const POSITION = new RegExp(
  `^([NSEW-])? ?${PART}(?:[°º ] ?(?:${PART}['′’ ]? ?(?:${PART}(?:["″”]|'')?)?)?)? ?([NSEW])?$`,
  "i",
);

/** Degrees, from a spelling such as 51°57′N or 4.13 W. Nothing for a plain figure or any other text. */
export function readPosition(text: string): number | undefined {
  const match = text.length < 40 && /[°ºNSEW]/i.test(text) ? POSITION.exec(text) : null;
  if (!match) return undefined;
  const [degrees, minutes, seconds] = match.slice(2, 5).map((part = "0") => Number(part.replace(",", ".")));
  if (minutes >= 60 || seconds >= 60 || (match[1] && match[5])) return undefined;
  const sign = /[SW-]/i.test(match[1] ?? match[5] ?? "") ? -1 : 1;
  return sign * Number((degrees + minutes / 60 + seconds / 3600).toFixed(6));
}
