import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const root = join(import.meta.dirname, "../..");
const api = "apps/api/src";

/** Lays out files, each with the one import given, and returns the rules that they break. */
function brokenRules(imports: Record<string, string>): string[] {
  const folder = mkdtempSync(join(tmpdir(), "dripline-rules-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [file, imported] of Object.entries(imports)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), imported ? `import type { A } from "${imported}";` : "");
  }
  cpSync(join(root, "packages/db/package.json"), join(folder, "packages/db/package.json"));
  mkdirSync(join(folder, "apps"), { recursive: true });
  mkdirSync(join(folder, "node_modules/@dripline"), { recursive: true });
  symlinkSync("../../packages/db", join(folder, "node_modules/@dripline/db"));

  const { status, stdout } = spawnSync(
    process.execPath,
    [join(root, "scripts/lint/check-imports.js")],
    {
      cwd: folder,
      encoding: "utf8",
    },
  );
  const rules = [...new Set(stdout.match(/^[a-z-]+(?=: )/gm))];
  expect(status).toBe(rules.length > 0 ? 1 : 0);
  return rules;
}

test.each<[string, Record<string, string>]>([
  ["no-cycles", { [`${api}/app/a.ts`]: "./b.ts", [`${api}/app/b.ts`]: "./a.ts" }],
  ["no-cycles", { "apps/admin/src/a.ts": "@/b", "apps/admin/src/b.tsx": "@/a" }],
  [
    "no-cycles-between-features",
    {
      [`${api}/areas/mailings/lists/a.ts`]: "../sequences/a.ts",
      [`${api}/areas/mailings/lists/b.ts`]: "",
      [`${api}/areas/mailings/sequences/a.ts`]: "",
      [`${api}/areas/mailings/sequences/b.ts`]: "../lists/b.ts",
    },
  ],
  [
    "no-cycles-between-features",
    {
      [`${api}/areas/mailings/lists/a.ts`]: "../sequences/pages/a.ts",
      [`${api}/areas/mailings/lists/b.ts`]: "",
      [`${api}/areas/mailings/sequences/pages/a.ts`]: "",
      [`${api}/areas/mailings/sequences/b.ts`]: "../lists/b.ts",
    },
  ],
  [
    "no-cycles-between-features",
    {
      "apps/admin/src/features/lists/a.ts": "@/features/tags/a",
      "apps/admin/src/features/lists/b.ts": "",
      "apps/admin/src/features/tags/a.ts": "",
      "apps/admin/src/features/tags/b.ts": "../lists/b",
    },
  ],
  ...[
    ["audience", "delivery"],
    ["readers", "transfer"],
  ].map(([from, to]) => [
    "areas-import-downwards",
    {
      [`${api}/areas/${from}/x/a.ts`]: `../../${to}/index.ts`,
      [`${api}/areas/${to}/index.ts`]: "",
    },
  ]),
  ...["areas/mailings/lists", "cli/commands/user"].map((folder) => [
    "areas-are-private",
    {
      [`${api}/${folder}/a.ts`]: "../../../areas/audience/tags/a.ts",
      [`${api}/areas/audience/tags/a.ts`]: "",
    },
  ]),
  [
    "areas-have-a-row",
    { [`${api}/areas/extras/x/a.ts`]: "./b.ts", [`${api}/areas/extras/x/b.ts`]: "" },
  ],
  [
    "graphql-has-its-folder",
    {
      [`${api}/areas/audience/tags/graphql.ts`]: "../../../platform/graphql/builder.ts",
      [`${api}/platform/graphql/builder.ts`]: "",
    },
  ],
  [
    "admin-basics-know-no-feature",
    { "apps/admin/src/ui/a.ts": "@/features/tags/a", "apps/admin/src/features/tags/a.ts": "" },
  ],
  [
    "platform-stands-alone",
    {
      [`${api}/platform/a.ts`]: "../areas/mailings/lists/a.ts",
      [`${api}/areas/mailings/lists/a.ts`]: "",
    },
  ],
  [
    "areas-know-no-wiring",
    { [`${api}/areas/mailings/lists/a.ts`]: "../../../app/a.ts", [`${api}/app/a.ts`]: "" },
  ],
  [
    "areas-know-no-wiring",
    { [`${api}/areas/mailings/lists/a.ts`]: "../../../cli/a.ts", [`${api}/cli/a.ts`]: "" },
  ],
  [
    "packages-import-no-app",
    { "packages/db/src/a.ts": `../../../${api}/a.ts`, [`${api}/a.ts`]: "" },
  ],
  [
    "mailer-has-no-database",
    { "packages/mailer/src/a.ts": "@dripline/db", "packages/db/src/index.ts": "" },
  ],
  [
    "admin-knows-only-the-schema",
    { "apps/admin/src/a.ts": "@dripline/db", "packages/db/src/index.ts": "" },
  ],
  [
    "admin-knows-only-the-schema",
    { "apps/admin/src/a.ts": "../../api/src/a.ts", [`${api}/a.ts`]: "" },
  ],
  [
    "product-imports-no-test-support",
    { [`${api}/app/a.ts`]: "../testing/a.ts", [`${api}/testing/a.ts`]: "" },
  ],
])("the lint step enforces %s (case %#)", (rule, imports) => {
  expect(brokenRules(imports)).toEqual([rule]);
});

test("tests may import anything, and a feature may use its own subfolders freely", () => {
  const imports = {
    [`${api}/areas/mailings/lists/a.test.ts`]: "../../../testing/a.ts",
    [`${api}/testing/a.ts`]: "../app/a.ts",
    [`${api}/app/a.ts`]: "../areas/mailings/index.ts",
    [`${api}/areas/mailings/index.ts`]: "./lists/a.ts",
    [`${api}/areas/mailings/lists/c.ts`]: "../../audience/index.ts",
    [`${api}/areas/audience/index.ts`]: "",
    [`${api}/areas/mailings/lists/a.ts`]: "./pages/a.ts",
    [`${api}/areas/mailings/lists/pages/a.ts`]: "../b.ts",
    [`${api}/areas/mailings/lists/b.ts`]: "../../../platform/a.ts",
    [`${api}/platform/a.ts`]: "",
  };
  expect(brokenRules(imports)).toEqual([]);
});
