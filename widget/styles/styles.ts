import { unsafeCSS } from "lit";
import cargo from "../views/cargo/cargo.css?inline";
import delays from "../views/delays/delays.css?inline";
import tree from "../views/tree/tree.css?inline";
import charts from "./charts.css?inline";
import clock from "./clock.css?inline";
import controls from "./controls.css?inline";
import layout from "./layout.css?inline";
import map from "./map.css?inline";
import print from "./print.css?inline";
import summary from "./summary.css?inline";
import tables from "./tables.css?inline";
import theme from "./theme.css?inline";
import tools from "./tools.css?inline";

export const controlStyles = unsafeCSS(controls);
export const plannerStyles = [
  controlStyles,
  ...[theme, summary, clock, layout, map, charts, tables, tools, cargo, delays, tree, print].map(unsafeCSS),
];
