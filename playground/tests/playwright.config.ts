import { execFileSync } from "node:child_process";

import { defineConfig } from "@playwright/test";

const chromium = process.env.TDPE_CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();

export default defineConfig({
  outputDir: "../test-results",
  reporter: "line",
  timeout: 180_000,
  expect: { timeout: 60_000 },
  workers: 1,
  use: { launchOptions: { executablePath: chromium }, viewport: { width: 1280, height: 800 } },
});
