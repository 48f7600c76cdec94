import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { createTestDatabase, freePort } from "@dripline/db/testing";
import { expect, onTestFinished, test } from "vitest";
import { createInstall } from "./testing/install.ts";

const email = ["--email", "owner@example.com"];
const password = ["--password", "a long password"];

test("asking for help changes nothing", async () => {
  const install = await createInstall();
  const servers = ["start", "api", "worker", "admin"];
  for (const command of ["", ...servers, "migrate", "doctor", "sending pause", "key create"]) {
    const { code, stdout } = await install.run(...command.split(" ").filter(Boolean), "--help");
    expect(code).toBe(0);
    expect(stdout).toContain(`Usage: dripline ${command}`);
  }
  expect(readdirSync(install.folder)).toEqual([]);
});

test("commands reach the embedded database with no server running, even all at once", async () => {
  const install = await createInstall();
  const firstRuns = await Promise.all([
    install.run("migrate"),
    install.run("user", "create", ...email, ...password),
    install.run("migrate"),
  ]);
  for (const run of firstRuns) expect(run).toMatchObject({ code: 0, stderr: "" });

  expect(await install.run("key", "create", "--name", "Shop")).toEqual({
    code: 0,
    stdout: expect.stringMatching(/^\S{32,}\n$/),
    stderr: "",
  });
  expect((await install.run("user", "reset-password", ...email)).stdout).toMatch(
    /^http:\S+\/reset-password\?token=\S+\n$/,
  );
  expect(await install.run("user", "reset-two-factor", ...email)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("does not use two-factor sign-in"),
  });
  expect(existsSync(join(install.dataDir, "postgres/postmaster.pid"))).toBe(false);
});

test("a refusal is one line on standard error that names the cause", async () => {
  const database = await createTestDatabase({ migrated: false });
  onTestFinished(database.drop);
  const install = await createInstall({ DATABASE_URL: database.url });
  async function refusal(...args: string[]): Promise<string> {
    const run = await install.run(...args);
    expect(run).toEqual({ code: 1, stdout: "", stderr: expect.stringMatching(/^.+\n$/) });
    return run.stderr;
  }

  expect(await refusal("worker")).toContain('run "dripline migrate"');
  expect(await install.run("migrate")).toMatchObject({ code: 0 });
  expect(await refusal("key", "create", "--name", "Shop")).toContain("dripline user create");
  expect(await refusal("user", "create", ...email)).toContain("--password");
  expect(await refusal("user", "create", ...email, "--password", "short")).toMatch(/^--password: /);
});

test("a database that cannot be reached gets one sentence", async () => {
  const address = `127.0.0.1:${await freePort()}`;
  const install = await createInstall({ DATABASE_URL: `postgresql://me:hidden@${address}/db` });
  expect(await install.run("start")).toEqual({
    code: 1,
    stdout: "",
    stderr: `Cannot connect to the database: connect ECONNREFUSED ${address}.\n`,
  });
});
