import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createTestDatabase, queryOnce, type TestDatabase } from "./testing/index.ts";

// Migrations are written by hand, so nothing else keeps them in step with schema.prisma.
// `prisma migrate diff` would, but it needs an engine that is downloaded separately.

const schema = readFileSync(new URL("../prisma/schema.prisma", import.meta.url), "utf8");

const COLUMN_TYPES: Record<string, string> = {
  BigInt: "int8",
  Boolean: "bool",
  Bytes: "bytea",
  DateTime: "timestamp(3)",
  Decimal: "numeric",
  Float: "float8",
  Int: "int4",
  Integer: "int4",
  Json: "jsonb",
  SmallInt: "int2",
  String: "text",
};

function blocks(kind: "model" | "enum"): { name: string; lines: string[] }[] {
  const found = schema.matchAll(new RegExp(`^${kind} (\\w+) \\{(.*?)^\\}`, "gms"));
  return [...found].map(([, name, body]) => ({
    name: /@@map\("(\w+)"\)/.exec(body)?.[1] ?? name,
    lines: body
      .split("\n")
      .map((line) => line.trim())
      .filter((line) => /^\w/.test(line)),
  }));
}

function declaredColumn(table: string, line: string): string[] {
  const [, field, type, modifier] = /^(\w+)\s+(\w+)(\[\]|\?)?/.exec(line) ?? [];
  if (schema.includes(`\nmodel ${type} {`)) return [];
  const name = /@map\("(\w+)"\)/.exec(line)?.[1] ?? field;
  const native = /@db\.(\w+(?:\(\d+\))?)/.exec(line)?.[1];
  const columnType = COLUMN_TYPES[native ?? type] ?? native?.toLowerCase() ?? type;
  if (modifier === "[]") return [`${table}.${name} ${columnType}[]`];
  return [`${table}.${name} ${columnType}${modifier ?? ""}`];
}

let database: TestDatabase;
beforeAll(async () => {
  database = await createTestDatabase();
});
afterAll(() => database.drop());

test("the migrations make the tables, columns, types and nullability of the schema", async () => {
  const declared = blocks("model").flatMap(({ name, lines }) =>
    lines.flatMap((line) => declaredColumn(name, line)),
  );
  const actual = await queryOnce<{ column: string }>(
    database.url,
    `SELECT table_name || '.' || column_name || ' ' || ltrim(udt_name, '_')
       || CASE WHEN udt_name LIKE 'time%' THEN '(' || datetime_precision || ')'
               ELSE coalesce('(' || character_maximum_length || ')', '') END
       || CASE WHEN data_type = 'ARRAY' THEN '[]' WHEN is_nullable = 'YES' THEN '?' ELSE '' END
       AS column
     FROM information_schema.columns
     WHERE table_schema = 'public' AND table_name <> '_prisma_migrations'`,
  );
  expect(declared).toContain("Workspace.id uuid");
  expect(actual.map((row) => row.column).sort()).toEqual(declared.sort());
});

test("the migrations make the enums of the schema", async () => {
  const declared = blocks("enum").flatMap(({ name, lines }) =>
    lines.map((line) => `${name}.${line.split(/\s/)[0]}`),
  );
  const actual = await queryOnce<{ value: string }>(
    database.url,
    `SELECT typname || '.' || enumlabel AS value
     FROM pg_enum JOIN pg_type ON pg_type.oid = enumtypid
     WHERE typnamespace = 'public'::regnamespace`,
  );
  expect(declared).not.toEqual([]);
  expect(actual.map((row) => row.value).sort()).toEqual(declared.sort());
});
