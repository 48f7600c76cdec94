import { randomUUID } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { startDripline } from "../../../testing/start-dripline.ts";
import { readTimedTotals, rollUpTimedTotals } from "./timed-totals.ts";

const at = (quarter) => new Date(Date.UTC(2027, 0, 1) + quarter * 900_000);
const quarter = fc.oneof(fc.nat(400), fc.constantFrom(0, 95, 96, 97, 191, 192));

test("a span's total is the sum of its changes, wherever it starts and however often they were folded", async () => {
  const { db, workspaceId } = await startDripline();
  const change = fc.record({
    quarter,
    amount: fc.integer({ min: -5, max: 9 }),
    fold: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(change, { maxLength: 12 }),
      fc.uniqueArray(quarter, { minLength: 1, maxLength: 6 }),
      async (changes, starts) => {
        const subjectId = randomUUID();
        starts.sort((one, other) => one - other);
        const expected = starts.map(() => 0);
        for (const { quarter, amount, fold } of changes) {
          await db.timedTotal.create({
            data: { workspaceId, subjectId, name: "left", at: at(quarter), amount },
          });
          if (fold) await rollUpTimedTotals({ tx: db });
          const span = starts.findLastIndex((start) => start <= quarter);
          if (span >= 0) expected[span] += amount;
        }
        const [spans] = await readTimedTotals(db, [subjectId], starts.map(at));
        expect(spans.map((totals) => totals("left"))).toEqual(expected);
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});
