// Vitest does not reach into a thread, and Node 20 cannot load TypeScript by itself.
import { register } from "node:module";

register("./load-typescript.js", import.meta.url);

export default (await import("../areas/content/composing/threads/render-thread.ts")).default;
