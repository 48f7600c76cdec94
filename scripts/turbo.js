import { runTool } from "./run-program.js";

// turbo's telemetry can be turned off for one project only through the environment.
await runTool("turbo", ["run", ...process.argv.slice(2)]);
