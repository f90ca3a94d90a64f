/** What the planner draws around its views: the toolbar, the tabs and the dialogs. */
import { html, nothing, type TemplateResult } from "lit";
import { cache } from "lit/directives/cache.js";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { parseInstance } from "../src/io/read.ts";
import type { Renames } from "../src/io/rename.ts";
import type { Instance } from "../src/model/instance.ts";
import { hasCalls } from "../src/model/plan.ts";
import type { Desk } from "./desk.ts";
import { Lazy } from "./lazy.ts";
import { examplesDialog } from "./open/dialog.ts";
import { droppedFiles } from "./open/drop.ts";
import { readExample } from "./open/examples.ts";
import { readFiles } from "./open/files.ts";
import type { UllagePlanner } from "./planner.ts";
import { shareDialog } from "./share/dialog.ts";
import { heading, toolbar } from "./views/header.ts";
import { messages, planMessages } from "./views/messages.ts";
import { methodsFor } from "./views/methods.ts";
import { planView } from "./views/plan-view.ts";
import { solveControls } from "./views/solve-controls.ts";
import { summary } from "./views/summary.ts";
import { tabPanel, tabs } from "./views/tabs.ts";
import { nameOf } from "./work.ts";

const TABS = { plan: "Plan", adjust: "Adjust", compare: "Compare", data: "Data" };
type Tab = keyof typeof TABS;

export class Frame {
  private tab: Tab = "plan";
  private dialog?: "examples" | "share" | "save";
  private dragging = false;
  private lessonsPressed = false;
  private readonly editor;
  private readonly saving;
  private readonly tools;
  private readonly lessons;

  constructor(
    private readonly planner: UllagePlanner,
    private readonly desk: Desk,
    private readonly solve: () => void,
  ) {
    this.editor = new Lazy(desk, "The editor", () => import("./edit/editor.ts"));
    this.saving = new Lazy(desk, "The file formats", () => import("./share/save-dialog.ts"));
    this.lessons = new Lazy(desk, "The lessons", () => import("./teach/teach.ts"));
    this.tools = new Lazy(desk, "The tools for plans", () => import("./tools/tools.ts"));
  }

  private get editable(): boolean {
    return this.planner.mode !== "view";
  }

  readonly showTab = (tab: Tab): void => {
    this.tab = tab;
    if (tab !== "plan") void (tab === "data" ? this.editor : this.tools).load();
    this.desk.redraw();
  };

  private showDialog(dialog?: Frame["dialog"]): void {
    this.dialog = dialog;
    this.desk.redraw();
  }

  private openFiles(files: Promise<File[]> | File[]): void {
    void this.desk.open(async () => readFiles(await files, { current: this.planner.instance }));
  }

