import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { startDripline } from "../../../testing/start-dripline.ts";
import { PUBLIC_TOPICS } from "./describe-event.ts";
import { topicMatches, topicPatterns } from "./topic-patterns.ts";

function fits([first, ...rest], words) {
  if (first === undefined) return words.length === 0;
  if (first === "#")
    return fits(rest, words) || (words.length > 0 && fits([first, ...rest], words.slice(1)));
  return words.length > 0 && (first === "*" || first === words[0]) && fits(rest, words.slice(1));
}

test("* stands for exactly one word, and # for any number", async () => {
  const { db } = await startDripline();
  const dotted = (...words) => fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 5 });
  const words = ["a", "b", "ab", "a-b"];
  const patterns = fc.array(dotted(...words, "*", "*", "#", "#"), { minLength: 1, maxLength: 2 });

  await fc.assert(
    fc.asyncProperty(
      patterns,
      fc.array(dotted(...words), { minLength: 20 }),
      async (wanted, topics) => {
        const checked = topicPatterns.parse(wanted.map((pattern) => pattern.join(".")));
        const rows = await db.$queryRaw`
        SELECT ${topicMatches(checked)} AS "matches" FROM unnest(${topics.map((topic) => topic.join("."))}::text[]) "topic"`;
        expect(rows.map(({ matches }) => matches)).toEqual(
          topics.map((topic) => wanted.some((pattern) => fits(pattern, topic))),
        );
      },
    ),
    { seed: 7, numRuns: 300 },
  );
});

test.each(["", "a..b", ".a", "a.", "a*", "##", "a b", "a|b", "(a", "é"])(
  "the pattern %j is refused",
  (pattern) => {
    expect(topicPatterns.safeParse([pattern]).success).toBe(false);
  },
);

test("every topic is in docs/reference/events.md, and no internal one is offered", () => {
  const page = readFileSync(
    new URL("../../../../../../docs/reference/events.md", import.meta.url),
    "utf8",
  );
  expect(PUBLIC_TOPICS.filter((topic) => !page.includes(`\`${topic}\``))).toEqual([]);
  expect(PUBLIC_TOPICS).not.toContain("subscriber.erasing");
});
