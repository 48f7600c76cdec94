import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { ROWS, TABLES } from "./areas.js";
import { MODELS } from "./prisma-models.js";

const root = join(import.meta.dirname, "../..");

const WRITES = {
  "await tx.message.deleteMany({});": "Message",
  "const rows = tx.message; await rows.updateMany({ data: {} });": "Message",
  'await tx["event"]["deleteMany"]({});': "Event",
  "await tx.tag.update({ where: { id }, data: { workspace: { update: { name: id } } } });":
    "Workspace",
  "await tx.subscriber.update({ where: { id }, data: { enrollments: { deleteMany: {} } } });":
    "Enrollment",
  'await tx.$executeRaw`UPDATE "List" SET "name" = ${id}`;': "List",
  'await tx.$executeRaw`WITH gone AS (delete from "Message" RETURNING *) SELECT FROM gone`;':
    "Message",
  'Prisma.sql`INSERT\n INTO public."Hold" DEFAULT VALUES`;': "Hold",
  "await tx.$executeRawUnsafe('TRUNCATE \"Batch\"');": "Batch",
  "await tx.$executeRaw`DELETE FROM ${Prisma.raw(id)}`;": "Name the table",
};

const ALLOWED = [
  "await tx.tag.deleteMany({ where: { workspace: { lists: { some: {} } } } });",
  "await tx.subscriber.update({ where: { id }, data: { tags: { deleteMany: {} } } });",
  "await tx.message.findMany();",
  'await tx.$executeRaw`SELECT FROM "Message" FOR UPDATE ${Prisma.empty}`;',
  'await tx.$executeRaw`UPDATE "Tag" SET "name" = m."subject" FROM "Message" m`;',
  "new Map().delete(`Could not update ${id}`);",
];

test("the lint step refuses every way of writing another area's table, and no read", async () => {
  const statements = [...Object.keys(WRITES), ...ALLOWED];
  const text = `import { Prisma, type Transaction } from "@dripline/db";
    export async function run(tx: Transaction, id: string): Promise<void> {
    ${statements.join("\n")} }`;
  // In place of a file that exists, since the rule needs the types of its project.
  const filePath = join(root, "apps/api/src/areas/audience/tags/operations.ts");
  const eslint = new ESLint({
    cwd: root,
    ruleFilter: ({ ruleId }) => ruleId.startsWith("dripline/"),
  });
  const [{ messages }] = await eslint.lintText(text, { filePath });

  expect(messages.map(({ message, severity }) => ({ message, severity }))).toEqual(
    Object.values(WRITES).map((words) => ({
      message: expect.stringContaining(words),
      severity: 2,
    })),
  );
});

test("every table has one owner", () => {
  expect(Object.values(TABLES).flat().sort()).toEqual([...MODELS.keys()].sort());
  expect([...ROWS.flat(), "platform"]).toEqual(expect.arrayContaining(Object.keys(TABLES)));
});

test("the architecture page names the same owners", () => {
  const page = readFileSync(join(root, "docs/maintainers/architecture.md"), "utf8");
  const section = page.split("## Who owns which table")[1].split("\n## ")[0];
  const rows = [...section.matchAll(/^\| `(\w+)` +\|(.*`.*)\|$/gm)];
  expect(Object.fromEntries(rows.map(([, area, tables]) => [area, tables.match(/\w+/g)]))).toEqual(
    TABLES,
  );
});
