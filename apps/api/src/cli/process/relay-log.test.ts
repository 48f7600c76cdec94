import { expect, test } from "vitest";
import { readableLine } from "./relay-log.ts";

const time = new Date(2030, 0, 2, 9, 30, 5).toISOString();
const show = (entry: object) => readableLine("worker", JSON.stringify({ time, pid: 1, ...entry }));

test("a log entry reads as a sentence with its details", () => {
  expect(show({ level: "info", msg: "Sent a batch.", sent: 3 })).toBe(
    "09:30:05 worker: Sent a batch. sent=3",
  );
});

test("an error shows its cause and where it happened", () => {
  const err = { message: "boom", stack: "Error: boom\n    at send (send.ts:1:1)" };
  expect(show({ level: "error", msg: "A job failed.", err })).toBe(
    "09:30:05 worker error: A job failed. (boom)\n    at send (send.ts:1:1)",
  );
});

test("logged text cannot start a line of its own or drive the terminal", () => {
  expect(show({ level: "warn", msg: "one\ntwo\u001b[2J" })).toBe(
    "09:30:05 worker warn: one two [2J",
  );
});

test("output that is no log entry is kept as it is", () => {
  for (const line of ["Segmentation fault", "null", '{"a":1}']) {
    expect(readableLine("admin", line)).toBe(line);
  }
});