  private readonly drag = (event: DragEvent): void => {
    if (!this.editable || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (this.dragging !== (event.type === "dragover")) this.desk.redraw();
    this.dragging = event.type === "dragover";
    if (event.type === "drop") this.openFiles(droppedFiles(event.dataTransfer));
  };

  /** An editor may still report a cell as it leaves the page, which must not reach the work that has taken its place. */
  private whileOpen<Args extends unknown[]>(act: (...args: Args) => void): unknown {
    const { opened } = this.desk;
    return guard(
      [opened],
      () =>
        (...args: Args) =>
          opened === this.desk.opened && act(...args),
    );
  }

  private renderControls(instance: Instance): TemplateResult {
    const { planner, desk } = this;
    return solveControls({
      method: planner.method ?? undefined,
      methods: methodsFor(instance, desk.locks !== undefined),
      timeLimit: planner.timeLimit,
      periods: instance.kind === "mirplib" ? instance.horizon : undefined,
      solving: desk.run !== undefined,
      locked: desk.locks !== undefined,
      setMethod: (method) => (planner.method = method),
      setTimeLimit: (seconds) => (planner.timeLimit = seconds),
      setPeriods: (horizon) => void desk.open(() => ({ instance: parseInstance(instance, { horizon }) })),
      solve: () => {
        if (this.tab === "data") this.showTab("plan");
        this.solve();
      },
      stop: () => planner.stop(),
    });
  }

  private renderToolbar(): TemplateResult {
    const { work } = this.desk;
    return toolbar({
      openFiles: (files) => this.openFiles(files),
      showExamples: () => this.showDialog("examples"),
      showLessons: () => {
        this.lessonsPressed = true;
        this.planner.mode = "teach";
      },
      startNew: () => this.planner.edit(),
      save: work && (async () => this.showDialog((await this.saving.load()) && "save")),
      share: work && (() => this.showDialog("share")),
    });
  }

  private renderDialog(): unknown {
    const { desk, dialog } = this;
    const close = (): void => this.showDialog();
    if (dialog === "examples") return examplesDialog((id) => void desk.open(() => readExample(id)), close);
    if (dialog === "save") return this.saving.module!.saveDialog(desk, close, () => this.print());
    return dialog === "share" && desk.work ? shareDialog(desk.work, this.planner.shareBase, close) : nothing;
  }

  private print(): void {
    if (this.tab !== "compare") this.showTab("plan");
    // The charts are drawn by turns.
    setTimeout(print, 500);
  }

  private renderEmpty(): TemplateResult {
    const advice = this.editable
      ? "Fill in the tables under Data, open a workbook or an example, or drop a file here."
      : "There is no plan to show.";
    return html`<p class="empty">${this.desk.loading ? "Opening…" : advice}</p>`;
  }

  private renderPlan(): TemplateResult {
    const { desk, editable } = this;
    const { work, replay, run } = desk;
    if (!work || !replay) return this.renderEmpty();
    const fruitless = work.plan && !hasCalls(work.plan) && !run;
    return html`${fruitless ? this.tools.get()?.whyView(desk, editable) : nothing} ${planMessages(desk, editable)}
    ${planView(work, replay, !editable)}`;
  }

  private renderTool(tab: "adjust" | "compare"): unknown {
    if (this.tab !== tab) return nothing;
    const tools = this.tools.module;
    if (!this.desk.work) return this.renderEmpty();
    return tab === "adjust" ? tools?.adjustView(this.desk, this.solve) : tools?.compareView(this.desk);
  }

  /** The editor stays in the page while it is hidden, since it holds the draft and the undo history. */
  private renderTabs(): TemplateResult {
    const { tab, desk } = this;
    const editor = html`<ullage-editor
      .instance=${desk.work?.instance}
      .draft=${desk.draft}
      .change=${this.whileOpen((instance: Instance, renames?: Renames) => desk.editData(instance, renames))}
      .keep=${this.whileOpen((draft: unknown) => desk.keepDraft(draft))}
    ></ullage-editor>`;
    const drafted = html`<p class="message warning">
      The data has errors. What is shown here is for the last valid data.
      <button @click=${() => this.showTab("data")}>Show the errors</button>
    </p>`;
    const setAside = desk.setAside.map((aside) => {
      const bringBack = (): void => {
        desk.bringBack(aside);
        this.showTab("data");
      };
      return html`<div class="message warning offer">
        <p>
          The unfinished tables${aside.work ? ` of “${nameOf(aside.work)}”` : ""} have errors, so they are not saved.
          They are kept until this page is closed or reloaded.
        </p>
        <button @click=${bringBack}>Bring them back</button>
        <button @click=${() => desk.discard(aside)}>Discard them</button>
      </div>`;
    });
    return html`${setAside} ${tabs(TABS, tab, this.showTab)}
    ${desk.draft && desk.work && tab !== "data" ? drafted : nothing}
    ${tabPanel("plan", tab, cache(tab === "plan" ? this.renderPlan() : nothing))}
    ${tabPanel("adjust", tab, this.renderTool("adjust"))} ${tabPanel("compare", tab, this.renderTool("compare"))}
    ${tabPanel("data", tab, this.editor.module ? keyed(desk.opened, editor) : nothing)}`;
  }

  private renderSheet(): TemplateResult {
    const { desk, editable, planner } = this;
    const { work, replay } = desk;
    if (planner.mode === "teach")
      return html`${messages(desk, planner.mode)}
      ${this.lessons.get()?.teachView(planner, desk, (files) => this.openFiles(files), this.lessonsPressed)}`;
    this.lessonsPressed = false;
    return html`<div class="header" part="header">
        ${heading(work, replay)} ${editable ? this.renderToolbar() : nothing}
      </div>
      ${work && replay ? summary(work, replay, desk.run, editable ? this.renderControls(work.instance) : undefined) : nothing}
      ${messages(desk, planner.mode)} ${editable ? this.renderTabs() : this.renderPlan()}`;
  }

  render(): TemplateResult {
    const { desk, editable, planner } = this;
    return html`<div
      part="frame"
      class="frame ${editable ? "edit" : "view"}"
      data-theme=${planner.theme}
      @dragover=${this.drag}
      @dragleave=${this.drag}
      @drop=${this.drag}
      @view-failed=${({ detail }: CustomEvent<{ title: string; error: unknown }>) => desk.fail(detail.title, detail.error)}
    >
      <div class="sheet">${this.renderSheet()}</div>
      ${this.renderDialog()}
      ${this.dragging ? html`<div class="drop"><p>Drop a workbook, CSV tables, an instance, a plan or a MIRPLib folder</p></div>` : nothing}
    </div>`;
  }
}
