import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createTestDatabase } from "@dripline/db/testing";
import { expect, onTestFinished, test } from "vitest";
import { workspaceClient } from "../../testing/workspace-client.ts";
import { createInstall } from "../testing/install.ts";

const owner = ["--email", "owner@example.com", "--password", "a long password"];
const secretOf = ({ dataDir }) => readFileSync(join(dataDir, "secret"), "utf8");

test("a running installation moves to a new folder or to a server, secret and all, paused", async () => {
  const original = await createInstall();
  await original.serve("start", "--no-admin", "--no-worker");
  await original.run("user", "create", ...owner);
  const key = (await original.run("key", "create", "--name", "Shop")).stdout.trim();
  const list = await workspaceClient(original.apiUrl, key).createList();
  const file = join(original.folder, "backup.zip");
  expect(await original.run("backup", file)).toMatchObject({ code: 0, stderr: "" });
  expect(statSync(file).mode & 0o077).toBe(0);

  const server = await createTestDatabase({ migrated: false });
  onTestFinished(server.drop);
  for (const settings of [{}, { DATABASE_URL: server.url }]) {
    const restored = await createInstall(settings);
    expect(await restored.run("restore", file)).toMatchObject({ code: 0, stderr: "" });
    await restored.serve("start", "--no-admin", "--no-worker");

    expect(await workspaceClient(restored.apiUrl, key).query("{ lists { nodes { id } } }")).toEqual(
      {
        lists: { nodes: [{ id: list.id }] },
      },
    );
    expect((await restored.run("sending", "status")).stdout).toMatch(/^Sending is paused/);
    expect(secretOf(restored)).toBe(secretOf(original));
    for (const name of [".", ...readdirSync(restored.dataDir)]) {
      expect(statSync(join(restored.dataDir, name)).mode & 0o077, name).toBe(0);
    }
  }
});

test("a backup or restore that would mislead or destroy is refused, and says why", async () => {
  const database = await createTestDatabase();
  onTestFinished(database.drop);
  const install = await createInstall({ DATABASE_URL: database.url });
  await install.run("user", "create", ...owner);
  await install.run("backup", "backup.zip");
  const file = join(install.folder, "backup.zip");
  async function refusal(where, ...args) {
    const run = await where.run(...args);
    expect(run).toEqual({ code: 1, stdout: "", stderr: expect.stringMatching(/^.+\n$/) });
    return run.stderr;
  }

  expect(await refusal(install, "backup", file)).toContain("exists already");
  expect(await refusal(install, "backup", "missing/backup.zip")).toContain("Cannot write");
  expect(await refusal(install, "restore", file)).toContain("not empty");
  writeFileSync(join(install.folder, "cut.zip"), readFileSync(file).subarray(0, -100));
  expect(await refusal(install, "restore", "cut.zip")).toContain("cut.zip is damaged");

  const wrongFolder = await createInstall({ DATABASE_URL: database.url });
  expect(await refusal(wrongFolder, "backup", "backup.zip")).toContain("There is no secret");
  expect(readdirSync(wrongFolder.folder)).toEqual([]);

  const elsewhere = await createInstall({ DRIPLINE_SECRET: "another installation's" });
  expect(await refusal(elsewhere, "backup", "backup.zip")).toContain("There is no database");
  expect(await refusal(elsewhere, "restore", file)).toContain("not the secret of this backup");

  mkdirSync(wrongFolder.dataDir);
  writeFileSync(join(wrongFolder.dataDir, "secret"), "another installation's");
  expect(await refusal(wrongFolder, "restore", file)).toContain("move the data folder aside");
});
