import type { Finding } from "../areas/operations/index.ts";

export function printFinding({ verdict, subject, text }: Finding): void {
  process.stdout.write(`${verdict.padEnd(9)}${subject}: ${text}\n`);
}
