import { expect, onTestFinished, test } from "vitest";
import { startPostmarkStandIn, type StandInOptions } from "./index.ts";

const message = { From: "a@example.com", To: "b@example.com", TextBody: "Hello" };

async function start(options: StandInOptions = {}) {
  const postmark = await startPostmarkStandIn(options);
  onTestFinished(() => postmark.close());
  async function call(path: string, body?: unknown) {
    const response = await fetch(postmark.url + path, {
      method: body ? "POST" : "GET",
      headers: { "X-Postmark-Server-Token": postmark.token, "Content-Type": "application/json" },
      body: JSON.stringify(body),
    });
    return { status: response.status, body: await response.json() };
  }
  return { postmark, call };
}

test.each([
  [{ To: "Doe, Jo <b@example.com>" }, 300],
  [{ To: "jö@example.com" }, 300],
  [{ TextBody: "" }, 300],
  [{ Metadata: { ["k".repeat(21)]: "v" } }, 300],
  [{ Metadata: { k: "v".repeat(81) } }, 300],
  [{ Metadata: { k: "v", K: "v" } }, 300],
  [{ Body: "Hello" }, 403],
  [{ MessageStream: "missing" }, 1235],
  [{ MessageStream: "inbound" }, 1236],
])("%j is a 422 alone, and a bare item inside a batch's 200", async (change, ErrorCode) => {
  const { postmark, call } = await start();
  const error = { ErrorCode, Message: expect.any(String) };
  expect(await call("/email", { ...message, ...change })).toEqual({ status: 422, body: error });
  expect(await call("/email/batch", [{ ...message, ...change }])).toEqual({
    status: 200,
    body: [error],
  });
  expect(postmark.accepted).toEqual([]);
});

test("a batch of more than 500 is refused whole", async () => {
  const { call } = await start();
  expect(await call("/email/batch", Array(501).fill(message))).toMatchObject({
    body: { ErrorCode: 410 },
  });
});

test("broadcast mail gains Postmark's link, and is found only on its stream", async () => {
  const { postmark, call } = await start();
  await call("/email", { ...message, MessageStream: "broadcast" });
  expect(postmark.accepted[0]?.TextBody).toMatch(/^Hello\nhttps:/);
  const search = "/messages/outbound?count=1&offset=0";
  expect((await call(search)).body).toMatchObject({ TotalCount: 0 });
  expect((await call(`${search}&messagestream=broadcast`)).body).toMatchObject({ TotalCount: 1 });
  expect((await call("/messages/outbound")).body).toMatchObject({ ErrorCode: 700 });
});

test("queued faults come before the deciding function, and only some accept first", async () => {
  const { postmark, call } = await start({ keepBodies: false });
  postmark.decideFaults(() => ({ status: 429, latencyMs: 1 }));
  postmark.failNext({ status: 500, accept: true });
  await call("/email", message);
  await call("/email", message);
  expect(postmark.calls.map(({ status }) => status)).toEqual([500, 429]);
  expect(postmark.accepted).toMatchObject([{ recipient: "b@example.com", TextBody: undefined }]);
});
