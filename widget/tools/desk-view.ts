import { property } from "lit/decorators.js";
import type { Desk } from "../desk.ts";
import { View } from "../views/view.ts";

/** A view of the desk itself, which is drawn again whenever the planner is. */
export class DeskView extends View {
  @property({ attribute: false, hasChanged: () => true }) desk!: Desk;
}
