import { resolve } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { describeFigures } from "./report.ts";
import { PARTS, runBench, type Figures, type Plan } from "./run-bench.ts";

interface Flags {
  recipients: number;
  million?: boolean;
  only?: Plan["parts"];
  profile?: string;
}

export async function main(command: string): Promise<void> {
  const program = new Command("npm run bench --")
    .description("Measure the real worker and API, on real Postgres, against a Postmark stand-in.")
    .option("--recipients <number>", "the size of the audience", audienceSize, 100_000)
    .option("--million", "then run again at a million, and compare")
    .addOption(new Option("--only <parts...>", "leave the other parts out").choices(PARTS))
    .option("--profile <folder>", "write a CPU profile of each process there");
  const { recipients, million, only, profile } = program.parse().opts<Flags>();
  if (process.platform !== "linux") program.error("The benchmark reads /proc, so it needs Linux.");

  const plan = {
    command,
    profileFolder: profile && resolve(profile),
    sizes: million ? [recipients, 1_000_000] : [recipients],
    parts: only ?? PARTS,
  };
  const figures: Figures = { sizes: [] };
  try {
    await runBench(plan, figures, (line) => process.stderr.write(`${line}\n`));
  } finally {
    process.stdout.write(`\n${describeFigures(figures)}`);
  }
}

function audienceSize(text: string): number {
  if (/^\d{4,7}$/.test(text) && Number(text) >= 1000) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 1000 to 9999999.");
}
