/** The built page in a browser, for a script. */

import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { launchOptions } from "./browser.js";

/** @type {(path: string) => string} */
export const inRepository = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

/** @param {(browser: import("@playwright/test").Browser, address: string) => Promise<void>} use */
export async function visit(use) {
  process.chdir(inRepository("crates/diag-web"));
  const [server, browser] = [await preview({ preview: { port: 0 } }), await chromium.launch(launchOptions)];
  try {
    await use(browser, server.resolvedUrls?.local[0] ?? "");
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}
