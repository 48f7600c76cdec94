import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createTestDatabase, freePort, queryOnce } from "@dripline/db/testing";
import { startPostmarkStandIn } from "@dripline/mailer/testing";
import { expect, onTestFinished, test } from "vitest";
import { createInstall } from "../testing/install.ts";

test("the doctor finds the missing webhooks of a running install, and registers them", async () => {
  const postmark = await startPostmarkStandIn();
  onTestFinished(postmark.close);
  const install = await createInstall({
    POSTMARK_API_URL: postmark.url,
    POSTMARK_SERVER_TOKEN: postmark.token,
  });
  await install.serve("start", "--no-admin");

  const before = await install.run("doctor");
  expect(before).toMatchObject({ code: 1, stderr: "The doctor found 2 problems.\n" });
  expect(before.stdout).toMatch(/^problem +Broadcast webhook: .*--register-webhook/m);
  expect(before.stdout).toMatch(/^ok +Workers: 1 is running/m);
  expect(before.stdout).toMatch(/^\w+ +Disk: .* GB is free/m);

  expect(await install.run("doctor", "--register-webhook")).toMatchObject({ code: 0, stderr: "" });
  expect(await install.run("doctor")).toMatchObject({ code: 0, stderr: "" });
});

test("with no database and no API it still reports on the rest, without the password", async () => {
  const address = `127.0.0.1:${await freePort()}`;
  const install = await createInstall({ DATABASE_URL: `postgresql://me:hidden@${address}/db` });
  const { code, stdout, stderr } = await install.run("doctor");
  expect(code).toBe(1);
  expect(stdout).toMatch(/^problem +Database: .*ECONNREFUSED.*DATABASE_URL/m);
  expect(stdout).toMatch(/^warning +Postmark token: .*Mailbox/m);
  expect(stdout).toMatch(/^problem +Public URL: .*healthz does not answer/m);
  expect(stdout + stderr).not.toContain("hidden");
});

test("a database that needs migrating is reported and left as it is", async () => {
  const database = await createTestDatabase({ migrated: false });
  onTestFinished(database.drop);
  const install = await createInstall({ DATABASE_URL: database.url });
  expect((await install.run("doctor")).stdout).toMatch(/^problem +Migrations: .*dripline migrate/m);
  const tables = await queryOnce(database.url, "SELECT FROM pg_tables WHERE schemaname = 'public'");
  expect(tables).toEqual([]);
});

test("a .env in UTF-16 is read, and its odd line and misspelt name are warned of", async () => {
  const install = await createInstall();
  const address = `127.0.0.1:${await freePort()}`;
  const text = `\uFEFFDATABASE_URL=postgresql://me:hidden@${address}/db\r\nhidden\r\nPOSTMARK_SERVER_TOKN=hidden\r\n`;
  writeFileSync(join(install.folder, ".env"), text, "utf16le");
  chmodSync(join(install.folder, ".env"), 0o644);

  const { stdout } = await install.run("doctor");
  expect(stdout).toMatch(/^warning +Settings: Line 2 of \.env is not understood/m);
  expect(stdout).toMatch(/^warning +Settings: .*Did you mean POSTMARK_SERVER_TOKEN\?/m);
  expect(stdout).toMatch(/^warning +Settings file: .* holds DATABASE_URL/m);
  expect(stdout).not.toContain("hidden");
  const { stderr } = await install.run("migrate");
  expect(stderr).toMatch(/^Warning: Line 2 .*\nWarning: POSTMARK_SERVER_TOKN in \.env/);
  expect(stderr).toContain(address);
});

test("a .env whose secrets other users can read gets a warning, which names them and shows none", async () => {
  const install = await createInstall();
  const file = join(install.folder, ".env");
  const address = `127.0.0.1:${await freePort()}`;
  async function lineAbout(mode: number, ...settings: string[]) {
    writeFileSync(file, settings.join("\n"));
    chmodSync(file, mode);
    return /^.*Settings file.*$/m.exec((await install.run("doctor")).stdout)?.[0];
  }
  const secrets = [
    `DATABASE_URL=postgresql://me:hidden@${address}/db`,
    "DRIPLINE_SECRET=hidden-and-long-enough",
  ];

  const warning = await lineAbout(0o644, ...secrets);
  expect(warning).toMatch(/^warning .* holds DATABASE_URL, DRIPLINE_SECRET\. Run "chmod 600/);
  expect(warning).not.toContain("hidden");
  expect(await lineAbout(0o640, ...secrets)).toBe(warning);
  expect(await lineAbout(0o600, ...secrets)).toMatch(/^ok /);
  expect(
    await lineAbout(0o644, `DATABASE_URL=postgresql://me@${address}/db`, "DRIPLINE_SECRET="),
  ).toBeUndefined();
});
