import { expect, test } from "vitest";
import { recordStatements } from "../../testing/record-statements.ts";
import { startDripline } from "../../testing/start-dripline.ts";

test("however often health is asked, the database is written once in five seconds", async () => {
  const { url, moveClock } = await startDripline();
  const statements = await recordStatements(async () => {
    for (let second = 0; second < 10; second++) {
      const answers = await Promise.all([1, 2, 3].map(() => fetch(`${url}/healthz`)));
      expect(answers.map(({ status }) => status)).toEqual([200, 200, 200]);
      moveClock({ seconds: 1 });
    }
  });
  expect(statements.filter(({ text }) => text.includes("health_probe"))).toHaveLength(2);
});
