import type { CargoInstance } from "./cargo.ts";
import { distanceNotices } from "./distances.ts";
import { mirplibNotices } from "./mirplib-schema.ts";
import type { MirplibInstance } from "./mirplib.ts";
import { stockNotices } from "./stock-rules.ts";
import type { StockInstance } from "./stock.ts";

/** A validated instance of any kind. It is plain JSON data, and `parseInstance` returns it unchanged. */
export type Instance = StockInstance | CargoInstance | MirplibInstance;

/** What the user should be told about a valid instance, such as which distances are estimates. */
export function instanceNotices(instance: Instance): string[] {
  if (instance.kind === "mirplib") return mirplibNotices(instance);
  return [...distanceNotices(instance), ...(instance.kind === "cargo" ? [] : stockNotices(instance))];
}
