import { rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { apiFolder, bundleOptions } from "./bundle-options.js";

const outfile = join(apiFolder, "dist", `schema-${process.pid}.js`);

await build({
  ...bundleOptions,
  entryPoints: ["src/app/schema.ts"],
  outfile,
  sourcemap: "inline",
}).catch(() => process.exit(1));

try {
  process.setSourceMapsEnabled(true);
  const { printedSchema } = await import(pathToFileURL(outfile).href);
  await writeFile(join(apiFolder, "schema.graphql"), printedSchema());
} finally {
  await rm(outfile);
}
