import { bouncePayload } from "@dripline/mailer/testing";
import { expect, test } from "vitest";
import { rowsOf } from "../../../testing/schema-walk.ts";
import { startSending } from "../../../testing/start-sending.ts";
import { sendNextBatch } from "../../delivery/sending/send-batch.ts";

const JO = "jo@example.com";
const BASE = { from: "shop@example.com", to: [JO], subject: "Receipt", body: "Thanks" };

async function start() {
  const dripline = await startSending(0, { followUps: [] });
  const attemptSend = (input) =>
    dripline.attempt("emailSend", { input: { ...BASE, ...input } }, "id status");
  return {
    ...dripline,
    attemptSend,
    send: (input) => dripline.mutate("emailSend", { input: { ...BASE, ...input } }, "id status"),
    addTemplate: (input) =>
      dripline.mutate("emailTemplateCreate", { input: { name: "A template", ...input } }),
  };
}

test("an email can be read back at once, and goes on the transactional stream with its copies and attachment", async () => {
  const { send, query, drain, postmark } = await start();
  const content = Buffer.alloc(3_000_000, "%PDF").toString("base64");
  const [message] = await send({
    to: [JO, "Al@Example.com", JO],
    cc: ["boss@example.com", JO],
    bcc: ["audit@example.com"],
    replyTo: "help@example.com",
    attachments: [{ name: "Bill.pdf", contentType: "application/pdf", content }],
  });
  const read = async () =>
    (await query("query ($id: ID!) { message(id: $id) { status to subject } }", message)).message;
  expect(await read()).toEqual({ status: "QUEUED", to: JO, subject: "Receipt" });

  await drain();
  expect((await read()).status).toBe("SENT");
  const sent = postmark.accepted.toSorted((a, b) => b.To.localeCompare(a.To));
  expect(
    sent.map(({ To, Cc, Bcc, ReplyTo, MessageStream }) => [To, Cc, Bcc, ReplyTo, MessageStream]),
  ).toEqual([
    [JO, "boss@example.com", "audit@example.com", "help@example.com", "outbound"],
    ["al@example.com", undefined, undefined, "help@example.com", "outbound"],
  ]);
  expect(sent.map((mail) => mail.Attachments[0].Content === content)).toEqual([true, true]);
  expect(sent[0].HtmlBody).not.toMatch(/unsubscribe/i);
});

test("a stored template is filled in when it is sent, with variables as text, and waits for its time", async () => {
  const { send, addTemplate, mutate, runFor, postmark } = await start();
  const { id } = await addTemplate({
    key: "receipt",
    subject: "Order {{ order.id }}",
    body: "Hi {{ name }}",
  });
  await send({
    subject: null,
    body: null,
    template: "receipt",
    variables: { order: { id: 7 }, name: "<b>{{ x }}" },
    sendAt: "2027-01-05T08:00:00Z",
  });
  await mutate("emailTemplateDelete", { id });
  await runFor({ days: 1 });
  expect(postmark.accepted).toMatchObject([
    {
      Subject: "Order 7",
      HtmlBody: expect.stringContaining("Hi &lt;b&gt;{{ x }}"),
      receivedAt: new Date("2027-01-05T08:00:00Z"),
    },
  ]);
});

test("bad input is refused at its field, and nothing is queued", async () => {
  const { attemptSend, counts } = await start();
  const file = { name: "a.bin", contentType: "application/octet-stream" };
  const refusals = [
    [{ to: [] }, "to"],
    [{ cc: [JO, "nope"] }, "cc.1"],
    [{ subject: "Hi\r\nBcc: x@example.com" }, "subject"],
    [{ body: "{% if %}" }, "body"],
    [{ template: "both" }, "template"],
    [{ body: null, template: "missing" }, "template"],
    [{ attachments: [{ ...file, content: "not base64!" }] }, "attachments.0.content"],
    [{ attachments: [{ ...file, content: "AAAA".repeat(2_400_000) }] }, "attachments"],
    [{ digest: { key: "k" }, cc: ["boss@example.com"] }, "digest"],
  ];
  for (const [input, field] of refusals)
    expect(await attemptSend(input), field).toMatchObject({
      messages: [],
      userErrors: [{ field }],
    });
  expect(await counts()).toEqual({});
});

test("an idempotency key sends once however many callers race, and refuses other content", async () => {
  const { send, attemptSend, addWorkspace, drain, postmark } = await start();
  const answers = await Promise.all(
    Array.from({ length: 20 }, (_, index) =>
      send({ idempotencyKey: "order-7", variables: index % 2 ? { a: 1, b: 2 } : { b: 2, a: 1 } }),
    ),
  );
  await drain();
  expect(new Set(answers.flat().map(({ id }) => id)).size).toBe(1);
  expect(await send({ idempotencyKey: "order-7", variables: { a: 1, b: 2 } })).toMatchObject([
    { status: "SENT" },
  ]);
  expect(
    (await attemptSend({ idempotencyKey: "order-7", body: "Other" })).userErrors,
  ).toMatchObject([{ code: "ALREADY_EXISTS", field: "idempotencyKey" }]);

  await (
    await addWorkspace("Other")
  ).mutate("emailSend", { input: { ...BASE, idempotencyKey: "order-7" } });
  await drain();
  expect(postmark.accepted).toHaveLength(2);
});

