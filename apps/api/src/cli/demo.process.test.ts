import { mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createTestDatabase, discardDataFolder, queryOnce } from "@dripline/db/testing";
import { startPostmarkStandIn } from "@dripline/mailer/testing";
import { expect, onTestFinished, test } from "vitest";
import { graphqlClient } from "../testing/workspace-client.ts";
import { createInstall } from "./testing/install.ts";

/** A temporary folder of the test's own, and a way to list the demos in it. */
function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "dripline scratch "));
  const demos = () => readdirSync(folder).filter((name) => name.startsWith("dripline-demo-"));
  onTestFinished(() => {
    for (const name of [...demos(), ""]) discardDataFolder(join(folder, name));
  });
  return { folder, demos };
}

async function signIn(apiUrl: string, printed: string) {
  const [, email, password] = /Email +(\S+)\n +Password +(\S+)/.exec(printed) ?? [];
  const response = await fetch(`${apiUrl}/auth/sign-in`, {
    method: "POST",
    body: JSON.stringify({ email, password }),
  });
  expect(response.status).toBe(200);
  const cookies = response.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
  return graphqlClient(apiUrl, { Cookie: cookies.join("; ") });
}

test("the demo opens on a sample, and touches nothing that the settings name", async () => {
  const [postmark, database] = [await startPostmarkStandIn(), await createTestDatabase()];
  onTestFinished(() => postmark.close());
  onTestFinished(() => database.drop());
  const scratch = scratchFolder();
  const install = await createInstall({
    TMPDIR: scratch.folder,
    DATABASE_URL: database.url,
    DRIPLINE_DATA_DIR: "real-data",
    POSTMARK_SERVER_TOKEN: postmark.token,
    POSTMARK_API_URL: postmark.url,
  });
  writeFileSync(join(install.folder, ".env"), "LOG_LEVEL=unreadable\n");

  const run = await install.serve("start", "--demo", "--no-admin");
  expect(run.stdout).toContain("This is a demo with sample data");
  expect(await (await fetch(`${install.apiUrl}/auth/status`)).json()).toEqual({
    needsSetup: false,
    isDemo: true,
  });
  const { query, mutate } = await signIn(install.apiUrl, run.stdout);
  const sample = await query(`{
    subscribers { totalCount }
    suppressions { totalCount }
    broadcasts { nodes { status } }
    delivery { holds { reason } }
  }`);
  expect(sample.subscribers.totalCount).toBeGreaterThan(200);
  expect(sample.suppressions.totalCount).toBeGreaterThan(0);
  expect(new Set(sample.broadcasts.nodes.map(({ status }) => status))).toEqual(
    new Set(["SENT", "SCHEDULED", "DRAFT"]),
  );
  expect(sample.delivery.holds).toEqual([]);

  const email = { from: "me@example.com", to: ["you@example.com"], subject: "Mine", body: "Hi" };
  await mutate("emailSend", { input: email });
  await expect
    .poll(async () => (await query("{ mailbox { nodes { subject } } }")).mailbox.nodes, {
      timeout: 30_000,
    })
    .toContainEqual({ subject: "Mine" });

  expect(scratch.demos()).toHaveLength(1);
  process.kill(-run.pid, "SIGINT");
  expect(await run.exitCode).toBe(0);
  expect(run.stderr).not.toMatch(/error|warn/);
  expect(scratch.demos()).toEqual([]);
  expect(readdirSync(install.folder)).toEqual([".env"]);
  expect(postmark.calls).toEqual([]);
  expect(await queryOnce(database.url, `SELECT "id" FROM "Workspace"`)).toEqual([]);
}, 600_000);
