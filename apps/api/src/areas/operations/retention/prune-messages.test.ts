import { rawBounce, rawMail } from "@dripline/mailer/testing";
import { expect, test } from "vitest";
import { linkIn, postForm, startDripline } from "../../../testing/start-dripline.ts";
import { ADA, startInbound } from "../../../testing/start-inbound.ts";
import { startSending } from "../../../testing/start-sending.ts";
import { FIGURES, startTracking, trackedLinks, visit } from "../../../testing/start-tracking.ts";
import { ROWS_PER_DELETE } from "../../delivery/ledger/delete-old.ts";
import { MESSAGES_PER_BATCH, pruneMessagesJob } from "./prune-messages.ts";

const env = { DRIPLINE_MESSAGE_DAYS: "30", DRIPLINE_EVENT_DAYS: "10" };

/** Events go first, and their messages within the hour. */
async function age({ wait }, days = 31) {
  await wait({ days });
  await wait({ hours: 1 });
}

const fail = (db, where, dismissedAt = null) =>
  db.message.updateMany({ where, data: { status: "FAILED", dismissedAt } });

test("every total, report figure and segment is the same after pruning", async () => {
  const dripline = await startTracking(6, { env, followUps: ["Welcome"] });
  const { db, query, list, emails, mailTo, clock, postWebhook } = dripline;
  await dripline.drain();
  const id = await dripline.broadcast("[Read](https://example.com/read)");
  await visit(trackedLinks(mailTo(emails[0])[1])[0]);
  await expect.poll(() => db.message.count({ where: { clickedAt: { not: null } } })).toBe(1);
  await postForm(linkIn(mailTo(emails[1])[1], "unsubscribe"));
  const { MessageID, Metadata } = mailTo(emails[2])[1];
  const bounce = { RecordType: "Bounce", Type: "HardBounce", ID: 1, Email: emails[2] };
  await postWebhook({ ...bounce, MessageID, Metadata, BouncedAt: clock.now() });
  await dripline.drain();
  await fail(db, { sourceId: id, toEmail: emails[3] });
  await fail(db, { sourceId: id, toEmail: emails[4] }, clock.now());
  await age(dripline, 29);

  const conditions = ["RECEIVED", "OPENED", "CLICKED"].flatMap((subject) => [
    { subject, operator: "IS", targetId: id },
    { subject, operator: "IS_NOT", targetId: id },
    { subject, operator: "WITHIN_DAYS", value: "100" },
  ]);
  async function everything() {
    const segments = [];
    for (const condition of conditions) {
      const { subscribers } = await query(
        "query ($filter: FilterInput) { subscribers(selection: { filter: $filter }) { totalCount } }",
        { filter: { match: "ALL", conditions: [condition] } },
      );
      segments.push(subscribers.totalCount);
    }
    const sums = (table) => `SELECT "subjectId", "name", sum("amount")::int FROM "${table}"
      WHERE "name" NOT LIKE 'pruned.%' GROUP BY 1, 2 HAVING sum("amount") <> 0 ORDER BY 1, 2`;
    return {
      segments,
      totals: await db.$queryRawUnsafe(sums("Total")),
      timed: await db.$queryRawUnsafe(sums("TimedTotal")),
      daily: await db.dailyTotal.findMany({
        orderBy: [{ subjectId: "asc" }, { day: "asc" }, { name: "asc" }],
      }),
      counts: await dripline.counts(),
      list: await dripline.read("list", list.id),
      broadcast: await dripline.read(
        "broadcast",
        id,
        `counts { total sent failed } figures { ${FIGURES} } topLinks { url clicked }`,
      ),
    };
  }
  const before = await everything();
  expect(before.segments).toEqual([4, 2, 6, 1, 5, 1, 1, 5, 1]);
  expect(before.broadcast.figures).toMatchObject({ clicked: 1, unsubscribed: 1, bounced: 1 });
  expect(await db.message.count()).toBe(12);

  await age(dripline, 2);
  expect(await everything()).toEqual(before);
  const copies = await query("query ($id: ID) { messages(sourceId: $id) { totalCount } }", { id });
  expect(copies.messages.totalCount).toBe(1);
  expect(
    await query("{ workspace { messageDays } messages { totalCount nodes { awaitsOperator } } }"),
  ).toEqual({
    workspace: { messageDays: 30 },
    messages: { totalCount: 1, nodes: [{ awaitsOperator: true }] },
  });
});

