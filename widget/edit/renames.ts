export { renamePlan, type Renames } from "../../src/io/rename.ts";
