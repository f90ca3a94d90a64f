import { LitElement } from "lit";

let turns = Promise.resolve();

/** A part of the planner with state of its own. It draws into the planner's shadow tree, to share styles and parts. */
export class View extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}

/** A view that is slow to draw afresh. Such views take turns, a task each, so that the page stays responsive. */
export abstract class HeavyView extends View {
  private drawn: readonly unknown[] = [];

  /** What the slow drawing depends on. Any other change, such as the cursor's, is drawn at once. */
  protected abstract get subject(): readonly unknown[];

  protected override async scheduleUpdate(): Promise<void> {
    if (this.subject.some((value, i) => value !== this.drawn[i]))
      await (turns = turns.then(() => new Promise((resume) => setTimeout(resume))));
    this.drawn = this.subject;
    super.scheduleUpdate();
  }
}
