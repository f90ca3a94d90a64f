/** Planning anew from a day on: with the past locked, or with the past as a new start. */
import { html, nothing, type TemplateResult } from "lit";
import { parseInstance } from "../../src/io/read.ts";
import { lockBefore } from "../../src/revise/locks.ts";
import { asChecked, handPlan } from "../../src/revise/recheck.ts";
import { rollForward } from "../../src/revise/roll.ts";
import { routesOf } from "../../src/revise/routes.ts";
import { replayPlan } from "../../src/check/check.ts";
import type { StockInstance } from "../../src/model/stock.ts";
import type { Desk } from "../desk.ts";
import { takesLocks } from "../revisions.ts";
import { counted } from "../views/format.ts";
import { panel } from "../views/panel.ts";
import { action, numberField } from "./fields.ts";

export function lockPanel(desk: Desk, solve: () => void): TemplateResult {
  const { locks, run } = desk;
  const [{ instance }, replay] = [desk.work!, desk.replay!];
  const lock = (day: number): void => desk.lock(lockBefore(routesOf(replay), locks, day));
  const content = takesLocks(instance)
    ? html`<p class="muted">
          A locked call keeps its ship, port, start and quantities. Tick single calls above, or lock the past.
        </p>
        <div class="with-action">
          ${numberField("Lock everything before day", locks?.before ?? 0, lock, replay.horizon)}
          ${action("Unlock all", () => desk.lock(undefined), locks !== undefined)}
          ${action("Solve", solve, locks !== undefined && !run, "Solve with these locks")}
        </div>`
    : html`<p class="muted">
        The solver cannot keep locked calls in a plan
        ${instance.kind === "cargo" ? "for cargo orders" : "against delays"}.
      </p>`;
  return panel(
    "locks",
    "Lock, and solve the rest",
    locks ? counted(locks.ships.flatMap(({ calls }) => calls).length, "locked call") : nothing,
    content,
  );
}

function roll(desk: Desk, day: number, sameEnd: boolean): void {
  const replay = desk.replay!;
  const broken = replay.violations.find((violation) => violation.day < day);
  if (broken) return desk.fail("Only a plan that keeps the rules until that day can be rolled forward", broken.message);
  void desk.open(() => {
    const rolled = rollForward(desk.work!.instance as StockInstance, replay, day, sameEnd);
    const [instance, plan] = [parseInstance(rolled.instance), handPlan(rolled.routes)];
    return { instance, plan: asChecked(plan, replayPlan(instance, plan)), planSource: "stale" };
  });
}

export function rollPanel(desk: Desk): TemplateResult {
  const { kind, horizon } = desk.work!.instance;
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const [day, extend] = (event.target as Element).querySelectorAll("input");
    roll(desk, day.valueAsNumber, !extend.checked);
  };
  const content =
    kind === "cargo"
      ? html`<p class="muted">
          Ships that serve cargo orders must start empty, so their plan cannot be rolled forward.
        </p>`
      : html`<p class="muted">
            That day's stocks, positions and cargo become the start of a new instance, with the calls that are left.
          </p>
          <form class="with-action" @submit=${submit}>
            <label class="field"
              ><span>Roll to day</span><input type="number" required min="1" max=${Math.ceil(horizon) - 1} value="1"
            /></label>
            <label class="tick"><input type="checkbox" />Plan ${counted(horizon, "day")} ahead again</label>
            <button>Roll forward</button>
          </form>`;
  return panel("roll", "Roll forward", nothing, content);
}
