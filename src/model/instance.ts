import { mirplibNotices } from "./mirplib-schema.ts";
import type { MirplibInstance } from "./mirplib.ts";
import { stockNotices } from "./stock-rules.ts";
import type { StockInstance } from "./stock.ts";

/** A validated instance of any kind. It is plain JSON data, and `parseInstance` returns it unchanged. */
export type Instance = StockInstance | MirplibInstance;

/** What the user should be told about a valid instance, such as which distances are estimates. */
export function instanceNotices(instance: Instance): string[] {
  return instance.kind === "mirplib" ? mirplibNotices(instance) : stockNotices(instance);
}
