import { existsSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { join } from "node:path";

export const apiFolder = join(import.meta.dirname, "..");

/**
 * Inlines the workspace packages, which are TypeScript, and any package that is installed for one
 * of them alone. The rest is left to node_modules.
 */
const externalPackages = {
  name: "external-packages",
  setup(build) {
    build.onResolve({ filter: /^[^./#]/ }, ({ path, resolveDir }) => {
      if (path.startsWith("@dripline/")) return undefined;
      const name = /^(@[^/]+\/)?[^/]+/.exec(path)[0];
      // Where workspaces need different versions, the bundle would find the wrong one at run time.
      const sameCopy = installedAt(name, resolveDir) === installedAt(name, apiFolder);
      return isBuiltin(path) || sameCopy ? { external: true } : undefined;
    });
  },
};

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
  plugins: [externalPackages],
};
