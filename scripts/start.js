import { buildIfNeeded, installIfNeeded } from "./bootstrap.js";

await installIfNeeded();
await buildIfNeeded();

// In this very process, so that signals and the exit code need no go-between.
process.argv.splice(1, 1, `${import.meta.dirname}/../bin/dripline.js`, "start");
await import("../bin/dripline.js");
