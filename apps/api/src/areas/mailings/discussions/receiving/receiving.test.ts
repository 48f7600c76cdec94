import { rawBounce } from "@dripline/mailer/testing";
import { expect, test } from "vitest";
import {
  ADA,
  BEN,
  CLEO,
  headerIn,
  startDiscussion,
  TALK,
} from "../../../../testing/start-discussion.ts";

test("outsiders wait for a moderator, and hear nothing either way", async () => {
  const { post, held, mutate, attempt, drain, recipients, trees, members, list } =
    await startDiscussion();
  await mutate("subscriberUnsubscribe", { id: members[CLEO], listId: list.id });
  await post({ From: "stranger@example.net", body: "spam" });
  await post({ From: CLEO, body: "one last thing" });
  expect([recipients(), await trees()]).toEqual([[], []]);

  const [welcome, spam] = await held();
  await mutate("postReject", { id: spam.id });
  const approvals = await Promise.all([1, 2].map(() => attempt("postApprove", { id: welcome.id })));
  await drain();
  expect(approvals.flatMap(({ userErrors }) => userErrors)).toMatchObject([
    { code: "NOT_ALLOWED" },
  ]);
  expect([recipients(), await trees(), await held()]).toEqual([
    [ADA, BEN],
    [["one last thing"]],
    [],
  ]);
});

test("loops, bounces and automatic replies are dropped, with the reason on record", async () => {
  const { post, deliver, mailTo, recipients, db } = await startDiscussion();
  await post();
  for (const name of ["List-Id", "X-Loop", "X-Dripline-Token"]) {
    await post({ From: BEN, [name]: headerIn(mailTo(BEN)[0], name), body: name });
  }
  await post({ From: TALK });
  await post({ From: BEN, "Auto-Submitted": "auto-replied" });
  await post({ From: BEN, Subject: "Out of office: [Books] A note" });
  await post({ From: CLEO, "Return-Path": "<>" });
  await deliver(rawBounce({ recipient: BEN, to: TALK }));

  expect([recipients(), await db.post.count()]).toEqual([[BEN, CLEO], 1]);
  expect(await db.incomingEmail.count({ where: { outcome: { startsWith: "Not posted: " } } })).toBe(
    8,
  );
});

test("a responder that bears no mark of one is stopped after 20 posts in an hour", async () => {
  const { post, held, moveClock, mailTo } = await startDiscussion();
  for (let number = 0; number < 21; number++) await post({ body: `Ticket ${number}` });
  expect(await held()).toMatchObject([{ holdReason: expect.stringContaining("20 times") }]);
  moveClock({ hours: 1 });
  await post();
  expect(mailTo(BEN)).toHaveLength(21);
});

test("a request to leave is not published: it is granted if verified, and otherwise waits", async () => {
  const { post, held, recipients, db, members } = await startDiscussion({
    receivingServer: "mx.example.com",
  });
  const verified = {
    "Authentication-Results": "mx.example.com; dmarc=pass header.from=example.org",
  };
  await post({ Subject: "Re: [Books] Emma", body: "Please unsubscribe me", ...verified });
  await post({ From: BEN, Subject: "Re: [Books] Emma", body: "Unsubscribe" });
  expect(recipients()).toEqual([]);
  expect(await held()).toMatchObject([{ holdReason: expect.stringContaining("leave") }]);
  expect(await db.membership.findMany({ where: { status: "UNSUBSCRIBED" } })).toMatchObject([
    { subscriberId: members[ADA] },
  ]);
});

test("reusing a post's Message-ID takes none of its replies", async () => {
  const { post, trees } = await startDiscussion();
  await post({ "Message-ID": "<same@example.org>", body: "first" });
  await post({ From: BEN, "Message-ID": "<same@example.org>", body: "copycat" });
  await post({ From: CLEO, "In-Reply-To": "<same@example.org>", body: "reply" });
  expect(await trees()).toEqual([["first", "  reply"], ["copycat"]]);
});

test("an address that already has a use cannot become a posting address, nor the reverse", async () => {
  const { addWorkspace, configure, createList } = await startDiscussion();
  await createList({ replyTo: "replies@example.com" });
  const other = await addWorkspace("Other");
  const { id } = await other.createList({ fromEmail: "other@example.net" });
  for (const postingAddress of [
    "TALK@example.com",
    "talk+x@example.com",
    "lessons@example.com",
    "replies@example.com",
  ]) {
    const { userErrors } = await other.attempt("discussionUpdate", {
      listId: id,
      input: { postingAddress },
    });
    expect(userErrors, postingAddress).toMatchObject([
      { code: "ALREADY_EXISTS", field: "postingAddress" },
    ]);
  }
  expect((await configure({ postingAddress: "replies@example.com" })).userErrors).toMatchObject([
    { code: "NOT_ALLOWED" },
  ]);
  expect(
    (await other.attempt("listUpdate", { id, input: { replyTo: TALK } })).userErrors,
  ).toMatchObject([{ code: "NOT_ALLOWED", field: "replyTo" }]);
});

test("a workspace gets no mail of another's by naming an address that stands in it", async () => {
  const { addWorkspace, post, db, workspaceId, trees } = await startDiscussion();
  const other = await addWorkspace("Other");
  const { id } = await other.createList({ fromEmail: "other@example.net" });
  await other.mutate("discussionUpdate", { listId: id, input: { postingAddress: BEN } });

  await post({ To: BEN, Cc: TALK, body: "by envelope" }, { deliveredTo: TALK });
  await post({ To: BEN, Cc: TALK, body: "by mailbox" }, { workspaceId });
  await post({ To: BEN, Cc: TALK, body: "unclear" });
  await post({ To: BEN, Cc: "lessons@example.com", body: "a private reply" });
  await post({ body: "in the wrong mailbox" }, { workspaceId: other.workspaceId });

  expect(await trees()).toEqual([["by mailbox"], ["by envelope"]]);
  expect(await db.post.count()).toBe(2);
});

test("a post to two lists of one workspace reaches both", async () => {
  const { post, createList, addSubscriber, mutate, recipients } = await startDiscussion();
  const films = await createList({ name: "Film club" });
  for (const email of [ADA, "dev@example.org"]) await addSubscriber(films, email);
  await mutate("discussionUpdate", {
    listId: films.id,
    input: { postingAddress: "films@example.com" },
  });
  await post({ Cc: "films@example.com" });
  expect(recipients()).toEqual([BEN, CLEO, "dev@example.org"]);
});
