import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { threadQueue } from "./thread-queue.ts";

const TASKS = `import { threadId } from "node:worker_threads";
export default (task) => {
  if (task === "throw") throw new Error("Thrown");
  if (task === "crash") return new Promise(() => setImmediate(() => { throw new Error("Crashed"); }));
  return threadId;
};`;

const BUSY = { userErrors: [{ code: "RATE_LIMITED" }] };

function start(limits = {}) {
  const folder = mkdtempSync(join(tmpdir(), "dripline thread "));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "tasks.mjs");
  writeFileSync(file, TASKS);
  const usual = { maxWaiting: 2, maxWaitSeconds: 600, idleSeconds: 5 };
  return threadQueue<string, number>(pathToFileURL(file), { ...usual, ...limits });
}

test("a full queue refuses, finishes what it took, and then takes more", async () => {
  const run = start();
  const taken = Promise.all([run("first"), run("second"), run("third")]);
  await expect(run("fourth")).rejects.toMatchObject(BUSY);
  expect(await taken).not.toContain(0);
  expect(await run("fifth")).toBeGreaterThan(0);
});

test("a task that has waited too long is refused", async () => {
  const run = start();
  const late = run("late");
  vi.spyOn(performance, "now").mockReturnValue(performance.now() + 601_000);
  await expect(late).rejects.toMatchObject(BUSY);
});

test("a thread is kept while there is work, and ends when idle", async () => {
  const run = start({ idleSeconds: 60 });
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const thread = await run("first");
  vi.advanceTimersByTime(59_000);
  expect(await run("second")).toBe(thread);
  vi.advanceTimersByTime(61_000);
  expect(await run("third")).not.toBe(thread);
});

test.each([
  ["throw", "Thrown"],
  ["crash", "Crashed"],
])("a %s fails one task, and not the next", async (task, message) => {
  const run = start();
  const [failing, next] = [run(task), run("next")];
  await expect(failing).rejects.toThrow(message);
  expect(await next).toBeGreaterThan(0);
});
