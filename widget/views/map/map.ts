import { ResizeController } from "@lit-labs/observers/resize-controller.js";
import { scaleLinear } from "d3-scale";
import { html, nothing, type PropertyValues, svg, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Replay } from "../../../src/check/replay.ts";
import { define } from "../../define.ts";
import { TURN } from "../../turns.ts";
import type { Span } from "../clock.ts";
import { distance } from "../format.ts";
import { iconButton } from "../icons.ts";
import { partingMarkers } from "../tree/marks.ts";
import { HeavyView, reportFailure } from "../view.ts";
import { viewTools } from "../view-tools.ts";
import { coastFor, landPath, type Ring } from "./coast.ts";
import { Projection } from "./course.ts";
import { type Camera, milesPerUnit } from "./geometry.ts";
import type { Gestures, Move } from "./gestures.ts";
import { type Layout, layOut } from "./layout.ts";
import { portMarkers } from "./ports.ts";
import { currentLegs, routes, shipMarkers } from "./routes.ts";
import { mapTable } from "./table.ts";
import { Tracks } from "./tracks.ts";

/** Pixels kept free around the ports, for their names and the ships. */
const MARGIN = 56;

const PAN_KEYS: Record<string, [number, number]> = {
  ArrowLeft: [60, 0],
  ArrowRight: [-60, 0],
  ArrowUp: [0, 60],
  ArrowDown: [0, -60],
};

@define("ullage-map")
export class RouteMap extends HeavyView {
  @property({ attribute: false }) instance?: object;
  @property({ attribute: false }) replay!: Replay;
  @property({ attribute: false }) span!: Span;
  @property({ attribute: false }) time = 0;
  @property({ attribute: false }) followed?: number;
  @state() private moved: Move = { k: 1, x: 0, y: 0 };
  @state() private coast: Ring[] | "missing" = [];

  /** Counts the turns in which tracks were still being found. */
  @state() private searches = 0;
  @state() private tabular = false;
  private layout!: Layout;
  private tracks!: Tracks;
  private loadCoast?: () => Promise<Ring[]>;
  private readonly size = new ResizeController(this, {
    callback: (entries): DOMRectReadOnly | undefined => entries.at(-1)?.contentRect ?? this.size.value,
  });
  private gestures?: Promise<Gestures | undefined>;

  protected get subject(): unknown[] {
    return [this.replay, this.coast];
  }

  private async steer(act?: (gestures: Gestures) => void): Promise<void> {
    this.gestures ??= import("./gestures.ts").then(
      ({ followGestures }) => followGestures(this.querySelector("svg")!, (move) => (this.moved = move)),
      (error: unknown) => void reportFailure(this, "The map's controls could not be loaded", error),
    );
    const gestures = await this.gestures;
    if (gestures) act?.(gestures);
  }

  private get camera(): Camera {
    const { width = 0, height = 0 } = this.size.value ?? {};
    const { left, top, right, bottom } = this.tracks.box;
    const fit = (pixels: number, extent: number): number => Math.max(pixels - 2 * MARGIN, 1) / Math.max(extent, 0.3);
    const k = Math.min(fit(width, right - left), fit(height, bottom - top));
    const { moved } = this;
    const [x, y] = [(width - k * (left + right)) / 2, (height - k * (top + bottom)) / 2];
    return { k: k * moved.k, x: x * moved.k + moved.x, y: y * moved.k + moved.y, width, height };
  }

  private showAll(): void {
    if (this.gestures) void this.steer((gestures) => gestures.reset());
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("instance")) {
      this.layout = layOut(this.replay.ports);
      this.tracks = new Tracks(this.layout);
      this.loadCoast = undefined;
      this.showAll();
    }
    if ((changed.has("replay") || changed.has("searches")) && !this.tracks.find(this.replay, TURN))
      setTimeout(() => this.searches++);
    const { camera } = this;
    const load = coastFor(camera);
    if (this.layout.kind !== "chart" || camera.width === 0 || load === this.loadCoast) return;
    this.loadCoast = load;
    void load()
      .catch(() => "missing" as const)
      .then((coast) => load === this.loadCoast && (this.coast = coast));
  }

  private pan(event: KeyboardEvent): void {
    const [x, y] = PAN_KEYS[event.key] ?? [];
    if (x === undefined) return;
    event.preventDefault();
    void this.steer((gestures) => gestures.pan(x, y));
  }

  private renderScale({ k, y, height }: Camera): unknown {
    const { kind } = this.layout;
    if (kind === "schematic") return svg`<text x="12" y=${height - 10}>Schematic: the ports have no coordinates</text>`;
    const perPixel = (kind === "chart" ? milesPerUnit((height / 2 - y) / k) : 1) / k;
    const [, length] = scaleLinear([0, 70 * perPixel], [])
      .nice(1)
      .domain();
    const missing = kind === "chart" && this.coast === "missing" ? " · The coastline could not be loaded" : "";
    return svg`<path class="ruler" d="M12,${height - 16}v5h${length / perPixel}v-5" />
      <text x=${18 + length / perPixel} y=${height - 10}>${distance(this.replay, length)}${missing}</text>`;
  }

  private renderLayers(camera: Camera): unknown[] {
    const { replay, span, layout, followed, coast } = this;
    const view = Object.values(camera);
    const projection = new Projection(layout, this.tracks, camera);
    return [
      guard([layout, coast, ...view], () =>
        layout.kind === "chart" && coast !== "missing"
          ? svg`<path class="land" d=${landPath(coast, camera)} />`
          : nothing,
      ),
      guard([replay, span, followed, this.searches, ...view], () => routes(replay, span, projection, followed)),
      currentLegs(replay, this.time, projection, followed),
      guard([replay, followed, ...view], () => partingMarkers(replay, (port) => projection.locate(port), followed)),
      guard([layout, ...view], () => portMarkers(layout, projection)),
      shipMarkers(replay, this.time, projection, followed),
      this.renderScale(camera),
    ];
  }

  protected override render(): TemplateResult {
    const { camera } = this;
    const zoomBy = (factor: number) => () => this.steer((gestures) => gestures.zoom(factor));
    return html`<svg
        class=${this.layout.kind === "chart" ? "sea" : ""}
        viewBox=${this.printing ? `0 0 ${camera.width} ${camera.height}` : nothing}
        ?inert=${this.tabular}
        role="img"
        aria-label="Map of the ports and routes. The arrow keys move it."
        tabindex="0"
        @pointerenter=${() => this.steer()}
        @keydown=${this.pan}
      >
        ${camera.width > 0 ? this.renderLayers(camera) : nothing}
      </svg>
      <div class="map-buttons">
        ${iconButton("plus", "Zoom in on the map", zoomBy(2))}
        ${iconButton("minus", "Zoom out of the map", zoomBy(1 / 2))}
        ${iconButton("fit", "Show all ports", () => this.showAll())}
      </div>
      ${this.tabular ? guard([this.replay], () => mapTable(this.replay)) : nothing}
      ${viewTools(this.tabular, () => (this.tabular = !this.tabular))}`;
  }
}
