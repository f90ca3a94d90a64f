import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Plugin } from "vite";

/** A module whose default export is the file as a compressed data URL, which widget/assets.ts unpacks. */
function packed(file: string): string {
  return `export default "data:application/gzip;base64,${gzipSync(readFileSync(file)).toString("base64")}"`;
}

/** Folds the page and all that it loads into ullage-offline.html. It takes the worker from the ordinary build. */
export function offlinePage(): Plugin {
  let outDir: string;
  return {
    name: "offline-page",
    enforce: "pre",
    configResolved: ({ build }) => void (outDir = build.outDir),
    transformIndexHtml: { order: "pre", handler: (html) => html.replace("icon.svg", "icon.svg?inline") },
    load(id) {
      if (id.endsWith("?url")) return packed(id.slice(0, -"?url".length));
      if (!id.endsWith("?worker&url")) return null;
      const worker = readdirSync(outDir).find((name) => name.startsWith("worker-"));
      return packed(join(outDir, worker ?? this.error("Run the ordinary build first.")));
    },
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        const take = (ending: string): string => {
          const [name, file] = Object.entries(bundle).find(([name]) => name.endsWith(ending))!;
          delete bundle[name];
          return file.type === "chunk" ? file.code : Buffer.from(file.source).toString();
        };
        const script = take(".js").replace(/<(?=\/script|!--)/gi, "\\x3C");
        const source = take(".html")
          .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${take(".css")}</style>`)
          .replace(/<script type="module"[^>]*>/, () => `<script type="module">${script}`);
        this.emitFile({ type: "asset", fileName: "ullage-offline.html", source });
      },
    },
  };
}
