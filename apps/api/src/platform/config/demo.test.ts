import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadConfig } from "./config.ts";
import { DEMO_VARIABLE } from "./demo.ts";

test("a demo takes its addresses from the environment, and nothing that leads elsewhere", () => {
  const folder = mkdtempSync(join(tmpdir(), "dripline-config-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const demo = { [DEMO_VARIABLE]: folder, PORT: "4100" };

  const config = loadConfig({
    ...demo,
    DATABASE_URL: "postgresql://real@db.example.com/real",
    DRIPLINE_DATA_DIR: join(folder, "real"),
    DRIPLINE_SECRET: "the real installation's secret",
    DRIPLINE_API_URL: "https://mail.example.com",
    DRIPLINE_ALLOW_PRIVATE_HOSTS: "true",
    POSTMARK_SERVER_TOKEN: "real",
    SMTP_URL: "smtp://smtp.example.com",
    AMQP_URL: "amqp://broker.example.com",
  });

  expect(config).toEqual(loadConfig(demo));
  expect(config).toMatchObject({ isDemo: true, port: 4100, dataDir: folder, databaseUrl: null });
});
