import { readFileSync } from "node:fs";
import { defineConfig, type Plugin } from "vite";

const LICENSES = {
  "LICENSE-MIT": "../../LICENSE-MIT",
  "LICENSE-APACHE": "../../LICENSE-APACHE",
  "LGPL-3.0": "../../licenses/LGPL-3.0.txt",
  "GPL-3.0": "../../licenses/GPL-3.0.txt",
  KaTeX: "node_modules/katex/LICENSE",
};

const licenses: Plugin = {
  name: "licenses",
  generateBundle() {
    for (const [name, path] of Object.entries(LICENSES)) {
      const source = readFileSync(new URL(path, import.meta.url));
      this.emitFile({ type: "asset", fileName: `licenses/${name}.txt`, source });
    }
  },
};

/** KaTeX has each font in three formats, and every browser that runs the page reads WOFF2. */
const oneFontFormat: Plugin = {
  name: "one-font-format",
  enforce: "pre",
  transform: (css, id) =>
    id.endsWith("katex.css") ? css.replace(/, url\([^)]*\) format\("(woff|truetype)"\)/g, "") : null,
};

export default defineConfig({
  root: "page",
  // The folder can be served from any path.
  base: "./",
  plugins: [licenses, oneFontFormat],
  worker: { format: "es" },
  build: {
    outDir: "../../../target/web",
    emptyOutDir: true,
    // The content security policy allows no data: address.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    // The first with `light-dark()` and `AbortSignal.any`.
    target: ["chrome123", "firefox124", "safari17.5"],
  },
});
