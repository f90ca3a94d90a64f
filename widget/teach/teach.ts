/** Teaching mode. It loads on demand, with its styles, and leaves the planner's work and the page's address alone. */
import { html, nothing, type TemplateResult, unsafeCSS } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { Instance } from "../../src/model/instance.ts";
import { EXAMPLES } from "../../src/teach/examples.ts";
import { LESSON_IDS, type LessonId, LESSONS } from "../../src/teach/lessons.ts";
import { define } from "../define.ts";
import type { Desk } from "../desk.ts";
import type { PlannerEvents } from "../events.ts";
import { EXAMPLES as PLANNER_EXAMPLES } from "../open/examples.ts";
import type { UllagePlanner } from "../planner.ts";
import { SAFE_LINK_LENGTH } from "../share/link.ts";
import { shareUrl } from "../share/places.ts";
import { DeskView } from "../tools/desk-view.ts";
import { fileButton } from "../views/file-button.ts";
import { nameOf } from "../work.ts";
import { exampleIdOf, lessonFragment, readPlace } from "./link.ts";
import { Player } from "./player.ts";
import { LessonRun } from "./run.ts";
import drawings from "./scenes/drawings.css?inline";
import scenes from "./scenes/scenes.css?inline";
import { type Steps, stepsOf } from "./steps.ts";
import styles from "./teach.css?inline";

const SHEET = unsafeCSS(styles + scenes + drawings).styleSheet!;

@define("ullage-teach")
export class TeachView extends DeskView {
  @property({ attribute: false }) planner!: UllagePlanner;
  @property({ attribute: false }) openFiles!: (files: File[]) => void;
  /** Whether the planner's button led here. That button is gone, and the keys need the focus. */
  @property({ attribute: false }) pressed = false;
  @state() private lesson: LessonId = "beat";
  /** An example, or an instance from a link. With none, the lesson runs on the one that is open. */
  @state() private chosen?: Instance;
  @state() private pointed?: number;
  @state() private link?: { url: string; copied: boolean };
  /** Whether a link is still being read. */
  @state() private reading = false;

  private run?: LessonRun;
  private steps: Steps = [];
  /** What was last seen of the planner's `lesson` and its instance, and the last step that was announced. */
  private readonly seen: { lesson?: string; open?: Instance; run?: LessonRun; step?: number } = {};
  private readonly redraw = (): void => this.requestUpdate();
  private readonly player = new Player(() => {
    this.pointed = this.link = undefined;
    this.redraw();
  });

  override connectedCallback(): void {
    super.connectedCallback();
    const root = this.getRootNode() as ShadowRoot;
    if (!root.adoptedStyleSheets.includes(SHEET)) root.adoptedStyleSheets.push(SHEET);
    this.redraw();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.player.pause();
    this.run?.stop();
    if (!this.run?.result) this.run = undefined;
  }

  private get ownExample(): Instance {
    return EXAMPLES[LESSONS[this.lesson].examples[0]];
  }

  /** The example that a new planner opens by itself was nobody's choice. */
  private get instance(): Instance | undefined {
    const { work, loading } = this.desk;
    if (this.reading || (loading && !this.chosen)) return undefined;
    const unasked = work?.example === PLANNER_EXAMPLES[0].id && !this.planner.example;
    return this.chosen ?? (work && !unasked ? work.instance : this.ownExample);
  }

  private show(lesson: LessonId, instance: Instance | undefined, step = 0): void {
    [this.lesson, this.chosen] = [lesson, instance];
    this.player.goTo(step);
  }

  private async follow(text: string): Promise<void> {
    this.reading = true;
    try {
      const { lesson, instance, step } = await readPlace(text);
      if (text === this.seen.lesson) this.show(lesson, instance, step);
    } catch (error) {
      this.desk.fail("This lesson could not be opened", error);
    }
    this.reading = false;
  }

  protected override willUpdate(): void {
    const { seen, planner, desk, player } = this;
    if (planner.lesson && planner.lesson !== seen.lesson) void this.follow((seen.lesson = planner.lesson));
    // The first instance to arrive was on its way already. A later one is opened for the lesson.
    if (seen.open && desk.work?.instance !== seen.open) this.show(this.lesson, undefined);
    seen.open = desk.work?.instance;

    const { lesson, instance, pointed, redraw } = this;
    if (lesson !== this.run?.lesson || instance !== this.run.instance) {
      this.run?.stop();
      this.run = instance && this.isConnected ? new LessonRun(lesson, instance, redraw) : undefined;
    }
    const result = this.run?.result;
    const point = (at: number): void => void (this.pointed = at);
    this.steps = result ? stepsOf(lesson, result.trace, { ...result, pointed, point, redraw }) : [];
    player.script = this.steps.map(({ say }) => say);
    if (result) player.step = Math.min(player.step, this.steps.length - 1);
    else player.pause();
  }

  private focusStep(): void {
    this.querySelector<HTMLElement>(".player .primary")!.focus();
  }

  protected override firstUpdated(): void {
    // A lesson among a host's text must not take the focus unasked.
    if (this.pressed || (this.planner.autofocus && (self === top || document.hasFocus()))) this.focusStep();
  }

