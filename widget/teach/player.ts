/** Steps through a lesson, by button, by key or by itself. */
import { html, type TemplateResult } from "lit";
import { icon } from "../views/icons.ts";

/** Play leaves a step up for this long, and longer by the length of its sentences. In milliseconds. */
const PAUSE = { least: 1200, perLetter: 30 };

type Action = "step" | "back" | "play" | "reset";

/** A presenter's remote control sends Page Down and Page Up. */
const KEYS: Record<string, Action> = {
  ArrowRight: "step",
  PageDown: "step",
  ArrowLeft: "back",
  PageUp: "back",
  p: "play",
  P: "play",
  r: "reset",
  R: "reset",
  Home: "reset",
};

export class Player {
  step = 0;
  /** What each step says. Empty while the solver works. */
  script: readonly string[] = [];
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly moved: () => void) {}

  private get atEnd(): boolean {
    return this.step >= this.script.length - 1;
  }

  goTo(step: number): void {
    this.pause();
    this.step = step;
    this.moved();
  }

  pause(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private advance(step = this.step + 1): void {
    this.goTo(step);
    if (!this.atEnd)
      this.timer = setTimeout(() => this.advance(), PAUSE.least + PAUSE.perLetter * this.script[step].length);
  }

  private act(action: Action): void {
    if (this.script.length === 0) return;
    if (action === "play" && !this.timer) return this.advance(this.atEnd ? 0 : undefined);
    const by = { step: 1, back: -1, play: 0, reset: -this.step }[action];
    this.goTo(Math.max(0, Math.min(this.step + by, this.script.length - 1)));
  }

  readonly press = (event: KeyboardEvent): void => {
    const action = KEYS[event.key];
    const { target, altKey, ctrlKey, metaKey, defaultPrevented } = event;
    const { scrollWidth, clientWidth } = target as Element;
    // Fields, and drawings that are too wide for the screen, need the arrows themselves.
    const taken =
      (target as Element).matches("input, select") || (event.key.startsWith("Arrow") && scrollWidth > clientWidth + 1);
    if (!action || altKey || ctrlKey || metaKey || defaultPrevented || taken) return;
    event.preventDefault();
    this.act(action);
  };

  render(): TemplateResult {
    const { step, script, timer } = this;
    const button = (action: Action, label: unknown, key: string, spent: boolean): TemplateResult => {
      const keys = Object.keys(KEYS).filter((name) => KEYS[name] === action && !/^[a-z]$/.test(name));
      // Not `disabled`, which would drop the keyboard's focus at the end of a lesson.
      return html`<button
        class=${action === "step" ? "primary" : action}
        title="Key: ${key}"
        aria-keyshortcuts=${keys.join(" ")}
        aria-disabled=${spent || script.length === 0}
        @click=${() => this.act(action)}
      >
        ${label}
      </button>`;
    };
    return html`<div class="player">
      <div class="buttons">
        ${button("reset", "Reset", "R", step === 0)} ${button("back", "Back", "←", step === 0)}
        ${button("play", html`${icon(timer ? "pause" : "play")} ${timer ? "Pause" : "Play"}`, "P", false)}
        ${button("step", html`Step ${icon("next")}`, "→", this.atEnd)}
      </div>
      <label>
        <input
          type="range"
          aria-label="Go to a step"
          min="1"
          .max=${String(Math.max(1, script.length))}
          .value=${String(script.length > 0 ? step + 1 : 1)}
          @input=${({ target }: Event) => script.length > 0 && this.goTo((target as HTMLInputElement).valueAsNumber - 1)}
        />
        <span class="muted">${script.length > 0 ? `Step ${step + 1} of ${script.length}` : ""}</span>
      </label>
    </div>`;
  }
}
