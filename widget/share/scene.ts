/** A panel as flat shapes and words, with its styles resolved, so that any program can draw it. */

interface Paint {
  /** From its own coordinates to the panel's. */
  matrix: DOMMatrix;
  clip?: DOMRect;
  fill?: string;
  stroke?: string;
  strokeWidth: number;
  dashes: number[];
}

export type Mark = Paint &
  (
    | { path: string }
    | { text: string; x: number; y: number; anchor: string; size: number; weight: string; family: string }
  );

export interface Scene {
  width: number;
  height: number;
  marks: Mark[];
}

/** What belongs to the screen alone. */
const CONTROLS = "button:not(.link), select, input, .overlay, .chart-foot, .view-tools, .map-buttons, title, defs";

function box(x: number, y: number, width: number, height: number, round = 0): string {
  const r = Math.min(round, width / 2, height / 2);
  const [w, h, turn] = [width - 2 * r, height - 2 * r, `a${r},${r} 0 0 1 `];
  return `M${x + r},${y}h${w}${turn}${r},${r}v${h}${turn}${-r},${r}h${-w}${turn}${-r},${-r}v${-h}${turn}${r},${-r}z`;
}

function outline(shape: SVGGeometryElement): string {
  if (shape instanceof SVGPathElement) return shape.getAttribute("d") ?? "";
  if (shape instanceof SVGLineElement)
    return `M${[shape.x1, shape.y1, shape.x2, shape.y2].map(({ baseVal }) => baseVal.value).join(" ")}`;
  if (shape.hasAttribute("points"))
    return `M${shape.getAttribute("points")}${shape instanceof SVGPolygonElement ? "z" : ""}`;
  const { x, y, width, height } = shape.getBBox();
  return box(x, y, width, height, shape instanceof SVGRectElement ? shape.rx.baseVal.value : Infinity);
}

/** Other programs know nothing of `color-mix` and the like, so each colour is painted and read back. */
function colourReader(): (colour: string, opacity: number) => string | undefined {
  const pixel = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true })!;
  const known = new Map<string, Uint8ClampedArray>();
  return (colour, opacity) => {
    if (!known.has(colour)) {
      pixel.reset();
      pixel.fillStyle = colour === "none" ? "transparent" : colour.startsWith("url") ? "#8884" : colour;
      pixel.fillRect(0, 0, 1, 1);
      known.set(colour, pixel.getImageData(0, 0, 1, 1).data);
    }
    const [red, green, blue, alpha] = known.get(colour)!;
    return alpha * opacity > 0 ? `rgba(${red},${green},${blue},${((alpha * opacity) / 255).toFixed(3)})` : undefined;
  };
}

export function sceneOf(panel: Element): Scene {
  const { left, top, width, height } = panel.getBoundingClientRect();
  const colour = colourReader();
  const marks: Mark[] = [];
  const onPanel = new DOMMatrix().translate(-left, -top);
  const font = (style: CSSStyleDeclaration) => ({
    size: parseFloat(style.fontSize),
    weight: style.fontWeight,
    family: style.fontFamily,
  });

  function addDrawn(element: SVGGraphicsElement, style: CSSStyleDeclaration, opacity: number, clip?: DOMRect): void {
    const paint: Paint = {
      matrix: onPanel.multiply(element.getScreenCTM()!),
      clip,
      fill: colour(style.fill, opacity * Number(style.fillOpacity)),
      stroke: colour(style.stroke, opacity * Number(style.strokeOpacity)),
      strokeWidth: parseFloat(style.strokeWidth),
      dashes: style.strokeDasharray.split(",").map(parseFloat).filter(Number.isFinite),
    };
    if (element instanceof SVGGeometryElement) marks.push({ ...paint, path: outline(element) });
    if (!(element instanceof SVGTextElement)) return;
    const [x, y] = ["x", "y"].map((name) => Number(element.getAttribute(name)));
    marks.push({ ...paint, ...font(style), text: element.textContent.trim(), x, y, anchor: style.textAnchor });
  }

  function addBox(element: Element, style: CSSStyleDeclaration, opacity: number): void {
    const { x, y, width, height } = element.getBoundingClientRect();
    const [rule, ruled] = [parseFloat(style.borderTopWidth), colour(style.borderTopColor, opacity)];
    const framed = rule > 0 && parseFloat(style.borderBottomWidth) > 0;
    const paint = { matrix: onPanel, strokeWidth: rule, dashes: style.borderTopStyle === "solid" ? [] : [3, 2] };
    const [path, fill] = [
      box(x, y, width, height, parseFloat(style.borderTopLeftRadius)),
      colour(style.backgroundColor, opacity),
    ];
    marks.push({ ...paint, path, fill, stroke: framed ? ruled : undefined });
    if (rule > 0 && !framed) marks.push({ ...paint, path: `M${x},${y}h${width}`, stroke: ruled });
  }

  /** Word by word where the text wraps. */
  function addWords(node: Text, style: CSSStyleDeclaration, opacity: number, clip?: DOMRect): void {
    const range = new Range();
    range.selectNodeContents(node);
    const wraps = new Set([...range.getClientRects()].map(({ top }) => top)).size > 1;
    for (const { 0: words, index } of node.data.matchAll(wraps ? /\S+/g : /\S(.*\S)?/gs)) {
      range.setStart(node, index);
      range.setEnd(node, index + words.length);
      const { x, y, height } = range.getBoundingClientRect();
      const paint = { matrix: onPanel, clip, fill: colour(style.color, opacity), strokeWidth: 0, dashes: [] };
      marks.push({
        ...paint,
        ...font(style),
        text: words.replace(/\s+/g, " "),
        x,
        y: y + 0.8 * height,
        anchor: "start",
      });
    }
  }

  function clipOf(element: Element, style: CSSStyleDeclaration): DOMRect | undefined {
    if (style.overflowX === "visible") return undefined;
    const inner = element instanceof SVGSVGElement && element.ownerSVGElement;
    if (element instanceof SVGElement && !(element instanceof SVGSVGElement)) return undefined;
    const { x, y, width, height } = (inner || element).getBoundingClientRect();
    const size = inner ? [element.width.baseVal.value, element.height.baseVal.value] : [width, height];
    return new DOMRect(x - left, y - top, ...size);
  }

  function visit(element: Element, outer: number, outerClip?: DOMRect): void {
    const style = getComputedStyle(element);
    if (element.matches(CONTROLS) || style.display === "none") return;
    const opacity = outer * Number(style.opacity);
    const clip = clipOf(element, style) ?? outerClip;
    if (!(element instanceof SVGElement) || !element.ownerSVGElement) addBox(element, style, opacity);
    else if (element instanceof SVGGraphicsElement) addDrawn(element, style, opacity, clip);
    for (const child of element.childNodes) {
      if (child instanceof Element) visit(child, opacity, clip);
      else if (child instanceof Text && !(element instanceof SVGElement)) addWords(child, style, opacity, clip);
    }
  }

  visit(panel, 1);
  return {
    width,
    height,
    marks: marks.filter((mark) => (mark.fill ?? mark.stroke) && !("path" in mark && !mark.path)),
  };
}
