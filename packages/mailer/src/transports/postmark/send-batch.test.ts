import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { createPostmarkTransport, type PostmarkOptions, type SendResult } from "../../index.ts";
import { startPostmarkStandIn, type Fault, type StandInOptions } from "../../testing/index.ts";
import { sampleBatch, UNSUBSCRIBE_URL } from "../../testing/sample-data.ts";

async function start(standIn: StandInOptions = {}, options: Partial<PostmarkOptions> = {}) {
  const postmark = await startPostmarkStandIn(standIn);
  onTestFinished(() => postmark.close());
  const transport = createPostmarkTransport({
    serverToken: postmark.token,
    apiUrl: postmark.url,
    ...options,
  });
  const sizes = () =>
    postmark.calls.filter(({ kind }) => kind === "send").map((call) => call.messageCount);
  return { postmark, transport, sizes };
}

const outcomes = (results: SendResult[]) => results.map((result) => result.outcome);
const held = (scope: string) => ({ outcome: "held", scope, advice: expect.stringMatching(/\.$/) });
const refused = { outcome: "refused", suppressed: false };
const retry = { outcome: "retry", throttled: false };
const unknown = { outcome: "unknown" };

afterEach(() => void vi.useRealTimers());

test("mail goes on its stream with our ids, and each email gets its own result", async () => {
  const { postmark, transport } = await start();
  postmark.suppress("broadcast", "reader1@example.com", "HARD_BOUNCE");
  const batch = sampleBatch([
    { to: { address: "jo@example.com", name: 'Doe, "Jo"' } },
    {},
    { to: { address: "x" } },
  ]);
  expect(await transport.send(batch)).toMatchObject([
    { outcome: "accepted", providerId: postmark.accepted[0]?.MessageID },
    { outcome: "refused", suppressed: true },
    refused,
  ]);
  expect(outcomes(await transport.send(sampleBatch(2, "TRANSACTIONAL")))).toEqual([
    "accepted",
    "accepted",
  ]);
  expect(postmark.accepted.slice(0, 2)).toMatchObject([
    { MessageStream: "broadcast", Metadata: { message_id: "message-0", batch_id: "batch-1" } },
    { MessageStream: "outbound", Headers: [] },
  ]);
});

test.each([
  ...[10, 11, 14, 402, 403, 405, 409, 412, 413, 422, 1480, 9999].map((code) => [
    code,
    "",
    held("ACCOUNT"),
  ]),
  ...[400, 401].map((code) => [code, "", held("SENDER")]),
  ...[1235, 1236].map((code) => [code, "", held("STREAM")]),
  [100, "", retry],
  [101, "", unknown],
  [300, "Invalid 'To' address: 'x'.", refused],
  [300, "Error parsing 'To': Illegal email domain.", refused],
  [300, "Invalid 'From' address: 'x'.", held("SENDER")],
  [300, "Invalid metadata content.", held("SENDER")],
  [406, "", { outcome: "refused", suppressed: true }],
  [411, "", refused],
  [429, "", { outcome: "retry", throttled: true }],
] as [number, string, object][])(
  "error %i %j means the same for an item and a request",
  async (errorCode, message, result) => {
    const { postmark, transport } = await start();
    postmark.failNext({ items: () => ({ errorCode, message }) });
    expect(await transport.send(sampleBatch(1))).toMatchObject([result]);
    postmark.failNext({ status: 422, errorCode, message });
    expect(await transport.send(sampleBatch(1))).toMatchObject([result]);
  },
);

test.each<[Fault, object]>([
  [{ withoutErrorCode: true }, { outcome: "accepted" }],
  [{ status: 401, rawBody: "" }, held("ACCOUNT")],
  ...[302, 404, 415].map((status): [Fault, object] => [{ status }, held("ACCOUNT")]),
  [{ status: 429 }, { outcome: "retry", throttled: true }],
  [{ status: 503, rawBody: "<html>" }, retry],
  ...[500, 502, 504].map((status): [Fault, object] => [{ status, accept: true }, unknown]),
  [{ connection: "reset" }, unknown],
  [{ connection: "cut" }, unknown],
  ...["", "<html>", "null", '[{"ErrorCode":0,"MessageID":"a"}]', '[{"ErrorCode":0},null]'].map(
    (rawBody): [Fault, object] => [{ rawBody }, unknown],
  ),
])("the answer %j gives %j, with no second try", async (fault, result) => {
  const { postmark, transport, sizes } = await start();
  postmark.failNext(fault);
  expect(await transport.send(sampleBatch(2))).toMatchObject([result, result]);
  expect(sizes()).toEqual([2]);
});

test("an unknown code fails a message only when later ones got through", async () => {
  const { postmark, transport } = await start();
  postmark.failNext({ items: (_, index) => (index === 1 ? null : { errorCode: 9999 }) });
  expect(outcomes(await transport.send(sampleBatch(3)))).toEqual(["refused", "accepted", "held"]);
});

test("an unconfirmed sender holds only its own mail", async () => {
  const { transport } = await start({ senders: ["example.com"] });
  const batch = sampleBatch([{ from: { address: "a@other.example" } }, {}]);
  expect(await transport.send(batch)).toMatchObject([held("SENDER"), { outcome: "accepted" }]);
});

test("a message that Postmark could never take fails alone", async () => {
  const { transport } = await start();
  const batch = sampleBatch([
    {},
    { html: null, text: "" },
    { subject: "s".repeat(2001) },
    { html: "é".repeat(3e6) },
  ]);
  expect(outcomes(await transport.send(batch))).toEqual([
    "accepted",
    "refused",
    "refused",
    "refused",
  ]);
});