  protected override updated(): void {
    const { run, seen } = this;
    const { step } = this.player;
    if (!run?.result || (run === seen.run && step === seen.step)) return;
    Object.assign(seen, { run, step });
    void lessonFragment({ ...run, step }).then((fragment) => {
      if (run !== this.run || step !== this.player.step || !this.isConnected) return;
      this.planner.lesson = seen.lesson = fragment;
      this.announce({ lesson: run.lesson, step: step + 1, fragment });
    });
  }

  private announce(detail: PlannerEvents["ullage-lesson"]): void {
    this.planner.dispatchEvent(new CustomEvent("ullage-lesson", { detail, bubbles: true, composed: true }));
  }

  /** With `instance`, the planner opens that in its tables. */
  private leave(instance?: Instance): void {
    const { planner } = this;
    Object.assign(planner, { mode: "edit", lesson: this.lesson });
    this.announce({ fragment: "" });
    void planner.updateComplete.then(() =>
      planner.renderRoot.querySelector<HTMLElement>('[role="tab"][aria-selected="true"]')?.focus(),
    );
    if (!instance) return;
    if (instance !== planner.instance) void planner.open({ instance });
    planner.edit({ keepWork: true });
  }

  private async copyLink(run: LessonRun): Promise<void> {
    const fragment = await lessonFragment({ ...run, step: this.player.step });
    const url = new URL(fragment, await shareUrl({ instance: run.instance }, this.planner.shareBase)).href;
    // Intranet pages on plain HTTP have no clipboard API, and iframes may be denied it.
    const copied = await navigator.clipboard?.writeText(url).then(
      () => true,
      () => false,
    );
    this.link = { url, copied };
    await this.updateComplete;
    if (!copied) this.querySelector<HTMLInputElement>(".link-note input")?.select();
  }

  private renderLink(): unknown {
    if (!this.link) return nothing;
    const { url, copied } = this.link;
    const warning = url.startsWith("file:")
      ? "It opens only on this computer."
      : url.length > SAFE_LINK_LENGTH && "It is so long that mail and chat programs may cut it.";
    return html`<p class="message note link-note" role="status">
      ${copied ? "The link to this step is copied." : "Copy this link to the step."} ${warning || nothing}
      <input readonly aria-label="Link to this step" .value=${url} />
    </p>`;
  }

  private renderHeader(): TemplateResult {
    const { lesson, run, instance } = this;
    const own = LESSONS[lesson].examples.map((id) => EXAMPLES[id]);
    const choices = [...new Set([...own, this.desk.work?.instance, instance])].filter((choice) => choice !== undefined);
    const choose = ({ target }: Event): void => this.show(lesson, choices[(target as HTMLSelectElement).selectedIndex]);
    const turnTo = (id: LessonId): void =>
      this.show(id, exampleIdOf(this.chosen) ? EXAMPLES[LESSONS[id].examples[0]] : this.chosen);
    return html`<div class="header" part="header">
        <h1>${LESSON_IDS.indexOf(lesson) + 1}. ${LESSONS[lesson].title}</h1>
        <div class="buttons">
          <select aria-label="Instance" @change=${choose}>
            ${choices.map((choice) => html`<option .selected=${live(choice === instance)}>${nameOf({ instance: choice })}</option>`)}
          </select>
          ${fileButton("Open", "Open a small instance of your own for the lessons", this.openFiles)}
          <button
            title="Change this instance in the planner's tables"
            ?disabled=${!instance}
            @click=${() => this.leave(instance)}
          >
            Edit data
          </button>
          <button ?disabled=${!run?.result} @click=${() => this.copyLink(run!)}>Copy link</button>
          <button @click=${() => this.leave()}>Planner</button>
        </div>
      </div>
      <div class="planner-tabs" role="group" aria-label="Lessons">
        ${LESSON_IDS.map((id, i) => html`<button aria-current=${id === lesson} @click=${() => turnTo(id)}>${i + 1}<span>. ${LESSONS[id].title}</span></button>`)}
      </div>`;
  }

  private renderRefusal({ instance }: LessonRun): TemplateResult {
    const retry = instance === this.ownExample;
    const start = (): void => {
      this.run = undefined;
      this.show(this.lesson, this.ownExample);
      this.focusStep();
    };
    return html`<div class="empty">
      <button class="primary" @click=${start}>${retry ? "Try again" : "Use the lesson's own example"}</button>
    </div>`;
  }

  protected override render(): TemplateResult {
    const { run, player } = this;
    const step = this.steps.at(player.step);
    const waiting = `The solver is at work…${!run || exampleIdOf(run.instance) ? "" : " On an instance of your own, this can take half a minute."}`;
    return html`<div class="teach" tabindex="-1" @keydown=${player.press}>
      ${this.renderHeader()} ${this.renderLink()}
      <div class="panel narration" part="panel narration">
        <p class="say" role="status">${step?.say ?? run?.refusal ?? waiting}</p>
        ${player.render()}
      </div>
      ${run?.refusal ? this.renderRefusal(run) : step?.draw()}
    </div>`;
  }
}

export const teachView = (
  planner: UllagePlanner,
  desk: Desk,
  openFiles: (files: File[]) => void,
  pressed: boolean,
): TemplateResult =>
  html`<ullage-teach .planner=${planner} .desk=${desk} .openFiles=${openFiles} .pressed=${pressed}></ullage-teach>`;
