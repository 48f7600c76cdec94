import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { writeBackup } from "@dripline/db/backup";
import { expect, test } from "vitest";
import { printedSchema } from "../../app/schema.ts";
import { compactTotals } from "../../platform/database/totals.ts";
import { startDripline } from "../start-dripline.ts";
import { mailSent, RELEASES } from "./dump-files.ts";
import { populate } from "./populate.ts";

const SETTINGS = {
  DRIPLINE_SECRET: "the secret of the committed dumps",
  PUBLIC_URL: "http://mail.example.com",
};

test("what a release must go on opening is kept, under the name of its commit", async () => {
  const git = (...args) => execFileSync("git", args, { encoding: "utf8" }).trim();
  expect(git("status", "--porcelain"), "A release is a commit, so commit first.").toBe("");
  const dripline = await startDripline({ env: SETTINGS });
  const { db, postmark, clock, databaseUrl } = dripline;
  const story = await populate(dripline);
  await compactTotals(db);
  expect(await db.message.count({ where: { source: "BROADCAST", status: "SENT" } })).toBe(3);

  const options = ["--no-owner", "--no-privileges", "--no-comments", "--rows-per-insert=100"];
  const sql = execFileSync("pg_dump", [...options, databaseUrl], { encoding: "utf8" })
    // Comments, commands that only psql knows, and a setting that Postgres 15 lacks.
    .replace(/^(--( .*)?|\\(un)?restrict .*|SET transaction_timeout .*)\n/gm, "")
    .replace(/;\n{3,}/g, ";\n\n")
    .trim();
  for (const local of [process.cwd(), `'${hostname()}'`]) expect(sql).not.toContain(local);

  const known = { settings: SETTINGS, takenAt: clock.now(), ...story, sent: mailSent(postmark) };
  const { id } = await db.sequence.findFirstOrThrow();
  const { sequence } = await dripline.query(`{ sequence(id: "${id}") { exportFile } }`);

  const folder = join(RELEASES, git("rev-parse", "--short=7", "HEAD"));
  // This fails if the folder is there. A release stands for data that exists, so it is never made again.
  mkdirSync(folder);
  writeFileSync(join(folder, "schema.graphql"), printedSchema());
  writeFileSync(join(folder, "dump.sql"), `${sql}\n`);
  writeFileSync(join(folder, "dump.json"), `${JSON.stringify(known, null, 2)}\n`);
  writeFileSync(join(folder, "sequence.json"), sequence.exportFile);
  await writeBackup(databaseUrl, join(folder, "backup.zip"), SETTINGS.DRIPLINE_SECRET);
});
