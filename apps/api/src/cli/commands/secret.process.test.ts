import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { createTestDatabase } from "@dripline/db/testing";
import { expect, onTestFinished, test } from "vitest";
import { startInstallation, stop } from "../../testing/start-installation.ts";

const START = ["start", "--no-admin"];

/** Ada has had mail through a saved transport, so there is a link and a stored credential. */
async function startWithMail(envFile) {
  const dripline = await startInstallation(envFile);
  const input = { kind: "POSTMARK", token: dripline.postmark.token };
  await dripline.client.mutate("transportUpdate", { input }, "kind");
  const worker = await dripline.serve("worker");
  return { ...dripline, worker, oneClick: await dripline.welcome("ada@example.com") };
}

test("a generated secret rotates, old links outlive a backup, and it can then be retired", async () => {
  const dripline = await startWithMail();
  const previous = join(dripline.dataDir, "previous-secrets");
  const old = readFileSync(join(dripline.dataDir, "secret"), "utf8");
  expect(await dripline.run("secret", "rotate")).toMatchObject({ code: 0, stderr: "" });
  expect(readFileSync(previous, "utf8")).toBe(old);
  expect(statSync(previous).mode & 0o077).toBe(0);
  await expect
    .poll(dripline.waiting)
    .toMatchObject([{ problem: expect.stringContaining("secret") }]);
  await Promise.all([dripline.api, dripline.worker].map(stop));

  const running = await dripline.serve(...START);
  expect(running.stderr + running.stdout).not.toContain("taking no work");
  expect(await dripline.oneClick()).toBe(200);
  await dripline.run("backup", "backup.zip");
  await stop(running);

  const empty = await createTestDatabase({ migrated: false });
  onTestFinished(empty.drop);
  const copy = await dripline.elsewhere({
    DATABASE_URL: empty.url,
    PORT: new URL(dripline.apiUrl).port,
  });
  await copy.run("restore", join(dripline.folder, "backup.zip"));
  const restored = await copy.serve("api");
  expect(await dripline.oneClick()).toBe(200);
  await stop(restored);

  rmSync(previous);
  expect((await dripline.serve(...START)).stderr).toContain("no longer listed");
  expect(await dripline.oneClick()).toBe(404);
  expect(await (await dripline.welcome("bob@example.com"))()).toBe(200);
});

test("a secret in the settings rotates at the next start, and a worker needs the old one too", async () => {
  const old = "a secret for tests only";
  const dripline = await startWithMail(`DRIPLINE_SECRET=${old}`);
  const { stdout: line } = await dripline.run("secret", "rotate");
  expect(line).toMatch(/^DRIPLINE_SECRET=\w{64}\n$/);
  await Promise.all([dripline.api, dripline.worker].map(stop));

  dripline.setEnvFile(`${line}DRIPLINE_PREVIOUS_SECRETS=${old}`);
  const api = await dripline.serve("api");
  expect(await dripline.oneClick()).toBe(200);

  dripline.setEnvFile(line);
  await dripline.serve("worker");
  expect(await dripline.waiting()).toMatchObject([
    { problem: expect.stringContaining("lacks a previous secret") },
  ]);
  await stop(api);
  await dripline.serve("api");
  await dripline.welcome("bob@example.com");
});

test("links signed with the stored secret outlive an upgrade that finds one behind a byte-order mark", async () => {
  const dripline = await startWithMail();
  await Promise.all([dripline.api, dripline.worker].map(stop));
  // As the first release left it: nothing is recorded, and this line was skipped.
  await dripline.sql(
    'UPDATE "Installation" SET "secretFingerprint" = NULL, "publicUrl" = NULL, "defaultTransport" = NULL',
  );
  dripline.setEnvFile("\uFEFFDRIPLINE_SECRET=a secret that was never read");
  const running = await dripline.serve(...START);
  expect(await dripline.oneClick()).toBe(200);
  await dripline.welcome("bob@example.com");
  await stop(running);

  dripline.setEnvFile("DRIPLINE_SECRET=a secret that was mistyped");
  expect((await dripline.run(...START)).stderr).toContain("This is not the secret");
});