test("a broadcast that is retried or resumed after pruning reaches nobody twice", async () => {
  const dripline = await startTracking(3, { env });
  const { db, emails, mutate, drain, recipients } = dripline;
  const retried = await dripline.broadcast("One");
  const paused = await dripline.broadcast("Two");
  await fail(db, { sourceId: retried, toEmail: emails[0] });
  await db.broadcast.update({
    where: { id: paused },
    data: { status: "PAUSED", finishedAt: null },
  });
  await age(dripline);
  expect(await db.message.count({ where: { sourceId: retried } })).toBe(1);

  // At its worst: it has lost its place, and goes through everyone again.
  await db.broadcast.update({ where: { id: paused }, data: { reachedSerial: 1000 } });
  await mutate("broadcastResume", { id: paused });
  await mutate("broadcastRetryFailed", { id: retried });
  await drain();
  expect(recipients()).toEqual([emails[0], ...emails, ...emails].sort());
});

test("a sequence that is edited and reordered after pruning repeats nothing", async () => {
  const followUps = ["One", "Two", { subject: "Three", delay: 60 }];
  const dripline = await startSending(1, { env, followUps });
  const { db, list, mutate, emails, runFor } = dripline;
  await runFor({ days: 2 });
  await age(dripline);
  expect(await db.message.count()).toBe(0);

  const [one, two, three] = list.followUpIds;
  await mutate("followUpUpdate", { id: one, input: { subject: "One again", delay: 1 } });
  await mutate("followUpReorder", { sequenceId: list.sequenceId, followUpIds: [three, two, one] });
  await runFor({ days: 70 });
  expect(dripline.subjectsTo(emails[0])).toEqual(["One", "Two", "Three"]);
});

test("a follow-up that only the ledger knows to have gone keeps its row", async () => {
  const dripline = await startSending(1, { env });
  const { db, list, mutate, emails } = dripline;
  await dripline.drain();
  // As when the provider's word comes after its enrollment took it for skipped.
  await db.enrollment.updateMany({ data: { hadIds: [], status: "PAUSED", pausedBy: "OWNER" } });
  await age(dripline);

  const { subscriberId } = await db.enrollment.findFirst();
  await mutate("enrollmentResume", { subscriberId, sequenceId: list.sequenceId }, "__typename");
  await age(dripline, 2);
  expect([dripline.subjectsTo(emails[0]), await db.message.count()]).toEqual([["Welcome"], 0]);
});

test("an idempotency key and its content last as long as any of the email's messages", async () => {
  const dripline = await startDripline({ env });
  const { db, mutate, postmark, drain } = dripline;
  const input = {
    from: "shop@example.com",
    to: ["jo@example.com", "al@example.com"],
    subject: "Receipt",
    body: "Thank you.",
    idempotencyKey: "receipt-1",
    attachments: [{ name: "a.txt", contentType: "text/plain", content: btoa("Paid") }],
  };
  const [jo, al] = await mutate("emailSend", { input });
  await drain();
  await fail(db, { id: al.id });
  await age(dripline);
  expect(await mutate("emailSend", { input })).toEqual([jo, al]);
  await drain();
  expect(postmark.accepted).toHaveLength(2);

  await mutate("messageDismiss", { ids: [al.id] });
  await age(dripline, 11);
  const tables = [db.message, db.email, db.emailRecipient, db.attachment];
  expect(await Promise.all(tables.map((table) => table.count()))).toEqual([0, 0, 0, 0]);
});

test("a digest that still waits keeps its emails, and the Mailbox empties with the log", async () => {
  const dripline = await startDripline({ env: { ...env, POSTMARK_SERVER_TOKEN: "" } });
  const { db, mutate, app } = dripline;
  const input = { from: "shop@example.com", to: ["jo@example.com"], subject: "Hi", body: "Hi" };
  await mutate("emailSend", { input });
  await dripline.drain();
  expect(await db.mailboxEmail.count()).toBe(1);
  for (const body of ["One", "Two"])
    await mutate("emailSend", { input: { ...input, body, digest: { key: "news" } } });
  await db.installation.updateMany({ data: { sendingPausedAt: app.clock.now() } });
  await age(dripline);
  expect([await db.mailboxEmail.count(), await db.email.count()]).toEqual([0, 2]);
});

test("the links in pruned mail still work", async () => {
  const followUps = ["One", { subject: "Two", delay: 90 }];
  const dripline = await startTracking(0, { env, followUps });
  const { db, list, mutate, drain, mailTo } = dripline;
  await mutate("sequenceUpdate", { id: list.sequenceId, input: { readerPace: true } });
  await dripline.addSubscriber(list, ADA);
  await drain();
  await dripline.broadcast("[Read](https://example.com/read) {{ web_url }} {{ preferences_url }}");
  await age(dripline);
  expect(await db.message.count()).toBe(0);

  const [lesson, news] = mailTo(ADA);
  const click = await visit(trackedLinks(news)[0]);
  expect(click.headers.get("Location")).toBe("https://example.com/read");
  for (const page of ["web", "preferences"])
    expect((await visit(linkIn(news, page))).status).toBe(200);
  await postForm(linkIn(lesson, "next"));
  await drain();
  expect(dripline.subjectsTo(ADA)).toEqual(["One", "News", "Two"]);
  await postForm(linkIn(news, "unsubscribe"));
  expect(await db.membership.findFirst()).toMatchObject({ status: "UNSUBSCRIBED" });
});

