import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { apiFolder, bundleOptions } from "./bundle-options.js";
import { commandBundle } from "./command-bundle.js";

/** Rebuilds the command, and runs a tool that is written against the API's source. */
export async function runBundled(main, ...otherEntries) {
  // One folder below dist, like the command, so that it finds the migrations.
  const outdir = join(apiFolder, "dist", `tool-${process.pid}`);
  process.once("exit", () => rmSync(outdir, { recursive: true, force: true }));
  const entryPoints = [main, ...otherEntries];

  // esbuild has printed the errors already.
  await Promise.all([
    build(commandBundle),
    build({ ...bundleOptions, entryPoints, outdir, entryNames: "[name]" }),
  ]).catch(() => process.exit(1));

  process.setSourceMapsEnabled(true);
  const tool = await import(pathToFileURL(join(outdir, "main.js")).href);
  // Exiting runs the handlers that end the tool's processes and remove its database.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(130));
  await tool.main(join(apiFolder, "../../bin/dripline.js"));
}
