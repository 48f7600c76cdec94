import { describeFailure } from "./failure.ts";
import { spareMemory } from "./process/memory.ts";
import { tellSupervisor } from "./process/supervisor-channel.ts";
import { createProgram } from "./program.ts";

// A closed terminal or pipe must not cut short the shutdown that follows it.
process.stdout.on("error", () => undefined);
process.stderr.on("error", () => undefined);

spareMemory();

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode ||= 1;
  const sentence = describeFailure(error);
  if (process.env.LOG_LEVEL === "debug") console.error(error);
  if (!(await tellSupervisor({ kind: "failed", sentence }))) process.stderr.write(`${sentence}\n`);
}

// Next, for one, leaves timers behind that would keep the process alive.
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))),
);
process.exit();
