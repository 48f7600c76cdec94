import { availableParallelism } from "node:os";
import { defineConfig } from "@playwright/test";
import { findChromium } from "./harness/chromium.ts";

export default defineConfig({
  testDir: "journeys",
  // Each worker runs a whole install of its own.
  workers: Math.min(availableParallelism(), 4),
  timeout: 300_000,
  // A change may wait for a worker's sweep, and then 10 seconds for the screen's poll.
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    actionTimeout: 30_000,
    locale: "en-GB",
    timezoneId: "Europe/Lisbon",
    // Contrast cannot be measured halfway through a fade.
    contextOptions: { reducedMotion: "reduce" },
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: await findChromium(),
      args: [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
        "--disable-gpu",
      ],
    },
  },
});
