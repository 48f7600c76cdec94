import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { concatAST, parse, print, separateOperations } from "graphql";

const DOCUMENT = /graphql\(\s*`([^`]+)`/g;

/** Every query in the admin's source by its name, with the fragments that it uses. */
export async function readAdminQueries(adminSource: string): Promise<Map<string, string>> {
  const files = (await readdir(adminSource, { recursive: true })).filter((file) =>
    /(?<!\.test)\.tsx?$/.test(file),
  );
  const sources = await Promise.all(files.map((file) => readFile(join(adminSource, file), "utf8")));
  const documents = sources.flatMap((source) =>
    [...source.matchAll(DOCUMENT)].map(([, text = ""]) => parse(text)),
  );
  return new Map(
    Object.entries(separateOperations(concatAST(documents)))
      .map(([name, document]) => [name, print(document)] as const)
      .filter(([name, text]) => new RegExp(`^query ${name}\\b`, "m").test(text)),
  );
}
