import { createRequire } from "node:module";
import { defineConfig } from "vitest/config";

const onPostgres = { globalSetup: ["packages/db/src/testing/global-setup.ts"] };

function project(name, folder, options = {}) {
  return { extends: true, test: { name, include: [`${folder}/src/**/*.test.ts`], ...options } };
}

export default defineConfig({
  resolve: {
    // Vite would pick graphql's ES build while Node gives libraries the CommonJS one, and
    // graphql refuses a schema made by another copy of itself.
    alias: [{ find: /^graphql$/, replacement: createRequire(import.meta.url).resolve("graphql") }],
  },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    teardownTimeout: 60_000,
    expect: { poll: { timeout: 60_000 } },
    projects: [
      project("db", "packages/db", onPostgres),
      project("mailer", "packages/mailer"),
      project("api", "apps/api", onPostgres),
      { ...project("admin", "apps/admin"), resolve: { tsconfigPaths: true } },
      { extends: true, test: { name: "tooling", include: ["scripts/**/*.test.ts"] } },
    ],
  },
});
