import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { readAttributes } from "../areas/transfer/imports/meaning/cell-values.ts";
import { startDripline } from "../testing/start-dripline.ts";

const nested = (levels) => `{"a":${"[".repeat(levels - 1)}${"]".repeat(levels - 1)}}`;

test("JSON may be 50 levels deep, and anything deeper is refused by name", async () => {
  const { url, key, createList } = await startDripline();
  const { publicKey } = await createList();
  // As text, since `JSON.stringify` could not write the deepest.
  async function errorsOf(call, levels) {
    const query = `mutation ($json: JSONObject) { result: ${call} { userErrors { field message } } }`;
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers: { "Content-Type": "application/json", Authorization: `Bearer ${key}` },
      body: `{"query":${JSON.stringify(query)},"variables":{"json":${nested(levels)}}}`,
    });
    return (await response.json()).data.result.userErrors;
  }

  const calls = {
    properties: `eventPublish(input: { name: "deep", properties: $json })`,
    variables: `emailSend(input: { from: "a@example.com", to: ["b@example.org"], subject: "Hi", body: "Hi", variables: $json })`,
    fields: `subscribe(input: { listKey: "${publicKey}", email: "c@example.org", fields: $json })`,
  };
  for (const [field, call] of Object.entries(calls)) {
    expect(await errorsOf(call, 50)).toEqual([]);
    for (const levels of [51, 100_000]) {
      expect(await errorsOf(call, levels)).toEqual([
        { field, message: "Nest this at most 50 levels deep." },
      ]);
    }
  }
});

test("an imported cell of JSON is held to the same depth", () => {
  expect(readAttributes(nested(50))).toHaveLength(1);
  expect(readAttributes(nested(16_000))).toBeNull();
});

test("one call names at most 1,000 messages or deliveries", async () => {
  const { attempt, mutate } = await startDripline();
  const ids = Array.from({ length: 1001 }, () => randomUUID());
  const { id } = await mutate("consumerGroupCreate", { input: { name: "Billing" } });
  const message = "There can be at most 1,000.";

  expect((await attempt("messageRetry", { ids })).userErrors).toMatchObject([
    { field: "ids", message },
  ]);
  expect((await attempt("consumerGroupReplay", { id, deliveryIds: ids })).userErrors).toMatchObject(
    [{ field: "deliveryIds", message }],
  );
});
