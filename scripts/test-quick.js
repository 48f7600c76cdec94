import { buildIfNeeded, installIfNeeded } from "./bootstrap.js";
import { runTool } from "./run-program.js";

await installIfNeeded();
await buildIfNeeded("generate");

const selection = process.argv.slice(2);
const mode = selection.includes("--watch") ? "watch" : "run";
await runTool("vitest", [mode, "--exclude=**/*.process.test.ts", ...selection]);
