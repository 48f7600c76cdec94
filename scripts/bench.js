import { buildIfNeeded, installIfNeeded } from "./bootstrap.js";

await installIfNeeded();
await buildIfNeeded("generate");
const { runBundled } = await import("../apps/api/scripts/run-bundled.js");
await runBundled("bench/main.ts", "bench/stage/provider-process.ts");
