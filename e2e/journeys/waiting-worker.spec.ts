import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { expect } from "@playwright/test";
import { test } from "../harness/fixtures.ts";
import { figure, region } from "../harness/steps.ts";

const command = path.join(import.meta.dirname, "../../bin/dripline.js");

test("the Delivery page says why a worker with other settings is not sending", async ({
  page,
  install,
}) => {
  const worker = spawn(process.execPath, [command, "worker"], {
    cwd: install.dataFolder,
    stdio: "ignore",
    env: {
      PATH: process.env.PATH,
      DRIPLINE_DATA_DIR: install.dataFolder,
      PUBLIC_URL: "http://127.0.0.1:1",
    },
  });
  const exited = once(worker, "exit");
  try {
    await page.goto("/delivery");
    await expect(region(page, "Workers that are not sending")).toContainText(
      `Its PUBLIC_URL is http://127.0.0.1:1, and the API's is ${install.apiUrl}.`,
      { timeout: 60_000 },
    );
    await expect(figure(page, "Workers")).toHaveText("1");
  } finally {
    worker.kill("SIGTERM");
    await exited;
  }
});
