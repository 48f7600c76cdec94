import { existsSync, mkdirSync } from "node:fs";
import path from "node:path";

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** A browser on the PATH, else the one that ships inside an npm package. Nothing is downloaded. */
export async function findChromium(): Promise<string> {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const installed = [
    ...names.flatMap((name) => folders.map((folder) => path.join(folder, name))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  ].find((file) => existsSync(file));
  return installed ?? unpackChromium();
}

/** The package unpacks into the temporary folder, where it would find another account's copy. */
async function unpackChromium(): Promise<string> {
  const { default: packaged } = await import("@sparticuz/chromium");
  const folder = path.join(import.meta.dirname, "../../node_modules/.cache/chromium");
  mkdirSync(folder, { recursive: true });
  const { TMPDIR } = process.env;
  process.env.TMPDIR = folder;
  try {
    return await packaged.executablePath();
  } finally {
    if (TMPDIR === undefined) delete process.env.TMPDIR;
    else process.env.TMPDIR = TMPDIR;
  }
}
