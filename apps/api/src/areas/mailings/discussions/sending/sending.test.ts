import { expect, test } from "vitest";
import { addCrowd } from "../../../../testing/add-crowd.ts";
import {
  ADA,
  BEN,
  CLEO,
  headerIn,
  startDiscussion,
  TALK,
  withParts,
} from "../../../../testing/start-discussion.ts";
import { linkIn, postForm } from "../../../../testing/start-dripline.ts";

const file = (name, content) => [
  `Content-Type: application/pdf\nContent-Disposition: attachment; filename="${name}"\nContent-Transfer-Encoding: base64`,
  Buffer.from(content).toString("base64"),
];

test("a member's post goes to the others, as list mail that passes DMARC", async () => {
  const { post, recipients, mailTo, list, db, members } = await startDiscussion();
  await post({
    Subject: "Emma",
    "Message-ID": "<first@example.org>",
    ...withParts("mixed", [["Content-Type: text/plain", "Shall we?"], file("notes.pdf", "%PDF")]),
  });

  expect(recipients()).toEqual([BEN, CLEO]);
  const [copy] = mailTo(BEN);
  expect(copy).toMatchObject({
    From: '"Ada via Book club" <lessons@example.com>',
    ReplyTo: TALK,
    Subject: "[Books] Emma",
    MessageStream: "broadcast",
    Attachments: [{ Name: "notes.pdf", ContentType: "application/pdf", Content: btoa("%PDF") }],
  });
  expect(copy.TextBody).toMatch(
    /^Shall we\?\n\n-- \nYou asked for.*\nDaily English Ltd, 1 Example/,
  );
  expect(headerIn(copy, "Message-ID")).toBe("<first@example.org>");
  expect(headerIn(copy, "List-Id")).toContain(list.id);
  expect(headerIn(copy, "List-Post")).toBe(`<mailto:${TALK}>`);
  expect(headerIn(copy, "List-Unsubscribe")).toContain(linkIn(copy, "unsubscribe"));

  await postForm(linkIn(copy, "unsubscribe"), { "List-Unsubscribe": "One-Click" });
  expect(await db.membership.findMany({ where: { status: "UNSUBSCRIBED" } })).toMatchObject([
    { subscriberId: members[BEN] },
  ]);
});

test("a post's words are never run as Liquid or Markdown", async () => {
  const { post, mailTo, mutate, list, drain } = await startDiscussion();
  const words = "{{ email }} {% if %} **bold** {{ unsubscribe_url }}";
  await post({ Subject: words, "Content-Type": "text/html", body: `<p>${words}</p>` });
  await mutate("postCreate", { listId: list.id, input: { subject: words, body: `<b>${words}` } });
  await drain();
  const [mailed, written] = mailTo(BEN);
  expect(mailed.Subject).toBe(`[Books] ${words}`);
  expect(mailed.HtmlBody).toContain(`<p>${words}</p>`);
  expect(mailed.HtmlBody).toContain(linkIn(mailed, "unsubscribe"));
  expect(written.TextBody).toContain(`<b>${words}`);
  expect(written.HtmlBody).toBeFalsy();
});

test("a post brings its own light page, so that it can be read in a dark viewer", async () => {
  const { post, mailTo } = await startDiscussion();
  await post({ "Content-Type": "text/html", body: '<p style="color:#222">Shall we?</p>' });
  expect(mailTo(BEN)[0].HtmlBody).toMatch(
    /^<div style="background-color:#ffffff;color:#000000;[^>]*><p style="color:#222">Shall we\?<\/p><\/div>/,
  );
});

test("replies find their parent, and share its References, when the provider replaces Message-ID", async () => {
  const { post, mailTo, trees, db } = await startDiscussion();
  await post({ Subject: "Emma", "Message-ID": "<first@example.org>", body: "first" });
  const first = headerIn(mailTo(BEN)[0], "References");
  const replaced = {
    "In-Reply-To": "<theirs@provider.example>",
    References: `${first} <theirs@provider.example>`,
  };
  await post({ From: BEN, Subject: "Re: Something else", ...replaced, body: "second" });

  const [second] = mailTo(ADA);
  expect(headerIn(second, "In-Reply-To")).toBe("<first@example.org>");
  expect(headerIn(second, "References")).toContain(`${first} <first@example.org> <`);

  const copy = await db.message.findFirstOrThrow({
    where: { toEmail: CLEO },
    orderBy: { createdAt: "desc" },
  });
  await post({ From: CLEO, "In-Reply-To": `<${copy.providerId}@provider.example>`, body: "third" });
  expect(await trees()).toEqual([["first", "  second", "    third"]]);
});

test("a long thread's References fits a line, and keeps its start and its end", async () => {
  const { post, mailTo } = await startDiscussion();
  const id = (number) => `<${"x".repeat(180)}${number}@example.org>`;
  for (let number = 0; number < 7; number++) {
    await post({ "Message-ID": id(number), "In-Reply-To": number ? id(number - 1) : undefined });
  }
  const references = headerIn(mailTo(BEN).at(-1), "References");
  expect(references.length).toBeLessThan(986);
  expect(references.split(" ")).toEqual(expect.arrayContaining([id(0), id(5)]));
});

test("a large list gets a post once each, however often the mail comes", async () => {
  const { app, list, post, recipients } = await startDiscussion();
  const crowd = await addCrowd(app, list, 1100);
  await post({ "Message-ID": "<once@example.org>" });
  await post({ "Message-ID": "<once@example.org>" }, { deliveredTo: TALK });
  expect(recipients()).toEqual([BEN, CLEO, ...crowd].sort());
});

test("queued copies stop for a member who has left, and for a post that was removed", async () => {
  const { list, mutate, members, drain, recipients } = await startDiscussion();
  const write = (body) => mutate("postCreate", { listId: list.id, input: { subject: body, body } });
  await write("kept");
  await mutate("postRemove", { id: (await write("regretted")).id });
  await mutate("subscriberUnsubscribe", { id: members[BEN], listId: list.id });
  await drain();
  expect(recipients()).toEqual([ADA, CLEO]);
});

test("attachments that are too large wait, and then go as far as they fit", async () => {
  const { post, held, mutate, drain, mailTo } = await startDiscussion();
  await post(
    withParts("mixed", [file("huge.pdf", Buffer.alloc(6_000_001)), file("small.pdf", "%PDF")]),
  );
  const [waiting] = await held();
  expect(waiting.holdReason).toContain("6 MB");
  await mutate("postApprove", { id: waiting.id });
  await drain();
  expect(mailTo(BEN)).toMatchObject([
    { Attachments: [{ Name: "small.pdf" }], TextBody: expect.stringContaining("too large") },
  ]);
});
