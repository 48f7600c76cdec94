import { cp, readdir, rm } from "node:fs/promises";
import { basename, join } from "node:path";
import { apiFolder, bundleOptions } from "./bundle-options.js";

const dist = join(apiFolder, "dist");
const migrations = join(apiFolder, "../../packages/db/prisma/migrations");

const finishDist = {
  name: "finish-dist",
  setup(build) {
    build.onEnd(async ({ errors, metafile }) => {
      if (errors.length > 0) return;
      await keepOnly(join(dist, "js"), Object.keys(metafile.outputs));
      // The database package looks for them at ../prisma/migrations, from wherever its code is.
      await cp(migrations, join(dist, "prisma/migrations"), { recursive: true });
      await keepOnly(join(dist, "prisma/migrations"), await readdir(migrations));
    });
  },
};

/** Tidying up afterwards, not before, keeps the command usable throughout a rebuild. */
async function keepOnly(folder, paths) {
  const kept = new Set(paths.map((path) => basename(path)));
  for (const name of await readdir(folder)) {
    if (!kept.has(name)) await rm(join(folder, name), { recursive: true, force: true });
  }
}

/** @type {import("esbuild").BuildOptions} */
export const commandBundle = {
  ...bundleOptions,
  entryPoints: ["src/cli/main.ts", "src/areas/content/composing/threads/render-thread.ts"],
  entryNames: "[name]",
  outdir: join(dist, "js"),
  // Each command then loads only its own code.
  splitting: true,
  metafile: true,
  plugins: [...bundleOptions.plugins, finishDist],
};
