import { defineConfig, type Plugin, type UserConfig } from "vite";
import { jsonSchemas } from "./scripts/json-schemas.ts";
import { offlinePage } from "./scripts/offline-page.ts";

/** The page hands each worker a compiled HiGHS, so the loader's own reference to the binary must not be bundled. */
const highsWithoutBinary = (): Plugin => ({
  name: "highs-without-binary",
  enforce: "pre",
  transform: { filter: { id: /highs\.mjs$/ }, handler: (code) => code.replaceAll("import.meta.url", "location.href") },
});

// An ordinary build with a script entry, since library mode would inline the WebAssembly.
const folder: UserConfig["build"] = {
  assetsInlineLimit: 0,
  license: { fileName: "licenses.md" },
  rolldownOptions: {
    input: { index: "index.html", ullage: "widget/ullage.ts" },
    preserveEntrySignatures: "allow-extension",
    output: {
      entryFileNames: ({ name }) => (name === "ullage" ? "ullage.js" : "[name]-[hash].js"),
      assetFileNames: ({ originalFileNames }) =>
        originalFileNames[0]?.startsWith("public/examples/") ? "examples/[name][extname]" : "[name]-[hash][extname]",
    },
  },
};

const singleFile: UserConfig["build"] = {
  assetsInlineLimit: Infinity,
  emptyOutDir: false,
  // What the folder build loads on demand is part of the one script here.
  rolldownOptions: { output: { codeSplitting: false } },
};

export default defineConfig(({ mode }) => ({
  base: "./",
  // The files in public/ are imported, so that a host's bundler and the offline page take them along.
  publicDir: false,
  plugins: mode === "offline" ? [offlinePage()] : [jsonSchemas()],
  // One classic script, which also runs from a blob: on another origin, and from file://.
  worker: {
    format: "iife",
    plugins: () => [highsWithoutBinary()],
    rolldownOptions: { external: [/^node:/] },
  },
  build: {
    assetsDir: "",
    modulePreload: false,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 5000,
    // The first versions with light-dark(), which cannot be lowered for a shadow tree.
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    ...(mode === "offline" ? singleFile : folder),
  },
}));
