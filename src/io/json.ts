import { parse, type ParseError, printParseErrorCode } from "jsonc-parser";
import { InputError } from "../model/input-error.ts";
import { decodeText } from "./text.ts";

const CAUSES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  CommaExpected: "a comma is missing",
  ColonExpected: "a colon is missing",
  CloseBraceExpected: "a closing } is missing",
  CloseBracketExpected: "a closing ] is missing",
  PropertyNameExpected: "a field name in double quotes is expected (a number takes a decimal point, not a comma)",
  ValueExpected: "a value is expected",
  EndOfFileExpected: "there is more text after the end of the data",
  UnexpectedEndOfString: "a closing quote is missing",
  InvalidSymbol: "this is no number, and no text in straight double quotes",
};

/** Reads JSON as people type it, with comments and trailing commas, and says where it goes wrong. */
function parseTyped(text: string): unknown {
  const errors: ParseError[] = [];
  let document: unknown;
  try {
    document = parse(text, errors, { allowTrailingComma: true });
  } catch {
    throw new InputError({ place: "", cause: "The file is not valid JSON, and is nested too deeply to say where." });
  }
  if (errors.length === 0) return document;
  const [{ error, offset, length }] = errors;
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  const cause =
    offset + length >= text.trimEnd().length && !/[}\]]\s*$/.test(text)
      ? "the file ends too soon"
      : CAUSES[printParseErrorCode(error)];
  throw new InputError({
    place: `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`,
    cause: `not valid JSON: ${cause ?? "a character here is not allowed"}.`,
  });
}

/** The data in JSON text or in a JSON file's bytes. Anything else is taken to be data already. */
export function readJson(source: unknown): unknown {
  if (typeof source !== "string" && !(source instanceof Uint8Array) && !(source instanceof ArrayBuffer)) return source;
  const text = decodeText(source);
  if (text.trim() === "") throw new InputError({ place: "", cause: "The file is empty." });
  try {
    return JSON.parse(text);
  } catch {
    return parseTyped(text);
  }
}
