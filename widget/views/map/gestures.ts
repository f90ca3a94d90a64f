/** Dragging and zooming the map. This loads when the user first reaches for it. */
import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { Camera } from "./geometry.ts";

/** What the user has done to the view that shows everything. */
export type Move = Pick<Camera, "k" | "x" | "y">;

export interface Gestures {
  pan(x: number, y: number): void;
  zoom(factor: number): void;
  reset(): void;
}

/** The wheel and a single finger scroll the page, so the map takes only Ctrl with the wheel, and two fingers. */
function movesMap(event: MouseEvent | TouchEvent): boolean {
  if ("touches" in event) return event.touches.length > 1;
  return event.type === "wheel" ? event.ctrlKey || event.metaKey : event.button === 0;
}

export function followGestures(map: SVGSVGElement, moved: (move: Move) => void): Gestures {
  const behaviour = zoom<SVGSVGElement, unknown>()
    .scaleExtent([0.2, 200])
    .filter(movesMap)
    .on("zoom", ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => moved(transform));
  const surface = select(map).call(behaviour);
  return {
    pan: (x, y) => surface.call(behaviour.translateBy, x / zoomTransform(map).k, y / zoomTransform(map).k),
    zoom: (factor) => surface.call(behaviour.scaleBy, factor),
    reset: () => surface.call(behaviour.transform, zoomIdentity),
  };
}
