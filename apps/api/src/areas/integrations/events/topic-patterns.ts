import { Prisma } from "@dripline/db";
import { z } from "zod";

export const TOPICS_HELP =
  "Topic patterns, such as `message.*`: `*` stands for one word, and `#` for any number.";

export const topicPatterns: z.ZodType<string[]> = z
  .array(
    z
      .string()
      .trim()
      .toLowerCase()
      .max(120)
      .regex(
        /^(\*|#|[\w-]+)(\.(\*|#|[\w-]+)){0,15}$/,
        "Use words, * and # with dots between, such as subscriber.* or message.bounced.",
      ),
  )
  .min(1)
  .max(50);

/** Whether an event's topic fits any of these checked patterns, by the rules of AMQP's topic exchange. */
export function topicMatches(patterns: string[]): Prisma.Sql {
  // With a dot before every word, a `#` that stands for none takes no dot either.
  const expressions = patterns.map((pattern) => pattern.split(".").map(wordExpression).join(""));
  return Prisma.sql`('.' || "topic") ~ ${`^(?:${expressions.join("|")})$`}`;
}

function wordExpression(word: string): string {
  if (word === "#") return String.raw`(?:\.[^.]+)*`;
  return word === "*" ? String.raw`\.[^.]+` : String.raw`\.${word}`;
}
