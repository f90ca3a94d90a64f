import { LitElement, type PropertyValues, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { withPlan } from "../src/io/open.ts";
import type { Instance } from "../src/model/instance.ts";
import type { Plan } from "../src/model/plan.ts";
import type { Method, SolveOptions } from "../src/solve/options.ts";
import { Desk } from "./desk.ts";
import { refusal } from "./errors.ts";
import { Frame } from "./frame.ts";
import { readExample } from "./open/examples.ts";
import { readUrl } from "./open/files.ts";
import { shareUrl } from "./share/places.ts";
import { plannerStyles } from "./styles/styles.ts";
import { nextTurn } from "./turns.ts";
import { parseWork, type Work } from "./work.ts";

/**
 * Plans ship routes and tank stocks together, and shows the plan.
 *
 * @tag ullage-planner
 * @fires {CustomEvent} ullage-load - An instance has been opened.
 * @fires {CustomEvent} ullage-change - The user has edited the data or the calls.
 * @fires {CustomEvent} ullage-draft - The tables have errors, or no longer have any.
 * @fires {CustomEvent} ullage-progress - A solve reports its best plan, bound and time, a few times a second.
 * @fires {CustomEvent} ullage-plan - A solve has ended, or a plan has been opened.
 * @fires {CustomEvent} ullage-lesson - A lesson has come to another step, or the lessons were left.
 * @fires {CustomEvent} ullage-error - Input was refused, or a solve failed.
 * @slot actions - The host's own buttons, in the toolbar.
 * @slot note - A few words after the instance's size.
 * @csspart frame - The whole planner.
 * @csspart header - The title and the toolbar.
 * @csspart button - Each button of the toolbar, and Solve.
 * @csspart summary - The verdict and the key figures.
 * @csspart tabs - The row of tabs.
 * @csspart clock - The time cursor's controls.
 * @csspart panel - Each of the panels below.
 * @csspart map - The map.
 * @csspart fleet - What each ship does at the cursor.
 * @csspart timeline - The ships' timelines.
 * @csspart tanks - The tank levels.
 * @csspart scenarios - The demand tree, and the choice of a scenario.
 * @csspart orders - Cargo orders' windows.
 * @csspart supplies - Which load supplies which discharge.
 * @csspart cargo - The cargo aboard.
 * @csspart calls - The table of calls.
 * @csspart costs - The cost breakdown.
 * @csspart editor - The tables of the Data tab.
 * @csspart stress - The stress test against delays.
 * @csspart outlook - What a plan for delays is expected to cost.
 * @csspart why - Why there is no plan.
 * @csspart adjust - The calls, as they are edited by hand.
 * @csspart comparison - The figures of two plans.
 * @cssprop --ullage-font - The font family.
 * @cssprop --ullage-accent - The colour of Solve, the time cursor and the focus ring.
 * @cssprop --ullage-background - The colour behind the panels.
 * @cssprop --ullage-surface - The colour of the panels.
 * @cssprop --ullage-text - The colour of text.
 * @cssprop --ullage-muted - The colour of secondary text.
 * @cssprop --ullage-border - The colour of rules and borders.
 * @cssprop --ullage-radius - The corner radius of panels.
 * @cssprop --ullage-sea - The map's sea.
 * @cssprop --ullage-land - The map's land.
 * @cssprop --ullage-product-1 - The first product's colour, and so on up to 8.
 * @cssprop --ullage-ship-1 - The first ship's colour, and so on up to 8.
 */
export class UllagePlanner extends LitElement {
  static override styles = plannerStyles;

  /** The URL of an instance or of a work file, or a share link. */
  @property() src?: string;
  /** The id of a built-in example, which is opened if there is no `src`. */
  @property() example?: string;
  /** `view` is a compact plan with no controls that change it, and `teach` shows the lessons. */
  @property() mode: "edit" | "view" | "teach" = "edit";
  /** In `teach` mode: the id of the lesson to show, or a link to a step. */
  @property() lesson?: string;
  /** Solves each instance that opens without a plan. */
  @property({ type: Boolean }) autosolve = false;
  /** The method of a solve that names none. */
  @property() method?: Method;
  /** The time limit, in seconds, of a solve that names none. */
  @property({ attribute: "time-limit", type: Number }) timeLimit?: number;
  /** Replaces the horizon of the file at `src`: periods for MIRPLib, otherwise days. */
  @property({ type: Number }) horizon?: number;
  /** `auto` follows the system. */
  @property() theme: "auto" | "light" | "dark" = "auto";
  /** The full-page planner that share links open. By default, the index.html beside the script. */
  @property({ attribute: "share-base" }) shareBase?: string;

  /** The value of `source` when it was last acted on, or overruled by a script. */
  private seenSource?: string;
  /** Counts the calls of `stop`, so that a solve that still waits for its instance hears of them. */
  private stops = 0;
  private readonly desk = new Desk(
    () => this.requestUpdate(),
    (name, detail) => {
      this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
      if (name === "ullage-load") queueMicrotask(() => this.solveIfAsked());
    },
  );

  private readonly frame = new Frame(this, this.desk, () => this.solveFromHere());

  /** The instance, with its defaults filled in. Setting it drops the plan. Bad data fires `ullage-error`. */
  @property({ attribute: false })
  get instance(): Instance | undefined {
    return this.desk.work?.instance;
  }

  set instance(instance: Instance | undefined) {
    if (instance && instance !== this.instance) void this.open({ instance });
  }

  /** The plan that is shown. One that is set goes through the checker, and is shown with any rules that it breaks. */
  @property({ attribute: false })
  get plan(): Plan | undefined {
    return this.desk.work?.plan;
  }

  set plan(plan: Plan | undefined) {
    if ((plan ?? undefined) === this.plan) return;
    this.openSource();
    const attach = (): void =>
      void this.desk.open(() => {
        if (!this.instance) throw refusal("A plan needs an instance. Set that first.");
        return plan ? { ...withPlan(this.instance, plan), planSource: "host" } : { instance: this.instance };
      });
    if (this.instance && !this.desk.loading) attach();
    else if (plan) void this.opened().then(attach);
  }

  /** The instance, the plan and where the plan came from, as `open` takes them. */
  get work(): Work | undefined {
    return this.desk.work;
  }

  /** Opens an instance and its plan together. Resolves once they are shown, or `ullage-error` has fired. */
  open(work: Work | Promise<Work>): Promise<void> {
    const check = (given: Work): Work => ({ ...parseWork(given, given.planSource ?? "host"), example: given.example });
    this.seenSource = this.source;
    return this.desk.open(() => (work instanceof Promise ? work.then(nextTurn).then(check) : check(work)));
  }

  /** Shows the tables: empty ones, or those of a `draft` that `ullage-draft` gave. With `keepWork` the work stays. */
  edit({ draft, keepWork = false }: { draft?: unknown; keepWork?: boolean } = {}): void {
    this.seenSource = this.source;
    if (!keepWork) this.desk.clear();
    if (draft) this.desk.keepDraft(draft);
    this.frame.showTab("data");
  }

  /** Solves the instance and resolves to the plan. Rejects on bad options, or if a worker fails. */
  async solve(options: SolveOptions = {}): Promise<Plan> {
    const { stops } = this;
    await this.opened();
    return this.solveNow(stops === this.stops ? options : { ...options, signal: AbortSignal.abort() });
  }

  /** Makes `solve` resolve with the best plan so far. */
  stop(): void {
    this.stops++;
    this.desk.stop();
  }

  /** Resolves to a link that carries the instance and the plan. */
  async shareUrl(): Promise<string> {
    await this.opened();
    if (!this.work) throw refusal("There is no instance to share.");
    return shareUrl(this.work, this.shareBase);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is back in the page by then.
    queueMicrotask(() => this.isConnected || this.stop());
  }

  private get source(): string {
    return JSON.stringify([this.src, this.example, this.horizon]);
  }

  /** Opens what the attributes name, if they have changed. With none, a new planner opens the first example. */
  private openSource(): void {
    const { src, example, seenSource } = this;
    this.seenSource = this.source;
    if (seenSource === this.seenSource) return;
    if (src) void this.desk.open(() => readUrl(src, { current: this.instance, horizon: this.horizon ?? undefined }));
    else if (example) this.openExample(example);
    else if (seenSource === undefined && this.mode !== "view") this.openExample();
  }

  /** Resolves when all that the attributes or a script asked for has come. */
  private async opened(): Promise<void> {
    this.openSource();
    while (this.desk.loading) await this.desk.loading;
  }

  private openExample(id?: string): void {
    void this.desk.open(() => readExample(id));
  }

  private solveNow(options: SolveOptions): Promise<Plan> {
    const { method = this.method ?? undefined, timeLimit = this.timeLimit ?? undefined } = options;
    return this.desk.solve({ ...options, method, timeLimit });
  }

  /** A failure is on the screen and in `ullage-error` already, so nobody needs the rejection. */
  private solveFromHere(): void {
    this.solveNow({ start: this.desk.validPlan, locks: this.desk.locks }).catch(() => {});
  }

  private solveIfAsked(): void {
    if (this.autosolve && this.isConnected && this.instance && !this.plan && !this.desk.run) this.solveFromHere();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    this.openSource();
    if (changed.has("autosolve") && !this.desk.loading) this.solveIfAsked();
  }

  protected override render(): TemplateResult {
    return this.frame.render();
  }
}
