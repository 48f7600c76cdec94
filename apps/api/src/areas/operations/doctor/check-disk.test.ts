import { expect, test } from "vitest";
import { judgeDisk } from "./check-disk.ts";

test.each([
  [0.9, 0.1, "warning"],
  [1.1, 0.1, "ok"],
  [9, 50, "warning"],
  [11, 50, "ok"],
])("with %s GB free beside a database of %s GB, the disk gets %s", (free, size, verdict) => {
  expect(judgeDisk("/data", free * 1e9, size * 1e9)).toMatchObject({
    verdict,
    text: expect.stringContaining(`${free.toFixed(1)} GB is free for /data.`),
  });
});
