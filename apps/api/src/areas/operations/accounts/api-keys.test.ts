import { freePort } from "@dripline/db/testing";
import { expect, onTestFinished, test } from "vitest";
import { startApi } from "../../../app/api-server.ts";
import { addKey } from "../../../testing/people.ts";
import { startDripline } from "../../../testing/start-dripline.ts";
import { graphqlClient } from "../../../testing/workspace-client.ts";

test("an API key is shown once, stored hashed, and dead once revoked", async () => {
  const { db, url, mutate, query } = await startDripline();
  const { apiKey, secret } = await mutate("apiKeyCreate", { input: { name: "Shop" } });
  const shop = graphqlClient(url, { Authorization: `Bearer ${secret}` });

  expect(await shop.query("{ workspace { name } }")).toEqual({ workspace: { name: "First" } });
  expect(JSON.stringify(await db.apiKey.findMany())).not.toContain(secret.slice(9));
  const { apiKeys } = await query("{ apiKeys { nodes { name prefix scopes lastUsedAt } } }");
  expect(apiKeys.nodes[0]).toEqual({
    name: "Shop",
    prefix: secret.slice(0, 9),
    scopes: ["READ", "WRITE", "SEND", "MANAGE"],
    lastUsedAt: "2027-01-04T15:20:00.000Z",
  });

  await mutate("apiKeyRevoke", { id: apiKey.id });
  await expect(shop.query("{ workspace { name } }")).rejects.toThrow("UNAUTHENTICATED");
});

test("a key's rate limit holds across servers, says when to retry, and slows no other key", async () => {
  const dripline = await startDripline();
  const second = await startApi({
    ...dripline.app,
    config: { ...dripline.app.config, port: await freePort() },
  });
  onTestFinished(second.stop);
  const { headers } = await addKey(dripline, dripline, { requestsPerMinute: 5 });

  const answers = await Promise.all(
    Array.from({ length: 12 }, (_, n) =>
      fetch(`${n % 2 ? second.url : dripline.url}/graphql?query={workspace{id}}`, { headers }),
    ),
  );
  expect(answers.filter((answer) => answer.ok)).toHaveLength(5);
  const refused = answers.find((answer) => answer.status === 429);
  const retryAfterSeconds = Number(refused.headers.get("retry-after"));
  expect(retryAfterSeconds).toBeGreaterThan(0);
  expect((await refused.json()).errors).toEqual([
    {
      message: expect.stringContaining("5 a minute"),
      extensions: { code: "RATE_LIMITED", retryAfterSeconds },
    },
  ]);
  expect((await fetch(`${dripline.url}/files/export`, { headers })).status).toBe(429);
  expect(await dripline.query("{ workspace { name } }")).toEqual({ workspace: { name: "First" } });
});

test("a key cannot make a stronger one", async () => {
  const dripline = await startDripline({ env: { DRIPLINE_KEY_REQUESTS_PER_MINUTE: "500" } });
  const make = (maker, input) =>
    maker.attempt("apiKeyCreate", { input: { name: "New", ...input } }, "requestsPerMinute");

  const editor = await addKey(dripline, dripline, { scopes: ["READ", "WRITE", "SEND"] });
  await expect(make(editor, { scopes: ["READ"] })).rejects.toThrow("FORBIDDEN");
  const slow = await addKey(dripline, dripline, { requestsPerMinute: 50 });
  expect((await make(slow, {})).apiKey).toEqual({ requestsPerMinute: 50 });
  expect((await make(slow, { requestsPerMinute: 51 })).userErrors).toMatchObject([
    { field: "requestsPerMinute" },
  ]);
  expect((await make(dripline, { requestsPerMinute: 501 })).userErrors).toMatchObject([
    { field: "requestsPerMinute" },
  ]);
  expect((await make(dripline, { scopes: [] })).userErrors).toMatchObject([{ field: "scopes" }]);
});
