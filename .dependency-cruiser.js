// scripts/lint/check-imports.js applies these rules, and looks for cycles between features as well.
import { ROWS } from "./scripts/lint/areas.js";

const api = "^apps/api/src";
const areas = (names) => `${api}/areas/(${names.join("|")})/`;
const entryFile = `${api}/areas/[^/]+/index\\.ts$`;
const testSupport = "^(apps|packages)/[^/]+/(src/(|.+/)testing|bench)/";

function rule(name, comment, from, to) {
  return { name, comment, severity: "error", from, to };
}

const layerRules = ROWS.flatMap((row, depth) =>
  row.map((area) =>
    rule(
      "areas-import-downwards",
      "An area imports only from the rows below its own. To reach up, record an event.",
      { path: areas([area]), pathNot: testSupport },
      { path: `${api}/areas/`, pathNot: areas([area, ...ROWS.slice(depth + 1).flat()]) },
    ),
  ),
);

/** @type {import("dependency-cruiser").IConfiguration} */
export default {
  forbidden: [
    rule("no-cycles", "Imports run one way.", { pathNot: testSupport }, { circular: true }),
    ...layerRules,
    rule(
      "areas-have-a-row",
      "Give a new area its row in scripts/lint/areas.js.",
      { path: `${api}/areas/`, pathNot: areas(ROWS.flat()) },
      {},
    ),
    rule(
      "areas-are-private",
      "From outside an area, import what its index.ts lists.",
      { path: `${api}/(areas/[^/]+|app|cli)/`, pathNot: testSupport },
      { path: `${api}/areas/`, pathNot: [`${api}/$1/`, entryFile] },
    ),
    rule(
      "platform-stands-alone",
      "The platform serves every area, so it knows none of them, nor their wiring.",
      { path: `${api}/platform/` },
      { path: `${api}/(areas|app|cli)/` },
    ),
    rule(
      "areas-know-no-wiring",
      "app/ and cli/ call the areas, never the other way round.",
      { path: `${api}/areas/` },
      { path: `${api}/(app|cli)/` },
    ),
    rule(
      "graphql-has-its-folder",
      "A feature's types and fields go in its graphql/ folder.",
      { path: `${api}/areas/`, pathNot: `${api}/areas/[^/]+/[^/]+/graphql/` },
      { path: `${api}/platform/graphql/builder\\.ts$` },
    ),
    rule(
      "admin-basics-know-no-feature",
      "The admin's ui/ and graphql/ serve every feature, so they know none.",
      { path: "^apps/admin/src/(ui|graphql)/" },
      { path: "^apps/admin/src/(features|app)/" },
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
