/** The tools for working with a plan, which load together when one is first needed. */
export { adjustView } from "./adjust.ts";
export { compareView } from "./compare.ts";
export { whyView } from "./why.ts";
