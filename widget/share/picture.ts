/** Saves a panel as it looks. The PNG is painted directly, since a strict policy lets no generated image load. */
import { download } from "./download.ts";
import { type Scene, sceneOf } from "./scene.ts";

/** Pixels of a PNG to a pixel of the page. */
const SHARPNESS = 2;

function svgOf({ width, height, marks }: Scene, title: string): string {
  const add = (parent: Element | undefined, tag: string, attributes: object = {}, text = ""): Element => {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes))
      if (value !== undefined) element.setAttribute(name, String(value));
    // XML has no way to write control characters.
    element.textContent = text.replace(/\p{Cc}/gu, " ");
    return parent?.appendChild(element) ?? element;
  };
  const root = add(undefined, "svg", {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "stroke-linejoin": "round",
    "fill-rule": "evenodd",
  });
  add(root, "title", {}, title);
  let [group, groupClip]: [Element, DOMRect?] = [root];
  marks.forEach((mark, i) => {
    const { matrix, clip, fill = "none", stroke, strokeWidth, dashes } = mark;
    if (clip !== groupClip) {
      if (clip)
        add(add(root, "clipPath", { id: `clip${i}` }), "rect", {
          x: clip.x,
          y: clip.y,
          width: clip.width,
          height: clip.height,
        });
      [group, groupClip] = [clip ? add(root, "g", { "clip-path": `url(#clip${i})` }) : root, clip];
    }
    const transform = `matrix(${[matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f].join(" ")})`;
    const paint = {
      transform,
      fill,
      ...(stroke && { stroke, "stroke-width": strokeWidth, "stroke-dasharray": dashes.join(" ") || undefined }),
    };
    if ("path" in mark) return add(group, "path", { d: mark.path, ...paint });
    const { x, y, anchor, size, weight, family, text } = mark;
    const font = { "font-family": family, "font-size": size, "font-weight": weight, "text-anchor": anchor };
    add(group, "text", { x, y, ...font, ...paint, "paint-order": stroke && "stroke" }, text);
  });
  return new XMLSerializer().serializeToString(root);
}

function pngOf({ width, height, marks }: Scene): Promise<Blob> {
  const canvas = new OffscreenCanvas(Math.ceil(SHARPNESS * width), Math.ceil(SHARPNESS * height));
  const pen = canvas.getContext("2d")!;
  pen.scale(SHARPNESS, SHARPNESS);
  for (const mark of marks) {
    const { matrix, clip, fill = "transparent", stroke = "transparent" } = mark;
    pen.save();
    if (clip) pen.clip(new Path2D(`M${clip.left},${clip.top}H${clip.right}V${clip.bottom}H${clip.left}z`));
    pen.transform(matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f);
    Object.assign(pen, { fillStyle: fill, strokeStyle: stroke, lineWidth: mark.strokeWidth, lineJoin: "round" });
    pen.setLineDash(mark.dashes);
    if ("path" in mark) {
      const path = new Path2D(mark.path);
      pen.fill(path, "evenodd");
      pen.stroke(path);
    } else {
      pen.font = `${mark.weight} ${mark.size}px ${mark.family}`;
      pen.textAlign = mark.anchor === "middle" ? "center" : (mark.anchor as CanvasTextAlign);
      pen.strokeText(mark.text, mark.x, mark.y);
      pen.fillText(mark.text, mark.x, mark.y);
    }
    pen.restore();
  }
  return canvas.convertToBlob();
}

export async function savePicture(panel: Element, format: "svg" | "png"): Promise<void> {
  const headings = [(panel.getRootNode() as ShadowRoot).querySelector("h1"), panel.querySelector("h2")];
  const title = headings.map((heading) => heading?.textContent).join(": ");
  const scene = sceneOf(panel);
  download(title, `.${format}`, format === "svg" ? svgOf(scene, title) : await pngOf(scene));
}
