import { LitElement } from "lit";
import { nextTurn } from "../turns.ts";

const PRINT_EVENTS = ["beforeprint", "afterprint"];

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

  /** On paper, a view shows all its pages. */
  protected printing = false;

  private readonly print = ({ type }: Event): void => {
    this.printing = type === "beforeprint";
    this.requestUpdate();
    this.performUpdate();
  };

  override connectedCallback(): void {
    super.connectedCallback();
    for (const type of PRINT_EVENTS) addEventListener(type, this.print);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const type of PRINT_EVENTS) removeEventListener(type, this.print);
  }

  /** What the slow drawing depends on. Any other change, such as the cursor's, is drawn at once. */
  protected abstract get subject(): readonly unknown[];

  protected override async scheduleUpdate(): Promise<void> {
    if (this.subject.some((value, i) => value !== this.drawn[i])) await (turns = turns.then(nextTurn));
    this.drawn = this.subject;
    super.scheduleUpdate();
  }
}

/** Has the planner around an element show a failure. */
export function reportFailure(element: Element, title: string, error: unknown): void {
  element.dispatchEvent(new CustomEvent("view-failed", { detail: { title, error }, bubbles: true }));
}
