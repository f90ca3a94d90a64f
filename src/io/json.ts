import { parse, type ParseError, printParseErrorCode, visit } from "jsonc-parser";
import { InputError } from "../model/input-error.ts";
import { LIMITS } from "../model/limits.ts";
import { tooDeep } from "../model/schema.ts";
import { decodeText, isZip } from "./text.ts";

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
  const document: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors.length === 0) return document;
  const [{ error, offset, length }] = errors;
  if (offset === text.search(/\S/))
    throw new InputError({
      place: "",
      cause: "The text is not JSON, which starts with {. Tables need a name that ends in .csv.",
    });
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

/** Refuses deep nesting, and a field that is given twice, of which a parser would drop the first in silence. */
function checkOutline(text: string): void {
  const open: (Set<string> | undefined)[] = [];
  const begin = (line: number, fields?: Set<string>): void => {
    if (open.push(fields) > LIMITS.nesting) throw tooDeep(`line ${line + 1}`);
  };
  let isSound = true;
  visit(
    text,
    {
      onObjectBegin: (_, __, line) => begin(line, new Set()),
      onArrayBegin: (_, __, line) => begin(line),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onError: () => void (isSound = false),
      onObjectProperty(field, _, __, line) {
        if (isSound && open.at(-1)?.has(field))
          throw new InputError({ place: `line ${line + 1}`, cause: `"${field.slice(0, 60)}" is given twice.` });
        open.at(-1)?.add(field);
      },
    },
    { allowTrailingComma: true },
  );
}

/** The data in JSON text or in a JSON file's bytes. Anything else is taken to be data already. */
export function readJson(source: unknown): unknown {
  if (typeof source !== "string" && !(source instanceof Uint8Array) && !(source instanceof ArrayBuffer)) return source;
  if (typeof source !== "string" && isZip(new Uint8Array(source)))
    throw new InputError({ place: "", cause: "This is a workbook, where JSON is needed. parseFiles reads workbooks." });
  const text = decodeText(source);
  if (text.trim() === "") throw new InputError({ place: "", cause: "The file is empty." });
  checkOutline(text);
  try {
    return JSON.parse(text);
  } catch {
    return parseTyped(text);
  }
}
