import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tools/browser.js";

// Under a path, as most static hosts would have it.
const baseURL = "http://localhost:4517/some/path/";

export default defineConfig({
  testDir: "tests",
  outputDir: "../../target/web-tests",
  reporter: "dot",
  forbidOnly: true,
  workers: 2,
  // These only end a test that hangs.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: { baseURL, launchOptions, permissions: ["clipboard-read", "clipboard-write"] },
  webServer: { command: "npx vite preview --port 4517 --strictPort --base /some/path/", url: baseURL },
});
