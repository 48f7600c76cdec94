// scripts/check-imports.js applies these rules, and looks for cycles between features as well.
const api = "^apps/api/src";
const testSupport = "^(apps|packages)/[^/]+/(src/(|.+/)testing|bench)/";

function rule(name, comment, from, to) {
  return { name, comment, severity: "error", from, to };
}

/** @type {import("dependency-cruiser").IConfiguration} */
export default {
  forbidden: [
    rule("no-cycles", "Imports run one way.", { pathNot: testSupport }, { circular: true }),
    rule(
      "platform-stands-alone",
      "The platform serves every feature, so it knows none of them, nor their wiring.",
      { path: `${api}/platform/` },
      { path: `${api}/(features|app|cli)/` },
    ),
    rule(
      "features-know-no-wiring",
      "app/ and cli/ call features, never the other way round.",
      { path: `${api}/features/` },
      { path: `${api}/(app|cli)/` },
    ),
    rule(
      "packages-import-no-app",
      "A package is of use without the apps.",
      { path: "^packages/" },
      { path: "^apps/" },
    ),
    rule(
      "mailer-has-no-database",
      "The mailer renders and carries mail, with no database and no GraphQL.",
      { path: "^packages/mailer/" },
      { path: "^packages/db/|node_modules/(pg|@prisma|graphql)/" },
    ),
    rule(
      "admin-knows-only-the-schema",
      "The admin does everything through the API.",
      { path: "^apps/admin/" },
      { path: "^(apps/api|packages)/" },
    ),
    rule(
      "product-imports-no-test-support",
      "Test support stays out of the build.",
      { pathNot: testSupport },
      { path: testSupport },
    ),
  ],
  options: {
    exclude: { path: ["\\.test\\.tsx?$", "^(apps|packages)/[^/]+/(dist|\\.next|src/generated)/"] },
    doNotFollow: { path: "node_modules" },
    // Imports of types count too.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "require", "node", "default"],
    },
  },
};
