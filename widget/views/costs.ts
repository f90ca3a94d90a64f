import { html, type TemplateResult } from "lit";
import type { Replay } from "../../src/check/replay.ts";
import { exact } from "./format.ts";

export function costs(replay: Replay): TemplateResult {
  const parts = replay.costs.filter(({ amount }) => amount !== 0);
  const largest = Math.max(...parts.map(({ amount }) => Math.abs(amount)));

  return html`<table>
    <tbody>
      ${parts.map(
        ({ label, amount }) =>
          html`<tr>
            <th scope="row">${label}</th>
            <td class="share">
              <span
                class=${amount < 0 ? "earned" : ""}
                .style=${`width: ${(100 * Math.abs(amount)) / largest}%`}
              ></span>
            </td>
            <td class="number">${exact(amount)}</td>
          </tr>`,
      )}
    </tbody>
    <tfoot>
      <tr>
        <th scope="row" colspan="2">Total</th>
        <td class="number">${exact(replay.cost)}</td>
      </tr>
    </tfoot>
  </table>`;
}
