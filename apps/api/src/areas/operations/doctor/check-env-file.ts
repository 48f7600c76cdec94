import { readFile, stat } from "node:fs/promises";
import { parseEnvFile } from "../../../platform/config/env-file.ts";
import { findingsAbout, type Finding } from "./finding.ts";

const { ok, warning } = findingsAbout("Settings file");

const SECRET_NAME = /SECRET|TOKEN|PASSWORD/;
const PASSWORD_IN_URL = /:\/\/[^:/@]*:.+@|[?&]password=/;
const READ_BY_GROUP_OR_OTHERS = 0o044;

/** Says nothing of a file that is missing or holds no secret. */
export async function checkEnvFile(path: string): Promise<Finding[]> {
  const file = await stat(path).catch(() => null);
  // A pipe from a secrets manager gives its text only once.
  if (!file?.isFile()) return [];
  const names = Object.entries(parseEnvFile(await readFile(path)).values)
    .filter(([name, value]) => value && (SECRET_NAME.test(name) || PASSWORD_IN_URL.test(value)))
    .map(([name]) => name);
  if (names.length === 0) return [];

  return [
    file.mode & READ_BY_GROUP_OR_OTHERS
      ? warning(
          `The mode of ${path} lets other users read it, and it holds ${names.join(", ")}. Run "chmod 600 .env" in that folder.`,
        )
      : ok(`Only its owner can read ${path}.`),
  ];
}
