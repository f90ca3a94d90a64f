import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Method } from "../../src/solve/options.ts";
import { icon } from "./icons.ts";

export const DEFAULT_TIME_LIMIT = 30;
const TIME_LIMITS = [5, 10, DEFAULT_TIME_LIMIT, 60, 120, 300, 900, 3600];

interface Controls {
  method?: Method;
  methods: readonly Method[];
  timeLimit?: number;
  /** The horizon, for an instance whose user picks it. */
  periods?: number;
  solving: boolean;
  locked: boolean;
  setMethod(method: Method): void;
  setTimeLimit(seconds: number): void;
  setPeriods(periods: number): void;
  solve(): void;
  stop(): void;
}

/** A host may have set a value that is not among the usual options, so that one is listed too. */
function choice<T>(
  usual: readonly T[],
  chosen: T,
  name: (option: T) => string,
  set: (option: T) => void,
): TemplateResult {
  const options = usual.includes(chosen) ? usual : [chosen, ...usual];
  return html`<select @change=${({ target }: Event) => set(options[(target as HTMLSelectElement).selectedIndex])}>
    ${options.map((option) => html`<option .selected=${live(option === chosen)}>${name(option)}</option>`)}
  </select>`;
}

const METHOD_HINTS: Record<Method, string> = {
  auto: "The best choice for planning: a plan at once, then better ones and a bound",
  search: "Quick plans, with no proof of how good they are",
  "branch-and-price": "Proves the cheapest plan of a small problem, from whole schedules for each ship",
  "arc-flow": "Proves the cheapest plan of a small problem, from one model of all calls",
  "rolling-horizon": "Plans a long horizon a few days at a time",
  "l-shaped": "Plans against samples of delays, and estimates what they cost",
  "path-flow": "Lists the possible voyages, and picks the cheapest set",
};

const methodName = (method: Method): string =>
  method === "auto" ? "Automatic" : method.replace(/^./, (first) => first.toUpperCase());
const limitName = (seconds: number): string => (seconds % 60 === 0 ? `${seconds / 60} min` : `${seconds} s`);

export function solveControls(controls: Controls): TemplateResult {
  const { periods, solving, method = "auto" } = controls;
  const setPeriods = ({ target }: Event): void => controls.setPeriods((target as HTMLInputElement).valueAsNumber);
  return html`<div class="solve">
    <fieldset ?disabled=${solving}>
      ${
        periods === undefined
          ? nothing
          : html`<label
              >Horizon, periods <input type="number" min="1" .value=${live(String(periods))} @change=${setPeriods}
            /></label>`
      }
      <label title=${METHOD_HINTS[method]}
        >Method ${choice(controls.methods, method, methodName, controls.setMethod)}</label
      >
      <label
        >Time limit
        ${choice(TIME_LIMITS, controls.timeLimit ?? DEFAULT_TIME_LIMIT, limitName, controls.setTimeLimit)}</label
      >
    </fieldset>
    <button part="button" class="primary" @click=${solving ? controls.stop : controls.solve}>
      ${solving ? html`${icon("stop")} Stop` : controls.locked ? "Solve the rest" : "Solve"}
    </button>
  </div>`;
}
