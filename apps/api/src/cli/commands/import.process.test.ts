import { readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startDripline } from "../../testing/start-dripline.ts";
import { createInstall } from "../testing/install.ts";

const FILE = "Email;Name;Status;Joined\nAna@Example.com;Ana;cold;03/04/2025\nnobody;;;\n";
const ANSWERS = ["--status", "cold=active", "--date-order", "day-first"];

test("a dry run needs no database, and names the option that answers each question", async () => {
  const { folder, run } = await createInstall();
  await writeFile(join(folder, "people.csv"), FILE);

  const asking = await run("import", "people.csv", "--dry-run", "--json");
  expect(asking).toMatchObject({ code: 1, stdout: "" });
  expect(asking.stderr).toMatch(/--status 'cold=unsubscribed'.*\n.*--date-order day-first/);
  expect((await run("import", "people.csv", "--dry-run", "--date-order", "x")).stderr).toContain(
    "--date-order: Use one of",
  );

  const { stdout } = await run("import", "people.csv", "--dry-run", "--json", ...ANSWERS);
  expect(JSON.parse(stdout)).toEqual({
    rows: [
      {
        email: "ana@example.com",
        name: "Ana",
        status: "ACTIVE",
        tags: [],
        fields: {},
        timeZone: null,
        subscribedAt: "2025-04-03T00:00:00Z",
      },
    ],
    rejected: [{ line: 3, reason: expect.any(String) }],
  });
  expect(await readdir(folder)).toEqual(["people.csv"]);
});

test("the commands import and export with no worker running", async () => {
  const dripline = await startDripline();
  const list = await dripline.createList();
  const { folder, run } = await createInstall({ DATABASE_URL: dripline.databaseUrl });
  await writeFile(join(folder, "people.csv"), FILE);

  expect(await run("import", "people.csv", "--list", list.id)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('"cold"'),
  });
  expect(await run("import", "people.csv", "--list", list.id, ...ANSWERS)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Imported 1 new .*\nRejected line 3: /),
  });
  expect((await run("export", "--list", list.id)).stdout).toMatch(
    /^email,name,status,.*\nana@example.com,Ana,ACTIVE,.*\n$/,
  );
  expect(await run("export", "--list", "none")).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining("does not exist"),
  });
});
