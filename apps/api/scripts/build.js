import { build } from "esbuild";
import { commandBundle } from "./command-bundle.js";

// esbuild has printed the errors already.
await build(commandBundle).catch(() => process.exit(1));
