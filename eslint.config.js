import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { ownTables } from "./scripts/lint/own-tables.js";

export default defineConfig(
  globalIgnores([
    "**/dist/",
    "**/.next/",
    "**/.turbo/",
    "**/.dripline/",
    "**/next-env.d.ts",
    "apps/admin/src/graphql/schema-types.d.ts",
    "packages/db/src/generated/",
    "e2e/test-results/",
  ]),
  {
    extends: [js.configs.recommended],
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "max-lines": ["error", 300],
      "no-warning-comments": "error",
    },
  },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [typescript.configs.recommended],
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-explicit-any": "error",
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", ignoreRestSiblings: true },
      ],
    },
  },
  {
    // Like the tests that it serves, the harness needs no annotations.
    files: ["apps/api/src/testing/**"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "off" },
  },
  {
    // These rules need the type checker, and tests are outside its projects.
    files: ["{apps,packages}/*/{src,bench}/**/*.{ts,tsx}"],
    ignores: ["**/*.test.{ts,tsx}", "apps/api/src/testing/**"],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      "@typescript-eslint/no-floating-promises": "error",
      // React ignores what an event handler returns, and form libraries hand out async ones.
      "@typescript-eslint/no-misused-promises": [
        "error",
        { checksVoidReturn: { attributes: false } },
      ],
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ["apps/api/src/**/*.ts"],
    ignores: ["**/*.test.ts", "**/testing/**"],
    plugins: { dripline: { rules: { "own-tables": ownTables } } },
    rules: { "dripline/own-tables": "error" },
  },
  {
    files: ["apps/api/src/areas/**/*.ts"],
    ignores: ["apps/api/src/areas/*/*/reactions.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              group: ["**/platform/services.ts"],
              importNames: ["Reaction", "Reactions"],
              message: "A feature's reactions go in its reactions.ts.",
            },
          ],
        },
      ],
    },
  },
  {
    files: ["apps/admin/src/**/*.{ts,tsx}"],
    extends: [reactHooks.configs.flat.recommended],
    languageOptions: { globals: globals.browser },
  },
);
