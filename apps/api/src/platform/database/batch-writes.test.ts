import { expect, test } from "vitest";
import { batchWrites } from "./batch-writes.ts";

function gatedWriter() {
  const writes = [];
  const write = batchWrites(
    (items) => new Promise((resolve, reject) => writes.push({ items, resolve, reject })),
  );
  return { write, writes };
}

test("items that come during a write share the next, and none is answered before it is written", async () => {
  const { write, writes } = gatedWriter();
  const answered = [];
  const add = (item) => write(item).then(() => answered.push(item));

  const first = add("a");
  await expect.poll(() => writes.length).toBe(1);
  const later = [add("b"), add("c")];
  writes[0].resolve();
  await first;
  await expect.poll(() => writes.length).toBe(2);
  expect(answered).toEqual(["a"]);

  writes[1].resolve();
  await Promise.all(later);
  expect(writes.map(({ items }) => items)).toEqual([["a"], ["b", "c"]]);
});

test("a failed write fails its own items and no later ones", async () => {
  const { write, writes } = gatedWriter();
  const failing = Promise.allSettled([write("a"), write("b")]);
  await expect.poll(() => writes.length).toBe(1);
  const later = write("c");
  writes[0].reject(new Error("The database is away."));
  expect((await failing).map(({ status }) => status)).toEqual(["rejected", "rejected"]);

  await expect.poll(() => writes.length).toBe(2);
  writes[1].resolve();
  await expect(later).resolves.toBeUndefined();
});
