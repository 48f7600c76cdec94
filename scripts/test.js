import { buildIfNeeded, installIfNeeded } from "./bootstrap.js";
import { runProgram, runTool } from "./run-program.js";

await installIfNeeded();
await buildIfNeeded();

// Arguments go to Vitest, and pick out some of its tests; the browser journeys are then left out.
const selection = process.argv.slice(2);
await runTool("vitest", ["run", ...selection]);
if (selection.length === 0) await runProgram("npm", ["test", "--workspace=e2e"]);
