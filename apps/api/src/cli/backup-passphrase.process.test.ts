import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createTestDatabase, queryOnce } from "@dripline/db/testing";
import { expect, onTestFinished, test } from "vitest";
import { createInstall } from "./testing/install.ts";

const PASSPHRASE = "correct horse bättery";

async function installOn(migrated: boolean, settings = {}) {
  const { url, drop } = await createTestDatabase({ migrated });
  onTestFinished(drop);
  const install = await createInstall({ DATABASE_URL: url, ...settings });
  const write = (name, content) => writeFileSync(join(install.folder, name), content);
  async function refusal(...args) {
    const run = await install.run(...args);
    expect(run).toEqual({ code: 1, stdout: "", stderr: expect.stringMatching(/^.+\n$/) });
    return run.stderr;
  }
  return { ...install, url, write, refusal };
}

test("an encrypted backup restores only whole, unaltered and with its passphrase", async () => {
  const original = await installOn(true, { DRIPLINE_BACKUP_PASSPHRASE: PASSPHRASE });
  await original.run("user", "create", "--email", "o@example.com", "--password", "a long password");
  // Enough to fill several of the format's chunks.
  await queryOnce(
    original.url,
    `UPDATE "User" SET "name" = (SELECT string_agg(md5(n::text), '') FROM generate_series(1, 20000) n)`,
  );
  const file = join(original.folder, "backup.age");
  expect(await original.run("backup", file)).toMatchObject({ code: 0, stderr: "" });
  const bytes = readFileSync(file);
  expect(bytes.includes("dripline.json")).toBe(false);
  expect(statSync(file).mode & 0o077).toBe(0);
  expect(await original.refusal("backup", "missing/backup.age")).toContain("Cannot write");

  const { url, folder, write, run, refusal } = await installOn(false, { TMPDIR: "." });
  expect(await refusal("restore", file)).toContain("needs a passphrase");
  write(".env", `DRIPLINE_BACKUP_PASSPHRASE=not the right one\n`);
  expect(await refusal("restore", file)).toContain("the passphrase is wrong");

  write("passphrase", `\uFEFF${PASSPHRASE}\r\n`);
  const withFile = ["--passphrase-file", "passphrase"];
  const endOfFirstChunk = bytes.indexOf("\n", bytes.indexOf("\n--- ") + 1) + 1 + 16 + 65_552;
  for (const damaged of [
    bytes.subarray(0, 30),
    bytes.subarray(0, endOfFirstChunk),
    bytes.map((byte, index) => (index === 200_000 ? byte ^ 1 : byte)),
  ]) {
    write("damaged.age", damaged);
    expect(await refusal("restore", "damaged.age", ...withFile)).toContain("cut short or altered");
  }
  expect(await queryOnce(url, "SELECT FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
  expect(readdirSync(folder).sort()).toEqual([".env", "damaged.age", "passphrase"]);

  expect(await run("restore", file, ...withFile)).toMatchObject({ code: 0, stderr: "" });
  const users = 'SELECT "email", md5("name") FROM "User"';
  expect(await queryOnce(url, users)).toEqual(await queryOnce(original.url, users));
  expect(readdirSync(folder).sort()).toEqual([".dripline", ".env", "damaged.age", "passphrase"]);
});

test("a backup that was to be encrypted is never saved without a passphrase", async () => {
  const { folder, write, refusal } = await installOn(true, {
    DRIPLINE_SECRET: "a secret that is long enough",
    DRIPLINE_BACKUP_PASSPHRASE: "",
  });
  const withFile = ["backup", "backup.age", "--passphrase-file", "passphrase"];
  expect(await refusal("backup", "backup.age", "--encrypt")).toContain("needs a passphrase");
  expect(await refusal(...withFile)).toContain("cannot be read");
  write("passphrase", "");
  expect(await refusal(...withFile)).toContain("at least 12 characters");
  expect(readdirSync(folder)).toEqual(["passphrase"]);
});

test("the released version's backup restores although a passphrase is set", async () => {
  const { run } = await installOn(false, { DRIPLINE_BACKUP_PASSPHRASE: PASSPHRASE });
  const file = join(import.meta.dirname, "../../releases/31709f7/backup.zip");
  expect(await run("restore", file)).toMatchObject({ code: 0, stderr: "" });
});
