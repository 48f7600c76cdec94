import { expect, test } from "vitest";
import { startBroadcasting } from "../testing/start-broadcasting.ts";

test("retrying or dismissing everything does nothing when there is not the number expected", async () => {
  const { schedule, drain, postmark, attempt, mutate } = await startBroadcasting(2);
  postmark.failNext({ items: () => ({ errorCode: 300, message: "Invalid 'To' address." }) });
  await schedule();
  await drain();

  for (const name of ["messageRetryAll", "messageDismissAll", "incomingEmailDismissAll"]) {
    const { userErrors } = await attempt(name, { status: "FAILED", expectedCount: 1 });
    expect(userErrors).toMatchObject([{ field: "expectedCount" }]);
  }
  expect(await mutate("messageRetryAll", { status: "FAILED", expectedCount: 2 })).toBe(2);
});
