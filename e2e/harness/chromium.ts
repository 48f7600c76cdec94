import { existsSync } from "node:fs";
import path from "node:path";

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** A browser on the PATH, else the one that ships inside an npm package. Nothing is downloaded. */
export async function findChromium(): Promise<string> {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const installed = [
    ...names.flatMap((name) => folders.map((folder) => path.join(folder, name))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  ].find((file) => existsSync(file));
  if (installed) return installed;

  const { default: packaged } = await import("@sparticuz/chromium");
  return packaged.executablePath();
}
