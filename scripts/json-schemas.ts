import { type ConversionConfig, type JsonSchema, toJsonSchema } from "@valibot/to-json-schema";
import type * as v from "valibot";
import type { Plugin } from "vite";
import { cargoInstance } from "../src/model/cargo-schema.ts";
import { stockPlan } from "../src/model/plan-schema.ts";
import { stockInstance } from "../src/model/stock-schema.ts";

const DRAFT = "http://json-schema.org/draft-07/schema#";

/** Checks that are code, such as those of references and dates, have no counterpart in a JSON Schema. */
const CONFIG: ConversionConfig = {
  errorMode: "ignore",
  overrideSchema({ valibotSchema: schema }) {
    if (schema.type !== "lazy") return undefined;
    // A rate is a figure or a list of them.
    const { getter } = schema as v.LazySchema<v.GenericSchema>;
    return { anyOf: [converted(getter(0)), converted(getter([]))] };
  },
  // Lists check their length before their type, when the converter cannot yet tell them from text.
  overrideAction({ valibotAction: action, jsonSchema }) {
    if (action.type !== "max_length") return undefined;
    const { requirement } = action as v.MaxLengthAction<unknown[], number, undefined>;
    return { ...jsonSchema, maxLength: undefined, maxItems: requirement };
  },
};

/** With each reference replaced by what it points to, since it would not survive being put inside another document. */
function converted(schema: v.GenericSchema): JsonSchema {
  const { $defs = {}, ...rest } = toJsonSchema(schema, CONFIG);
  const inlined = (_: string, part?: JsonSchema): unknown =>
    part?.$ref ? { ...($defs[part.$ref.replace("#/$defs/", "")] as JsonSchema), ...part, $ref: undefined } : part;
  return JSON.parse(JSON.stringify({ ...rest, $schema: undefined }, inlined)) as JsonSchema;
}

function document(schema: v.GenericSchema): JsonSchema {
  const { properties, ...rest } = converted(schema);
  return { ...rest, properties: { $schema: { type: "string" }, ...properties } };
}

export const JSON_SCHEMAS: Record<string, JsonSchema> = {
  "instance.schema.json": {
    $schema: DRAFT,
    title: "Ullage instance",
    type: "object",
    if: { properties: { kind: { const: "cargo" } }, required: ["kind"] },
    then: document(cargoInstance),
    else: document(stockInstance),
  },
  "plan.schema.json": { ...document(stockPlan), $schema: DRAFT, title: "Ullage plan" },
};

/** Publishes the JSON Schemas beside the element. */
export const jsonSchemas = (): Plugin => ({
  name: "json-schemas",
  generateBundle() {
    for (const [fileName, schema] of Object.entries(JSON_SCHEMAS))
      this.emitFile({ type: "asset", fileName, source: `${JSON.stringify(schema, undefined, 2)}\n` });
  },
});
