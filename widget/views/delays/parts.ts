/** The views of delays that load together when one is first needed. */
import "./stress.ts";

export { outlook } from "./outlook.ts";
