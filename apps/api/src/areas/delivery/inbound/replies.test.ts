import { rawBounce, rawMail } from "@dripline/mailer/testing";
import { expect, test } from "vitest";
import { linkIn } from "../../../testing/start-dripline.ts";
import { ADA, startInbound } from "../../../testing/start-inbound.ts";
import { graphqlClient } from "../../../testing/workspace-client.ts";
import { personalData } from "../../readers/preferences/personal-data.ts";

test("a reply is on the timeline, whatever footer it quotes, and the sequence goes on", async () => {
  const { reply, lesson, query, adaId, wait, subjectsTo } = await startInbound();
  await reply(`I liked it.\n\n${lesson.TextBody.replace(/^/gm, "> ")}`);

  const { subscriber } = await query(
    "query ($id: ID!) { subscriber(id: $id) { timeline(first: 1) { nodes { summary reply { excerpt } message { subject } } } } }",
    { id: adaId },
  );
  expect(subscriber.timeline.nodes).toEqual([
    { summary: "Replied", reply: { excerpt: "I liked it." }, message: { subject: "Lesson 1" } },
  ]);
  await wait({ days: 1 });
  expect(subjectsTo(ADA)).toEqual(["Lesson 1", "Lesson 2"]);
});

test("a reply ends a sequence whose author chose that, and an auto-reply does nothing", async () => {
  const { reply, mutate, list, db, lesson, postWebhook, wait, subjectsTo, adaStatus } =
    await startInbound();
  await mutate("sequenceUpdate", { id: list.sequenceId, input: { endsOnReply: true } });
  await reply("Unsubscribe", { "Auto-Submitted": "auto-replied" });
  await reply("A new question", { "In-Reply-To": undefined });
  expect(await db.enrollment.findFirst()).toMatchObject({ status: "ACTIVE" });

  // As Postmark gives it without the raw mail, having put its own id on the lesson.
  await postWebhook({
    FromFull: { Email: ADA },
    TextBody: "Let us talk.",
    Headers: [{ Name: "In-Reply-To", Value: `<${lesson.MessageID}@example.net>` }],
  });
  await wait({});
  await wait({ days: 2 });
  expect(await db.enrollment.findFirst()).toMatchObject({ stopReason: "REPLIED" });
  expect([subjectsTo(ADA), await adaStatus()]).toEqual([["Lesson 1"], "ACTIVE"]);
});

test("a reply that asks to unsubscribe does, from that list alone", async () => {
  const { reply, createList, addSubscriber, db } = await startInbound();
  const other = await createList({ name: "Other" });
  await addSubscriber(other, ADA);
  await reply("Please unsubscribe me.\n\n> Hello");

  const stays = await db.membership.findMany({ where: { status: "ACTIVE" } });
  expect(stays).toMatchObject([{ listId: other.id }]);
  expect(await db.consent.findFirst({ where: { action: "UNSUBSCRIBED" } })).toMatchObject({
    source: "REPLY",
  });
});

test("a request in other words waits for a person, and a plain one in Dutch does not", async () => {
  const { reply, adaStatus } = await startInbound();
  const waiting = [
    await reply("I never signed up for this."),
    await reply("", { Subject: "Re: Unsubscribe" }),
  ];
  expect(waiting.map(({ status }) => status)).toEqual(["REVIEW", "REVIEW"]);
  expect(await adaStatus()).toBe("ACTIVE");

  await reply("Afmelden\n\nVerstuurd vanaf mijn iPhone");
  expect(await adaStatus()).toBe("UNSUBSCRIBED");
});

test("the mailto form unsubscribes, whoever's app sends it", async () => {
  const { receive, header, adaStatus } = await startInbound();
  const [, address] = /^<http.*>, <mailto:(.*)\?/.exec(header("List-Unsubscribe"));
  const headers = { From: "alias@example.net", To: address, "Auto-Submitted": "auto-generated" };
  await receive(rawMail(headers, ""), address);
  expect(await adaStatus()).toBe("UNSUBSCRIBED");
});

test("a request that is doubtful, or may not be theirs, waits for a person", async () => {
  const { reply, adaStatus, mutate } = await startInbound();
  const waiting = [
    await reply("Can I unsubscribe later?"),
    await reply("Unsubscribe", { "In-Reply-To": undefined }),
    await reply("Unsubscribe", { From: "friend@example.net" }),
  ];
  expect(waiting.map(({ status }) => status)).toEqual(["REVIEW", "REVIEW", "REVIEW"]);
  expect(await adaStatus()).toBe("ACTIVE");

  await mutate("incomingEmailUnsubscribe", { id: waiting[2].id });
  expect(await adaStatus()).toBe("UNSUBSCRIBED");
});

test("a reader can download what they wrote, and erasure leaves none of their mail", async () => {
  const { reply, receive, header, db, adaId, mutate } = await startInbound();
  await reply("My own words");
  await reply("A friend's words", { From: "friend@example.net" });
  await receive(rawBounce({ recipient: ADA }));
  await receive(`Not mail at all, from ${ADA}.`);
  await receive(`Not mail at all, from nev${ADA}`);
  const download = JSON.stringify(await personalData(db, adaId));
  expect(download).toContain("My own words");
  expect(download).not.toContain("A friend's words");

  await mutate("subscriberErase", { id: adaId });
  await receive(rawBounce({ recipient: ADA, returned: `Message-ID: ${header("Message-ID")}` }));
  const rows = await db.incomingEmail.findMany({ orderBy: { id: "asc" } });
  expect(
    rows.map(({ raw, text, addresses }) => [
      raw && Buffer.from(raw).toString(),
      text,
      addresses ?? [],
    ]),
  ).toEqual([
    [`Not mail at all, from nev${ADA}`, "", []],
    [null, "", []],
  ]);
});

test("a reply survives a merge, and outlasts its original and the auto-replies", async () => {
  const { reply, list, addSubscriber, mutate, adaId, wait, incoming } = await startInbound();
  await reply("Away", { "Auto-Submitted": "auto-replied" });
  await reply("Keep this");
  const keptId = await addSubscriber(list, "ada@example.net");
  await mutate("subscriberMerge", { subscriberId: keptId, otherSubscriberId: adaId });

  await wait({ days: 31 });
  expect(await incoming()).toMatchObject([{ originalPath: null }, { originalPath: null }]);
  await wait({ days: 60 });
  expect(await incoming()).toMatchObject([{ text: "Keep this", subscriber: { id: keptId } }]);
});

test("someone who can only read does not get the reader's links that a reply quotes", async () => {
  const { reply, lesson, mutate, url, incoming } = await startInbound();
  const link = linkIn(lesson, "unsubscribe");
  const { text, originalPath } = await reply(`Thanks.\n\n> ${link}`);
  const { secret } = await mutate("apiKeyCreate", { input: { name: "Reader", scopes: ["READ"] } });
  const headers = { Authorization: `Bearer ${secret}` };

  expect(text).toContain(link);
  expect(JSON.stringify(await incoming(graphqlClient(url, headers)))).not.toContain(link);
  expect((await fetch(url + originalPath, { headers })).status).toBe(403);
});
