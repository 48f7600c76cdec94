import { buildIfNeeded, installIfNeeded } from "./bootstrap.js";

await installIfNeeded();
await buildIfNeeded("generate");
await import("../apps/api/scripts/dev.js");
