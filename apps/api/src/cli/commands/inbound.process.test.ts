import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createTestDatabase } from "@dripline/db/testing";
import { rawBounce, rawMail } from "@dripline/mailer/testing";
import { expect, test } from "vitest";
import { ADA, startInbound } from "../../testing/start-inbound.ts";
import { createInstall } from "../testing/install.ts";

test("a dry run gives a line for each file, with no database, and names a file that is missing", async () => {
  const { folder, dataDir, pipe } = await createInstall();
  await writeFile(join(folder, "a.eml"), rawBounce({ recipient: ADA }));
  expect(
    await pipe(rawMail({}), "inbound", "a.eml", "gone.eml", "-", "--dry-run", "--json"),
  ).toEqual({
    code: 1,
    stdout: `{"file":"a.eml","kind":"HARD_BOUNCE","recipients":["${ADA}"]}\n{"file":"-","kind":"MAIL","recipients":[]}\n`,
    stderr: "Could not read gone.eml (ENOENT).\n",
  });
  expect(existsSync(dataDir)).toBe(false);
});

test("a piped bounce is stored once, and matched by its envelope recipient", async () => {
  // The command keeps real time, which must not be ahead of the test's.
  const { databaseUrl, header, drain, suppressions } = await startInbound({
    startAt: "2099-01-05T09:00:00Z",
  });
  const { pipe } = await createInstall({ DATABASE_URL: databaseUrl });
  const address = `in+${header("X-Dripline-Token")}@example.com`;
  const deliver = () => pipe(rawBounce({ recipient: ADA }), "inbound", "-", "--recipient", address);

  expect(await deliver()).toEqual({ code: 0, stdout: "-\tstored\n", stderr: "" });
  expect(await deliver()).toMatchObject({ code: 0, stdout: "-\talready stored\n" });
  await drain();
  expect(await suppressions()).toMatchObject([{ email: ADA }]);
});

test("when the database is away, the exit code makes a mail server try again", async () => {
  const database = await createTestDatabase();
  await database.drop();
  const { pipe } = await createInstall({ DATABASE_URL: database.url });
  expect(await pipe(rawMail({}), "inbound", "-")).toMatchObject({ code: 75, stdout: "" });
});
