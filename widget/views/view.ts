import { LitElement } from "lit";

/** A part of the planner with state of its own. It draws into the planner's shadow tree, to share styles and parts. */
export class View extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}
