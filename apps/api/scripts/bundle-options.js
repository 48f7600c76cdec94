import { existsSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { join } from "node:path";

export const apiFolder = join(import.meta.dirname, "..");

/** Inlines the workspace packages, which are TypeScript, and leaves the rest to node_modules. */
const externalPackages = {
  name: "external-packages",
  setup(build) {
    build.onResolve({ filter: /^[^./]/ }, ({ path, resolveDir }) => {
      if (path.startsWith("@dripline/")) return undefined;
      const name = /^(@[^/]+\/)?[^/]+/.exec(path)[0];
      if (isBuiltin(path) || installedAt(name, resolveDir) === installedAt(name, apiFolder)) {
        return { external: true };
      }
      const text = `The bundle would load another copy of ${name} than this file does. Ask for one version in every workspace.`;
      return { errors: [{ text }] };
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
  sourcemap: true,
  sourcesContent: false,
  logLevel: "warning",
  plugins: [externalPackages],
};
