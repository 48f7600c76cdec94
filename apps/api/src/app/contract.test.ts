import { readFileSync } from "node:fs";
import { buildSchema, findBreakingChanges } from "graphql";
import { auditServer } from "graphql-http";
import { expect, test } from "vitest";
import { startDripline } from "../testing/start-dripline.ts";
import { keptReleases } from "../testing/upgrades/dump-files.ts";

const current = readFileSync(new URL("../../schema.graphql", import.meta.url), "utf8");
const releases = keptReleases();

function breaksSince({ schema }, text) {
  return findBreakingChanges(buildSchema(schema), buildSchema(text)).map(
    (change) => change.description,
  );
}

test.each(releases)("nothing in schema.graphql breaks a client of release $name", (release) => {
  expect(breaksSince(release, current)).toEqual([]);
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
  expect(breaksSince(releases[0], current.replace(before, after))).toEqual([description]);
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
