/** The browser that the tests and the tools drive. */

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** @returns {string} */
function chromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((it) => join(it, name)),
  );
  const path = process.env.CHROMIUM ?? paths.find(existsSync);
  if (!path) throw new Error("there is no chromium on the PATH; install it, or set CHROMIUM to the program");
  return path;
}

/** @type {import("@playwright/test").LaunchOptions} */
export const launchOptions = {
  executablePath: chromium(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
};
