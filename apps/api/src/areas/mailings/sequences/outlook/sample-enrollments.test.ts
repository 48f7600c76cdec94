import { expect, test } from "vitest";
import { addCrowd } from "../../../../testing/add-crowd.ts";
import { startDripline } from "../../../../testing/start-dripline.ts";
import { sampleByStatus } from "./sample-enrollments.ts";

test("the few who are under way all count, beside a sample of the many who have finished", async () => {
  const { app, db, createList } = await startDripline();
  const list = await createList({}, [{ subject: "Later", delay: 2 }]);
  await addCrowd(app, list, 600, "finished");
  await db.enrollment.updateMany({ data: { status: "COMPLETED" } });
  await addCrowd(app, list, 3);

  const { enrollments, weightOf, isEstimate } = await sampleByStatus(
    db,
    list.sequenceId,
    ["ACTIVE", "PAUSED", "COMPLETED"],
    500,
  );
  const weights = (wanted) => enrollments.filter(({ status }) => status === wanted).map(weightOf);
  expect([isEstimate, weights("ACTIVE")]).toEqual([true, [1, 1, 1]]);
  expect(weights("COMPLETED").length).toBeLessThan(300);
  expect(weights("COMPLETED").reduce((sum, weight) => sum + weight)).toBeCloseTo(600);
});
