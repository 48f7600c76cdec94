import { buildIfNeeded, installIfNeeded } from "./bootstrap.js";

await installIfNeeded();
await buildIfNeeded("generate");
const { runBundled } = await import("../apps/api/scripts/run-bundled.js");
await runBundled("src/cli/testing/chaos/main.ts");
