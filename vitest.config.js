import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// docs/maintainers/testing.md gives the reasons for how the tests are run.

/** Each worker gets a Postgres server of its own, so a borrowed server takes only one. */
const workers = process.env.DRIPLINE_TEST_POSTGRES ? 1 : Math.min(availableParallelism(), 8);

const onPostgres = { globalSetup: ["packages/db/src/testing/global-setup.ts"] };

function project(name, folder, options = {}) {
  return { extends: true, test: { name, include: [`${folder}/**/*.test.ts`], ...options } };
}

export default defineConfig({
  resolve: {
    // Vite would pick graphql's ES build while Node gives libraries the CommonJS one, and
    // graphql refuses a schema made by another copy of itself.
    alias: [{ find: /^graphql$/, replacement: createRequire(import.meta.url).resolve("graphql") }],
  },
  test: {
    maxWorkers: workers,
    // A worker loads the app once, for all its files.
    isolate: false,
    restoreMocks: true,
    // With every core busy, V8's background compiling and collecting only take time from the tests.
    execArgv: [
      "--liftoff-only",
      "--no-parallel-scavenge",
      "--min-semi-space-size=64",
      "--max-semi-space-size=64",
    ],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    teardownTimeout: 60_000,
    expect: { poll: { timeout: 60_000 } },
    projects: [
      project("db", "packages/db/src", onPostgres),
      project("mailer", "packages/mailer/src"),
      project("api", "apps/api/src", onPostgres),
      { ...project("admin", "apps/admin/src"), resolve: { tsconfigPaths: true } },
      project("tooling", "scripts"),
    ],
  },
});
