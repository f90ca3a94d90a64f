/** The planner's own charts, enlarged for a projector. */
import { html, svg, type TemplateResult } from "lit";
import type { Replay, TankRisk } from "../../../src/check/replay.ts";
import "../../views/charts/chart.ts";
import type { Row } from "../../views/charts/row.ts";
import { shipLegend, shipRows } from "../../views/charts/ship-rows.ts";
import { tankLegend, tankRows } from "../../views/charts/tank-rows.ts";
import { fanLegend } from "../../views/tree/marks.ts";
import type { Stage } from "./stage.ts";

function enlarged(row: Row, factor: number): Row {
  return {
    ...row,
    height: factor * row.height,
    draw: (x) =>
      svg`<g transform="scale(${factor})">${row.draw(x.copy().range(x.range().map((at) => at / factor)))}</g>`,
  };
}

export function planCharts(stage: Stage, replay: Replay, time: number, risks?: TankRisk[]): TemplateResult {
  const factor = Math.max(1, Math.min(2.2, innerWidth / 900, innerHeight / 520));
  const tanks = tankRows(replay, risks).map((row, i) => ({
    ...row,
    group: undefined,
    label: html`<strong>${replay.tanks[i].port}</strong><br />${row.label}`,
  }));
  const letters = Math.max(
    ...replay.tanks.map(({ port }) => port.length),
    ...replay.ships.map(({ id }) => id.length + 3),
  );
  // The sentences speak of days, so the axis has no dates.
  return html`<div class="tanks" .style=${`--factor: ${factor}; --letters: ${letters}`}>
    <ullage-chart
      .replay=${{ ...replay, startDate: undefined }}
      .rows=${[...shipRows(replay), ...tanks].map((row) => enlarged(row, factor))}
      .span=${{ from: 0, until: replay.horizon }}
      .time=${stage.pointed ?? time}
      .seek=${stage.point}
    ></ullage-chart>
    <div class="aside">${shipLegend(replay)} ${tankLegend(replay, !!risks)} ${fanLegend(replay)}</div>
  </div>`;
}
