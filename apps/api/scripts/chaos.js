import { rm } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { apiFolder, bundleOptions } from "./bundle-options.js";
import { commandBundle } from "./command-bundle.js";

// One folder below dist, like the command, so that it finds the migrations.
const outfile = join(apiFolder, "dist/chaos", `${process.pid}.js`);
const entryPoints = ["src/cli/testing/chaos/main.ts"];

// esbuild has printed the errors already.
await Promise.all([
  build(commandBundle),
  build({ ...bundleOptions, entryPoints, outfile, sourcemap: "inline" }),
]).catch(() => process.exit(1));

process.setSourceMapsEnabled(true);
const { main } = await import(pathToFileURL(outfile).href).finally(() => rm(outfile));
await main(join(apiFolder, "../../bin/dripline.js"));
