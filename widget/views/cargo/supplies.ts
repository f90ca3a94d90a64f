import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { OrderService, Replay, Supply } from "../../../src/check/replay.ts";
import { define } from "../../define.ts";
import { figure } from "../format.ts";
import { OPERATION_SIGNS, productSwatch, shipBadge, shipColour } from "../marks.ts";
import { paged } from "../panel.ts";
import { View } from "../view.ts";

const PAGE = 25;

const tag = (text: string): TemplateResult => html` <span class="split">${text}</span>`;

/** Which load supplies which discharge, on which ship. */
@define("ullage-supplies")
export class Supplies extends View {
  @property({ attribute: false }) replay!: Replay;
  @property({ attribute: false }) followed?: number;
  @state() private page = 0;

  private order({ id, port, calls }: OrderService): TemplateResult {
    return html`<strong>${id}</strong> ${port}${calls.length > 1 ? tag(`split, ${calls.length} ships`) : nothing}`;
  }

  protected override render(): TemplateResult {
    const { replay, followed } = this;
    const { orders, supplies } = replay.cargo!;
    const byId = new Map(orders.map((order) => [order.id, order]));
    const shipOf = ({ ship }: Supply): number => replay.ships.findIndex(({ id }) => id === ship);
    const rank = ({ load }: Supply): number => orders.indexOf(byId.get(load)!);
    const shown = supplies
      .filter((supply) => shipOf(supply) === (followed ?? shipOf(supply)))
      .sort((a, b) => rank(a) - rank(b));
    if (shown.length === 0) return html`<p class="empty">No cargo is carried.</p>`;
    const largest = Math.max(...shown.map(({ quantity }) => quantity));
    const { items, pager } = paged(shown, PAGE, this.page, (page) => (this.page = page));

    const row = (supply: Supply, i: number): TemplateResult => {
      const { load, discharge, product, quantity, voyage } = supply;
      const ship = shipOf(supply);
      const sources = new Set(supplies.filter((other) => other.discharge === discharge).map((other) => other.load))
        .size;
      const voyages = supplies.some((other) => other.ship === supply.ship && other.voyage > 1);
      const opens = load !== items[i - 1]?.load;
      const heading = html`<th scope="row" rowspan=${items.filter((other) => other.load === load).length}>
        ${this.order(byId.get(load)!)}<br /><span class="muted">${productSwatch(replay, product)}${product}</span>
      </th>`;
      return html`<tr class=${opens ? "opens" : nothing}>
        ${opens ? heading : nothing}
        <td>
          ${shipBadge(ship)} ${supply.ship}${voyages ? html` <span class="muted">voyage ${voyage}</span>` : nothing}
        </td>
        <td>${this.order(byId.get(discharge)!)}${sources > 1 ? tag(`from ${sources} loads`) : nothing}</td>
        <td class="number">${figure(quantity)}</td>
        <td class="share" aria-hidden="true">
          <span class=${shipColour(ship)} .style=${`width: ${(100 * quantity) / largest}%`}></span>
        </td>
      </tr>`;
    };
    return html`<div
        class="scroller"
        tabindex="0"
        role="group"
        aria-label="Table of loads and the discharges that they supply"
      >
        <table>
          <thead>
            <tr>
              <th scope="col">${OPERATION_SIGNS.load} Load</th>
              <th scope="col">Ship</th>
              <th scope="col">${OPERATION_SIGNS.discharge} Discharge</th>
              <th scope="col" class="number">Quantity${replay.units.quantity ? `, ${replay.units.quantity}` : ""}</th>
              <td aria-hidden="true"></td>
            </tr>
          </thead>
          <tbody>
            ${items.map(row)}
          </tbody>
        </table>
      </div>
      ${pager}`;
  }
}
