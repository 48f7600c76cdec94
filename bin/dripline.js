#!/usr/bin/env node
import { existsSync } from "node:fs";

const main = new URL("../apps/api/dist/js/main.js", import.meta.url);

if (existsSync(main)) {
  // graphql and React run their slow development checks otherwise.
  process.env.NODE_ENV ??= "production";
  process.setSourceMapsEnabled(true);
  await import(main.href);
} else {
  process.stderr.write('Dripline is not built yet, so run "npm ci" first.\n');
  process.exitCode = 1;
}
