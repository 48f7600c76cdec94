import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compactTotals } from "../../platform/database/totals.ts";
import { startDripline } from "../start-dripline.ts";
import { DUMPS, mailSent } from "./dump-files.ts";
import { populate } from "./populate.ts";

const SETTINGS = {
  DRIPLINE_SECRET: "the secret of the committed dumps",
  PUBLIC_URL: "http://mail.example.com",
};

test("a dump is made, and named for the latest migration", async () => {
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

  const [{ name }] = await db.$queryRaw`SELECT max(migration_name) AS name FROM _prisma_migrations`;
  const known = { settings: SETTINGS, takenAt: clock.now(), ...story, sent: mailSent(postmark) };
  mkdirSync(DUMPS, { recursive: true });
  // A dump stands for databases that exist, so it is never made again.
  writeFileSync(join(DUMPS, `${name}.sql`), `${sql}\n`, { flag: "wx" });
  writeFileSync(join(DUMPS, `${name}.json`), `${JSON.stringify(known, null, 2)}\n`);
});
