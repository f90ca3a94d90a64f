import { html, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { blameLimits } from "../../src/explain/blame.ts";
import type { Cause } from "../../src/explain/cause.ts";
import { evidentCauses } from "../../src/explain/causes.ts";
import type { Voyaging } from "../../src/model/distances.ts";
import { solveInWorkers } from "../bridge.ts";
import { define } from "../define.ts";
import type { Desk } from "../desk.ts";
import { counted } from "../views/format.ts";
import { panel } from "../views/panel.ts";
import type { Work } from "../work.ts";
import { DeskView } from "./desk-view.ts";

const MOST_CAUSES = 6;

/** Why there is no plan: what is evident, or else which limit is to blame. */
@define("ullage-why")
export class WhyView extends DeskView {
  /** Whether it may start the solver. */
  editable = false;
  @state() private blamed: Cause[] = [];
  @state() private search?: AbortController | "done";
  private about?: Work;
  private evident: Cause[] = [];

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    queueMicrotask(() => this.isConnected || this.stop());
  }

  private stop(): void {
    if (this.search === "done") return;
    this.search?.abort();
    this.search = undefined;
  }

  private get maySearch(): boolean {
    return this.editable && this.evident.length === 0 && this.about!.instance.kind !== "mirplib";
  }

  protected override shouldUpdate(): boolean {
    return this.desk.work?.plan !== undefined;
  }

  protected override willUpdate(): void {
    const work = this.desk.work!;
    if (work === this.about) return;
    this.stop();
    [this.about, this.blamed, this.search] = [work, [], undefined];
    this.evident = evidentCauses(work.instance);
    // After Stop or a time limit, more solving is for the user to ask for.
    if (this.maySearch && work.planSource === "solver" && work.plan!.status === "infeasible") void this.blame();
  }

  private async blame(): Promise<void> {
    const search = (this.search = new AbortController());
    const { signal } = search;
    const proved = this.about!.planSource === "solver" && this.about!.plan!.status === "infeasible";
    this.blamed = [];
    const onCause = (cause: Cause): void => void (signal.aborted || (this.blamed = [...this.blamed, cause]));
    try {
      await blameLimits(solveInWorkers, this.about!.instance as Voyaging, {
        locks: this.desk.locks,
        proved,
        signal,
        onCause,
      });
      if (!signal.aborted) this.search = "done";
    } catch (error) {
      if (signal.aborted) return;
      this.search = undefined;
      this.desk.fail("The search for the limit failed", error);
    }
  }

  private get progress(): string {
    const { search, about, blamed } = this;
    if (about!.instance.kind === "mirplib")
      return "Causes are not worked out for MIRPLib instances. Try a longer time limit, or a shorter horizon.";
    if (search === "done")
      return blamed.length > 0
        ? ""
        : "No plan was found with any kind of limit lifted, nor with twice the ships. Look at the stocks, the rates and the sailing times.";
    if (search) return "Solving again with each kind of limit lifted…";
    return this.evident.length + blamed.length > 0 ? "" : "No one tank or order rules a plan out by itself.";
  }

  protected override render(): TemplateResult {
    const { search } = this;
    const list = (causes: readonly Cause[]): unknown[] => [
      ...causes.slice(0, MOST_CAUSES).map(({ message }) => html`<li>${message}</li>`),
      causes.length > MOST_CAUSES
        ? html`<li>And ${counted(causes.length - MOST_CAUSES, "other")} like these.</li>`
        : nothing,
    ];
    const button = html`<button @click=${() => (search ? this.stop() : this.blame())}>
      ${search ? "Stop looking" : "Find the limit to blame"}
    </button>`;
    return panel(
      "why",
      "Why is there no plan?",
      nothing,
      html`<div aria-live="polite">
          <ul>
            ${list([...this.evident, ...this.blamed])}
          </ul>
          <p class="muted">${this.progress}</p>
        </div>
        ${this.maySearch && search !== "done" ? button : nothing}`,
    );
  }
}

export const whyView = (desk: Desk, editable: boolean): TemplateResult =>
  html`<ullage-why .editable=${editable} .desk=${desk}></ullage-why>`;
