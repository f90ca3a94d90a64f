import { html, type TemplateResult } from "lit";
import type { HoldTimeline, Replay } from "../../src/check/replay.ts";
import { quantity } from "./format.ts";
import { productColour, shipBadge } from "./marks.ts";
import { activityAt, cargoAt, describeActivity } from "./moment.ts";

function gauge(replay: Replay, hold: HoldTimeline, time: number): TemplateResult {
  const cargo = cargoAt(hold, time);
  const contents = cargo.map((lot) => `${quantity(replay, lot.quantity)} ${lot.product}`).join(", ") || "empty";
  return html`<span class="gauge" title="${hold.id ?? "Hold"}: ${contents}" .style=${`flex-grow: ${hold.capacity}`}>
    ${cargo.map(
      (lot) =>
        html`<span
          class=${productColour(replay, lot.product)}
          .style=${`height: ${(100 * lot.quantity) / hold.capacity}%`}
        ></span>`,
    )}
  </span>`;
}

/** What each ship does and carries at the cursor. Pressing one follows it in the other views. */
export function fleet(
  replay: Replay,
  time: number,
  followed: number | undefined,
  follow: (ship: number) => void,
): TemplateResult {
  return html`<ul class="ships">
    ${replay.ships.map((ship, i) => {
      const aboard = ship.holds.flatMap((hold) => cargoAt(hold, time)).reduce((sum, lot) => sum + lot.quantity, 0);
      return html`<li>
        <button title="Follow ${ship.id}" aria-pressed=${i === followed} @click=${() => follow(i)}>
          ${shipBadge(i)}
          <span class="doing"
            ><strong>${ship.id}</strong><span class="muted">${describeActivity(activityAt(ship, time))}</span></span
          >
          <span class="aboard muted">${aboard > 0 ? quantity(replay, aboard) : "empty"}</span>
          <span class="hull" aria-hidden="true">${ship.holds.map((hold) => gauge(replay, hold, time))}</span>
        </button>
      </li>`;
    })}
  </ul>`;
}
