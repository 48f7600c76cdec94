import {
  dryRun,
  planImport,
  quoted,
  type DryRun,
  type FileSource,
  type ImportOptions,
  type ImportPlan,
} from "../../areas/transfer/index.ts";
import { writeOutput } from "../write-output.ts";
import { unanswered } from "./import-flags.ts";

export async function printDryRun(
  file: FileSource,
  options: ImportOptions,
  asJson: boolean,
): Promise<void> {
  const plan = await planImport(file, options);
  if (plan.questions.length > 0) throw unanswered(plan.questions);
  const result = await dryRun(plan);
  for (const warning of result.warnings) process.stderr.write(`${warning}\n`);
  await writeOutput(asJson ? json(result) : summary(plan, result));
}

async function* json(result: DryRun): AsyncGenerator<string> {
  async function* items(all: AsyncIterable<object>): AsyncGenerator<string> {
    let comma = "";
    for await (const item of all) {
      yield `${comma}${JSON.stringify(item)}`;
      comma = ",";
    }
  }
  yield '{"rows":[';
  yield* items(result.rows());
  yield '],"rejected":[';
  yield* items(result.rejected());
  yield "]}\n";
}

async function* summary({ tables }: ImportPlan, result: DryRun): AsyncGenerator<string> {
  for (const { table, layout, columns } of tables) {
    yield `${quoted(table.name)}${layout ? `, from ${layout.source}` : ""}\n`;
    for (const { name, target, field } of columns) {
      const use = field ? `field:${field.key}:${field.type}` : target.replaceAll("_", "-");
      yield `  ${quoted(name)}: ${use.toLowerCase()}\n`;
    }
  }
  const counts = new Map<string, number>();
  for await (const { status } of result.rows()) counts.set(status, (counts.get(status) ?? 0) + 1);
  for (const [status, count] of counts) yield `${count} ${status.toLowerCase()}\n`;
  for await (const { file, line, reason } of result.rejected()) {
    yield `Rejected line ${line}${file ? ` of ${quoted(file)}` : ""}: ${reason}\n`;
  }
}
