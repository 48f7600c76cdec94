import { readFile } from "node:fs/promises";
import { transform } from "esbuild";

/** A module hook that strips types. @type {import("node:module").LoadHook} */
export async function load(url, context, nextLoad) {
  if (!url.endsWith(".ts")) return nextLoad(url, context);
  const source = await readFile(new URL(url), "utf8");
  const { code } = await transform(source, { loader: "ts", sourcefile: url, target: "node20.19" });
  return { format: "module", source: code, shortCircuit: true };
}
