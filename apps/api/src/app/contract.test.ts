import { readFileSync } from "node:fs";
import { buildSchema, findBreakingChanges } from "graphql";
import { auditServer } from "graphql-http";
import { expect, test } from "vitest";
import { startDripline } from "../testing/start-dripline.ts";

const read = (name) => readFileSync(new URL(`../../${name}`, import.meta.url), "utf8");
const current = read("schema.graphql");

function breaksSinceRelease(text) {
  const released = buildSchema(read("released-schema.graphql"));
  return findBreakingChanges(released, buildSchema(text)).map((change) => change.description);
}

test("nothing in schema.graphql breaks a client of the last release", () => {
  expect(breaksSinceRelease(current)).toEqual([]);
});

test.each([
  ["  preferencesUrl: String!", "  renamedUrl: String!", "Subscriber.preferencesUrl was removed."],
  [
    "  preferencesUrl: String!",
    "  preferencesUrl: String",
    "Subscriber.preferencesUrl changed type from String! to String.",
  ],
  [
    "input ApiKeyInput {",
    "input ApiKeyInput { owner: ID!",
    "A required field owner on input type ApiKeyInput was added.",
  ],
])("that check fails when %j becomes %j", (before, after, description) => {
  expect(breaksSinceRelease(current.replace(before, after))).toEqual([description]);
});

test("the endpoint passes the required checks of the GraphQL over HTTP audit", async () => {
  const { url } = await startDripline();
  const required = (await auditServer({ url: `${url}/graphql` })).filter(({ name }) =>
    name.startsWith("MUST"),
  );
  expect(required.length).toBeGreaterThan(10);
  expect(
    required
      .filter(({ status }) => status !== "ok")
      .map(({ name, reason }) => `${name}: ${reason}`),
  ).toEqual([]);
});
