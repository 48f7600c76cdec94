import { Command, InvalidArgumentError } from "commander";
import { ConfigError } from "../../../platform/config/config-error.ts";
import { FULL_PLAN, type ChaosPlan } from "./plan.ts";
import { describeRun, failuresOf } from "./report.ts";
import { runChaos } from "./run-chaos.ts";

const OPTIONS: [keyof ChaosPlan, least: number, meaning: string][] = [
  ["seed", 0, "decides the faults, and the moments and victims of the kills"],
  ["messages", 1, "how many follow-ups to send"],
  ["kills", 0, "how many times to SIGKILL a worker"],
  ["leaseSeconds", 3, "the workers' DRIPLINE_LEASE_SECONDS"],
  ["settleSeconds", 0, "the workers' DRIPLINE_SETTLE_SECONDS"],
  ["timeoutSeconds", 1, "the workers' POSTMARK_TIMEOUT_SECONDS"],
  ["searchLagSeconds", 0, "how long the search misses new mail; past the settle time, it fails"],
  ["limitSeconds", 1, "when to give up"],
];

export async function main(command: string): Promise<void> {
  const program = new Command("npm run chaos --").description(
    "Send through real workers to a Postmark stand-in while things break, and check its record.",
  );
  for (const [name, least, meaning] of OPTIONS) {
    const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    program.option(`--${flag} <number>`, meaning, wholeNumber(least), FULL_PLAN[name]);
  }
  const plan = program.parse().opts<ChaosPlan>();

  // The run watches its own limit between steps. This is for a step that hangs.
  setTimeout(() => program.error("The run is stuck."), (plan.limitSeconds + 120) * 1000).unref();

  const figures = await runChaos(plan, command, (line) => process.stderr.write(`${line}\n`)).catch(
    (error: unknown) => {
      if (error instanceof ConfigError) program.error(error.message);
      throw error;
    },
  );
  process.stdout.write(`\n${describeRun(figures)}`);
  process.exitCode = failuresOf(figures).length > 0 ? 1 : 0;
}

function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,6}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to 999999.`);
  };
}
