import { localFile } from "../../areas/transfer/index.ts";
import { CommandError } from "../failure.ts";
import { optionsFrom, type ImportFlags } from "../import/import-flags.ts";

export async function run(path: string, flags: ImportFlags): Promise<void> {
  const options = optionsFrom(flags);
  const file = await localFile(path);
  // Loaded apart, so that a dry run pays nothing for the database.
  if (flags.dryRun) {
    const { printDryRun } = await import("../import/print-dry-run.ts");
    return printDryRun(file, options, Boolean(flags.json));
  }
  if (!flags.list)
    throw new CommandError("Name the list with --list, or check the file with --dry-run.");
  const { runImport } = await import("../import/run-import.ts");
  return runImport(file, flags.list, options, Boolean(flags.json));
}