async function startWithPrunedLesson() {
  const followUps = ["Lesson 1", { subject: "Lesson 2", delay: 90 }];
  const dripline = await startInbound({ env, followUps });
  await age(dripline);
  expect(await dripline.db.message.count()).toBe(0);
  return dripline;
}

test("a reply to pruned mail ends its sequence, and its mailto form unsubscribes", async () => {
  const { db, list, mutate, reply, receive, header, adaStatus } = await startWithPrunedLesson();
  await mutate("sequenceUpdate", { id: list.sequenceId, input: { endsOnReply: true } });
  await reply("Let us talk.");
  expect(await db.enrollment.findFirst()).toMatchObject({ stopReason: "REPLIED" });

  const [, address] = /<mailto:(.*)\?/.exec(header("List-Unsubscribe"));
  await receive(rawMail({ From: "alias@example.net", To: address }, ""), address);
  expect(await adaStatus()).toBe("UNSUBSCRIBED");
});

test("a late bounce or complaint about pruned mail still suppresses", async () => {
  const { receive, header, lesson, postWebhook, clock, drain, suppressions } =
    await startWithPrunedLesson();
  await receive(rawBounce({ recipient: ADA }), `in+${header("X-Dripline-Token")}@example.com`);
  expect(await suppressions()).toMatchObject([{ email: ADA, reason: "HARD_BOUNCE" }]);

  const { MessageID, Metadata } = lesson;
  const complaint = { RecordType: "SpamComplaint", Type: "SpamComplaint", ID: 1, Email: ADA };
  await postWebhook({ ...complaint, MessageID, Metadata, BouncedAt: clock.now() });
  await drain();
  expect(await suppressions()).toMatchObject([{ email: ADA, reason: "COMPLAINT" }]);
});

test("the trace of pruned mail follows a merge, and goes with an erasure", async () => {
  const { db, list, adaId, addSubscriber, mutate } = await startWithPrunedLesson();
  const id = await addSubscriber(list, "ada@example.net");
  await mutate("subscriberMerge", { subscriberId: id, otherSubscriberId: adaId });
  expect(await db.messageTrace.findMany()).toMatchObject([{ subscriberId: id }]);
  await mutate("subscriberErase", { id });
  expect(await db.messageTrace.count()).toBe(0);
});

test("pruning goes a batch at a time, past messages that must stay", async () => {
  const { app, db, workspaceId, clock, moveClock } = await startDripline({ env });
  const add = (count, status) => db.$executeRaw`
    INSERT INTO "Message" ("workspaceId", "source", "sourceId", "queueId", "recipientKey", "toEmail", "subject",
      "stream", "priority", "status", "dueAt", "createdAt", "finishedAt")
    SELECT ${workspaceId}, 'TEST', id, id, '', '', '', 'TRANSACTIONAL', 'LOW', ${status}, at, at, at
    FROM (SELECT gen_random_uuid() AS id, ${clock.now()}::timestamptz AS at FROM generate_series(1, ${count}::int)) made`;
  await add(MESSAGES_PER_BATCH, "FAILED");
  await add(MESSAGES_PER_BATCH + 5, "SENT");
  moveClock({ days: 2 });
  await add(3, "SENT");
  moveClock({ days: 29 });

  const job = pruneMessagesJob(app);
  const left = [];
  for (let more = true; more;) {
    more = await job.run();
    left.push(await db.message.count({ where: { status: "SENT" } }));
  }
  expect(left).toEqual([MESSAGES_PER_BATCH + 8, 8, 3]);
});

test("old batches, provider reports and sessions go too, however many there are", async () => {
  const { db, clock, wait, drain } = await startSending(1);
  await drain();
  const [now, past] = [clock.now(), new Date(0)];
  const keys = Array.from({ length: ROWS_PER_DELETE + 1 }, (_, key) => String(key));
  await db.feedback.createMany({ data: keys.map((key) => ({ key, receivedAt: now })) });
  const stamps = { createdAt: past, updatedAt: past };
  const sessions = [past, new Date("2200-01-01")].map((expiresAt, token) => ({
    token: String(token),
    expiresAt,
    ...stamps,
  }));
  await db.user.create({
    data: { email: ADA, name: "", ...stamps, sessions: { create: sessions } },
  });
  const counts = () => Promise.all([db.batch, db.feedback, db.session].map((each) => each.count()));

  await wait({ days: 1 });
  expect(await counts()).toEqual([1, keys.length, 1]);
  await wait({ days: 3 });
  expect(await counts()).toEqual([0, 0, 1]);
});