test("it ignores a list unsubscribe and respects a bounce, which for a copy counts against that address alone", async () => {
  const {
    send,
    list,
    addSubscriber,
    mutate,
    drain,
    postmark,
    postWebhook,
    suppressions,
    messageTo,
  } = await start();
  await mutate("subscriberUnsubscribe", { id: await addSubscriber(list, JO), listId: list.id });
  await send({ cc: ["dead@example.com"] });
  await drain();
  await postWebhook(bouncePayload({ ...postmark.accepted[0], recipient: "dead@example.com" }));
  await drain();
  expect([await suppressions(), (await messageTo(JO)).bounce]).toMatchObject([
    [{ email: "dead@example.com" }],
    null,
  ]);

  await send({ cc: ["dead@example.com"] });
  await drain();
  await send({ to: ["dead@example.com", JO], bcc: ["audit@example.com"] });
  await drain();
  expect(postmark.accepted.slice(1).map(({ To, Cc, Bcc }) => [To, Cc, Bcc])).toEqual([
    [JO, undefined, undefined],
    [JO, undefined, "audit@example.com"],
  ]);
});

test("erasure removes what was sent to someone, and their complaint still stops mail", async () => {
  const { send, list, addSubscriber, mutate, drain, db, workspaceId, postmark } = await start();
  const id = await addSubscriber(list, "zelda@example.com");
  await send({
    to: ["zelda@example.com"],
    body: "Dear Zelda",
    attachments: [{ name: "zelda.txt", contentType: "text/plain", content: "AAAA" }],
  });
  await send({ cc: ["zelda@example.com"] });
  await drain();
  await mutate("suppressionAdd", { input: { email: "zelda@example.com" } });
  await mutate("subscriberErase", { id });
  expect((await rowsOf(db, workspaceId)).join("\n")).not.toMatch(/zelda/i);

  await send({ to: ["zelda@example.com"] });
  await drain();
  expect(postmark.accepted).toHaveLength(2);
});

test("one email in a digest goes as it is after three minutes; several go as one, per key and recipient", async () => {
  const { send, addTemplate, runFor, postmark, subjectsTo, mailTo } = await start();
  await addTemplate({
    key: "comments",
    subject: "{{ count }} comments",
    body: "{% for item in items %}{{ item.variables.who }},{% endfor %}",
    format: "TEXT",
  });
  const comment = (who, input = {}) =>
    send({
      subject: `From ${who}`,
      variables: { who },
      digest: { key: "c", template: "comments" },
      ...input,
    });

  await comment("Ann", { to: [JO, "al@example.com"] });
  await runFor({ minutes: 2 });
  await comment("Bo");
  for (const subject of ["Like 1", "Like 2"])
    await send({ subject, digest: { key: "likes", holdSeconds: 600 } });
  await runFor({ seconds: 59 });
  expect(postmark.accepted).toEqual([]);

  await runFor({ hours: 1 });
  expect([subjectsTo("al@example.com"), subjectsTo(JO)]).toEqual([
    ["From Ann"],
    ["2 comments", "Like 1 (and 1 more)"],
  ]);
  expect(mailTo(JO).map((mail) => mail.TextBody)).toEqual([
    expect.stringMatching(/^Ann,Bo,/),
    expect.stringMatching(/Like 1.*Thanks.*Like 2/is),
  ]);
});

test("an email that arrives during the flush joins the next digest, and none is lost or repeated", async () => {
  const { app, send, moveClock, runFor, postmark } = await start();
  const item = (number) =>
    send({ body: `item-${number}-`, format: "TEXT", digest: { key: "k", holdSeconds: 1 } });
  await item(0);
  moveClock({ seconds: 1 });
  const call = postmark.holdNext({ status: 503 });
  const flush = sendNextBatch(app);
  await call.arrived;
  await item(1);
  call.release();
  await flush;

  for (let round = 0; round < 10; round++) {
    moveClock({ seconds: 1 });
    await Promise.all([
      item(2 + round * 3),
      sendNextBatch(app),
      item(3 + round * 3),
      item(4 + round * 3),
    ]);
  }
  await runFor({ hours: 1 });
  const numbers = postmark.accepted.flatMap((mail) =>
    [...mail.TextBody.matchAll(/item-(\d+)-/g)].map((match) => Number(match[1])),
  );
  expect(numbers.sort((a, b) => a - b)).toEqual(Array.from({ length: 32 }, (_, index) => index));
  expect(postmark.accepted.length).toBeLessThan(32);
});

test("an email that is only an image is sent, and so is the digest that it opens", async () => {
  const { send, attemptSend, runFor, subjectsTo } = await start();
  const picture = { body: '<img src="https://example.com/a.png">', format: "HTML" };
  await send(picture);
  await send({ ...picture, digest: { key: "k" } });
  await send({ digest: { key: "k" } });
  await runFor({ minutes: 5 });
  expect(subjectsTo(JO)).toEqual(["Receipt", "Receipt (and 1 more)"]);
  expect((await attemptSend({ sendAt: "9999-12-31T23:59:59-05:00" })).userErrors).toMatchObject([
    { field: "sendAt" },
  ]);
});