test("half an emoji never reaches Postmark", async () => {
  const { postmark, transport } = await start();
  await transport.send(sampleBatch([{ subject: "A\ud83d", text: "B\ud83d" }], "TRANSACTIONAL"));
  expect(postmark.accepted).toMatchObject([{ Subject: "A", TextBody: "B\ufffd" }]);
});

test("a refused connection is safe to retry", async () => {
  const { postmark, transport } = await start();
  await postmark.close();
  expect(await transport.send(sampleBatch(1, "TRANSACTIONAL"))).toMatchObject([retry]);
});

test("a reply that never comes leaves that request unknown, and the rest unsent", async () => {
  const { postmark, transport } = await start({}, { timeoutSeconds: 0.5 });
  postmark.failNext({ connection: "hang" });
  const results = await transport.send(sampleBatch(501, "TRANSACTIONAL"));
  expect(outcomes(results)).toEqual([...Array(500).fill("unknown"), "retry"]);
});

test("a send that has used its time starts no further request", async () => {
  vi.useFakeTimers({ toFake: ["performance"] });
  const { postmark, transport, sizes } = await start();
  const reply = postmark.holdNext();
  const sending = transport.send(sampleBatch(501));
  await reply.arrived;
  vi.advanceTimersByTime(31_000);
  reply.release();
  expect(outcomes(await sending).slice(499)).toEqual(["accepted", "retry"]);
  expect(sizes()).toEqual([500]);
});

describe("large batches", () => {
  test("are split by count and by bytes", async () => {
    const { transport, sizes } = await start({ keepBodies: false });
    await transport.send(sampleBatch(1001));
    await transport.send(sampleBatch(Array(13).fill({ html: "é".repeat(2e6) })));
    expect(sizes()).toEqual([500, 500, 1, 7, 6]);
  });

  test("are halved on a 413 or a 410, and every email still goes once", async () => {
    const { postmark, transport } = await start({ maxRequestBytes: 3000 });
    postmark.failNext({ status: 422, errorCode: 410 });
    const batch = sampleBatch([...Array(20).fill({}), { text: "x".repeat(4000) }]);
    expect(outcomes(await transport.send(batch))).toEqual([
      ...Array(20).fill("accepted"),
      "refused",
    ]);
    expect(postmark.accepted.map((message) => message.Metadata.message_id)).toEqual(
      batch.emails.slice(0, 20).map((email) => email.messageId),
    );
  });

  test("stop when Postmark asks to slow down", async () => {
    const { postmark, transport, sizes } = await start();
    postmark.failNext({});
    postmark.failNext({ status: 429 });
    const results = await transport.send(sampleBatch(1001));
    expect([results[499], results[1000]]).toMatchObject([
      { outcome: "accepted" },
      { throttled: true },
    ]);
    expect(sizes()).toEqual([500, 500]);
  });
});

describe("the reader's way out", () => {
  test.each(["Custom", "Postmark"] as const)(
    "is offered once on a %s stream",
    async (unsubscribeMode) => {
      const { postmark, transport } = await start({ unsubscribeMode });
      const others = `{{{ pm:unsubscribe }}} ${UNSUBSCRIBE_URL}/preferences`;
      await transport.send(
        sampleBatch([
          {
            html: `${others} <a href="${UNSUBSCRIBE_URL}">Leave</a>`,
            text: `${others} (${UNSUBSCRIBE_URL})`,
          },
        ]),
      );
      const [message] = postmark.accepted;
      const url =
        unsubscribeMode === "Custom"
          ? UNSUBSCRIBE_URL
          : `https://unsubscribe.postmark.test/${message?.MessageID}`;
      const untouched = others.replace("pm", "pm\u2060");
      expect(message).toMatchObject({
        HtmlBody: `${untouched} <a href="${url}">Leave</a>`,
        TextBody: `${untouched} (${url})`,
        Headers: [
          { Name: "List-Id", Value: '"Pottery" <pottery.mail.example>' },
          { Name: "List-Unsubscribe", Value: `<${url}>` },
          { Name: "List-Unsubscribe-Post", Value: "List-Unsubscribe=One-Click" },
        ],
      });
    },
  );

  test("follows a changed setting within minutes, and the last known one through an outage", async () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    const { postmark, transport } = await start();
    await transport.send(sampleBatch(1));
    postmark.setUnsubscribeMode("Custom");
    await transport.send(sampleBatch(1));
    expect(postmark.calls.filter(({ kind }) => kind === "stream")).toHaveLength(1);

    vi.advanceTimersByTime(6 * 60_000);
    postmark.failNext({ status: 500 }, "stream");
    expect(outcomes(await transport.send(sampleBatch(1)))).toEqual(["accepted"]);
    await transport.send(sampleBatch(1));
    expect(postmark.accepted.at(-1)?.TextBody).toBe(`Hello\nLeave: ${UNSUBSCRIBE_URL}`);
  });

  test.each<[Partial<PostmarkOptions>, Fault, object]>([
    [{}, { status: 500 }, retry],
    [{}, { connection: "reset" }, retry],
    [{}, { rawBody: "{}" }, retry],
    [{ serverToken: "wrong" }, {}, held("ACCOUNT")],
    [{ streams: { BROADCAST: "missing", TRANSACTIONAL: "outbound" } }, {}, held("STREAM")],
  ])("is never guessed: nothing is sent with %j %j", async (options, fault, result) => {
    const { postmark, transport, sizes } = await start({}, options);
    postmark.failNext(fault, "stream");
    expect(await transport.send(sampleBatch(1))).toMatchObject([result]);
    expect(sizes()).toEqual([]);
  });
});
