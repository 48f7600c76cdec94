import { existsSync, readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { join, relative } from "node:path";
import { skipEntryFiles } from "./skip-entry-files.js";

export const apiFolder = join(import.meta.dirname, "..");

const root = join(apiFolder, "../..");
const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/**
 * These depend on packages that ask for Node 22. The root's `overrides` hold those back in a clone,
 * but count for nothing where Dripline is installed as a package.
 */
const NEED_OVERRIDES = ["@graphql-yoga/render-graphiql", "graphql-yoga", "mjml"];

/**
 * Inlines the workspace packages, which are TypeScript, any package that is installed for one of
 * them alone, and those that need overrides. The rest is left to node_modules, so the root
 * package.json must list it.
 */
const externalPackages = {
  name: "external-packages",
  setup(build) {
    build.onResolve({ filter: /^[^./#]/ }, ({ path, resolveDir }) => {
      if (isBuiltin(path)) return { external: true };
      const name = /^(@[^/]+\/)?[^/]+/.exec(path)[0];
      return isInlined(name, resolveDir) ? undefined : { external: true };
    });
  },
};

function isInlined(name, importerFolder) {
  if (name.startsWith("@dripline/") || NEED_OVERRIDES.includes(name)) return true;
  // An inlined package brings its own dependencies along, except those that the root lists.
  const isIndirect = relative(root, importerFolder).includes("node_modules");
  if (isIndirect && !(name in dependencies)) return true;
  // Where workspaces need different versions, the bundle would find the wrong one at run time.
  return installedAt(name, importerFolder) !== installedAt(name, apiFolder);
}

function installedAt(name, folder) {
  const places = createRequire(join(folder, "index.js")).resolve.paths(name) ?? [];
  return places.find((place) => existsSync(join(place, name)));
}

/** @type {import("esbuild").BuildOptions} */
export const bundleOptions = {
  absWorkingDir: apiFolder,
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  // An inlined CommonJS package needs this to load the packages that stay outside.
  banner: {
    js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);',
  },
  sourcemap: true,
  sourcesContent: false,
  logLevel: "warning",
  plugins: [externalPackages, skipEntryFiles],
};
