/** Each order's window, with the calls that serve it. */
import { html, nothing, svg, type SVGTemplateResult, type TemplateResult } from "lit";
import type { OrderService, Replay } from "../../../src/check/replay.ts";
import { TOLERANCE } from "../../../src/model/limits.ts";
import type { Row, TimeScale } from "../charts/row.ts";
import { figure, moment, quantity } from "../format.ts";
import { labelWidth } from "../labels.ts";
import { OPERATION_SIGNS, productColour, productSwatch, shipColour } from "../marks.ts";

/** The height of each call of an order. */
const LANE = 14;

const isMet = ({ served, quantity: ordered }: OrderService): boolean => Math.abs(served - ordered) <= TOLERANCE;

export function orderLegend({ cargo }: Replay, planned: boolean): TemplateResult {
  return html`<span><i class="key window"></i>window to start in</span>
    ${planned ? html`<span><i class="key loading"></i>loading</span><span><i class="key discharging"></i>discharging</span>` : nothing}
    ${planned && !cargo?.orders.every(isMet) ? html`<span><b class="key-breach">✕</b>not met</span>` : nothing}`;
}

function draw(replay: Replay, order: OrderService, height: number, planned: boolean, x: TimeScale): SVGTemplateResult {
  const { from, until, calls, type, product, served } = order;
  const [, width] = x.range();
  const left = x(Math.min(from, ...calls.map(({ start }) => start)));
  const right = x(Math.max(until, ...calls.map(({ end }) => end)));
  const onRight = width - right > left;
  const top = (lane: number): number => height / 2 + LANE * (lane - Math.max(1, calls.length) / 2);
  const note = (lane: number, ...forms: string[]): SVGTemplateResult | typeof nothing => {
    const text = forms.find((form) => labelWidth(form) < (onRight ? width - right : left) - 6);
    if (text === undefined || right < 0 || left > width) return nothing;
    return svg`<text x=${onRight ? right + 6 : left - 6} y=${top(lane) + 11} text-anchor=${onRight ? "start" : "end"}>${text}</text>`;
  };
  const blocks = calls.map(({ ship, start, end, quantity: lot }, lane) => {
    const index = replay.ships.findIndex(({ id }) => id === ship);
    const part = calls.length > 1 ? `split: ${figure(lot)}` : figure(lot);
    return svg`<path class="${type === "load" ? "loading" : "discharging"} ${shipColour(index)}"
        d="M${x(start)},${top(lane) + 2}h${Math.max(x(end) - x(start), 2)}v${LANE - 4}H${x(start)}z" />
      ${note(lane, `${ship}, ${part}`, `${ship} ${figure(lot)}`, ship, String(index + 1))}`;
  });
  return svg`<rect class="window ${productColour(replay, product)}" x=${x(from)} y="3" rx="2"
      width=${Math.max(x(until) - x(from), 1)} height=${height - 6} />
    ${calls.length > 0 ? blocks : note(0, `${figure(order.quantity - served)} ${product}`, figure(order.quantity))}
    ${planned && !isMet(order) ? svg`<path class="breach" d="M${x(until) - 4},${height / 2 - 4}l8,8m0,-8l-8,8" />` : nothing}`;
}

function describe(replay: Replay, order: OrderService, planned: boolean): string[] {
  const { type, product, port, from, until, calls, served } = order;
  return [
    `${type} ${quantity(replay, order.quantity)} ${product} at ${port}`,
    `start from ${moment(replay, from)} to ${moment(replay, until)}`,
    ...calls.map((call) => `${call.ship}: ${quantity(replay, call.quantity)}, ${moment(replay, call.start)}`),
    ...(planned && !isMet(order) ? [`not met: the calls add up to ${quantity(replay, served)}`] : []),
  ];
}

/** By port, in the order in which the ports' first windows open. */
export function orderRows(replay: Replay, planned: boolean): Row[] {
  const orders = (replay.cargo?.orders ?? []).toSorted((a, b) => a.from - b.from);
  const ports = [...new Set(orders.map(({ port }) => port))];
  return orders
    .sort((a, b) => ports.indexOf(a.port) - ports.indexOf(b.port))
    .map((order) => {
      const { id, port, type, product, calls, from } = order;
      const height = 10 + LANE * Math.max(1, calls.length);
      const sign = html`<span class="muted" role="img" aria-label=${type}>${OPERATION_SIGNS[type]}</span>`;
      return {
        group: { key: port, heading: html`${port}` },
        label: html`${sign} ${id} ${productSwatch(replay, product)}<span class="muted">${product}</span>`,
        title: `Order ${id}`,
        name: `Order ${id}: ${describe(replay, order, planned).join("; ")}`,
        moments: () => [from],
        height,
        draw: (x) => draw(replay, order, height, planned, x),
        describe: () => describe(replay, order, planned),
      };
    });
}
