// @ts-expect-error saxen comes with no types
import { Parser } from "saxen";
import { decodeText } from "../text.ts";
import { damaged } from "./archive.ts";

type Decode = (text: string) => string;
export type Attributes = Partial<Record<string, string>>;

interface SaxParser {
  on(event: "openTag", hear: (name: string, attributes: () => Record<string, string>, decode: Decode) => void): void;
  on(event: "closeTag" | "text", hear: (text: string, decode: Decode) => void): void;
  on(event: "cdata" | "error", hear: (text: string) => void): void;
  parse(xml: string): void;
}

export interface Visitor {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what came since the last tag opened. */
  close?(name: string, text: string): void;
}

const local = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Walks a part of a workbook, if there is one. Names lose their prefixes, which differ from one writer to the next. */
export function walk(part: Uint8Array | undefined, visitor: Visitor): void {
  if (!part) return;
  const parser = new (Parser as new () => SaxParser)();
  let text = "";
  parser.on("openTag", (name, attributes, decode) => {
    text = "";
    const given: Attributes = {};
    for (const [key, value] of Object.entries(attributes())) given[local(key)] = decode(value);
    visitor.open?.(local(name), given);
  });
  parser.on("text", (piece, decode) => (text += decode(piece)));
  parser.on("cdata", (piece) => (text += piece));
  parser.on("closeTag", (name) => visitor.close?.(local(name), text));
  parser.on("error", () => {
    throw damaged();
  });
  parser.parse(decodeText(part));
}

/** Workbooks spell the characters that XML forbids as `_x000D_`. */
export const unescapeText = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

export const escapeText = (text: string): string =>
  text
    .replace(
      /_(?=x[\da-fA-F]{4}_)|[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
    )
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
