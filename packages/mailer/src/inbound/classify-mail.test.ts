import { expect, test } from "vitest";
import { rawBounce, rawComplaint, rawMail } from "../testing/sample-mail.ts";
import { classifyMail } from "./classify-mail.ts";
import { parseMail } from "./parse-mail.ts";

const recipient = "ada@example.org";

async function classify(raw: string) {
  const parsed = await parseMail(Buffer.from(raw));
  if (!parsed.ok) throw new Error(parsed.reason);
  return classifyMail(parsed.mail);
}

const notice = (body: string) => rawMail({ From: "MAILER-DAEMON@example.net" }, body);

test.each([
  ["5.1.1", "550 go away", "HARD_BOUNCE", undefined],
  ["5.0.0", "550 we have no such user", "HARD_BOUNCE", undefined],
  ["5.1.10", "556 that domain takes nothing", "HARD_BOUNCE", undefined],
  ["5.4.4", "the domain does not exist", "HARD_BOUNCE", undefined],
  ["5.4.4", "the DNS lookup timed out", "SOFT_BOUNCE", undefined],
  ["5.1.1", "552 her mailbox is full", "SOFT_BOUNCE", undefined],
  ["4.1.2", "domain not found", "SOFT_BOUNCE", undefined],
  ["5.0.0", "reply to MAIL FROM:<a@example.com>: no such domain", "SOFT_BOUNCE", "BLOCK"],
  ["4.4.7", "we tried for a week", "SOFT_BOUNCE", undefined],
  ["5.7.1", "554 no thanks", "SOFT_BOUNCE", "BLOCK"],
  ["5.1.8", "553 that domain does not exist", "SOFT_BOUNCE", "BLOCK"],
  ["5.1.1", "550 sender address unknown", "SOFT_BOUNCE", "BLOCK"],
  ["5.0.0", "550 no", "UNCLEAR_BOUNCE", undefined],
])("status %s with %j is a %s", async (status, diagnosis, kind, softBounceKind) => {
  expect(await classify(rawBounce({ recipient, status, diagnosis }))).toEqual({
    kind,
    softBounceKind,
    recipients: [recipient],
    detail: diagnosis,
  });
});

test("only a failure is a bounce", async () => {
  expect(await classify(rawBounce({ recipient, action: "Delayed" }))).toMatchObject({
    softBounceKind: "DELAY",
  });
  expect((await classify(rawBounce({ recipient, action: "delivered" }))).kind).toBe("AUTO_REPLY");
});

test("of several recipients, only the dead one is named", async () => {
  const body = "Two failed.\n\nbo@example.org: over quota\n\nada@example.org: unknown user";
  expect(await classify(notice(body))).toMatchObject({
    kind: "HARD_BOUNCE",
    recipients: [recipient],
  });
});

test.each([
  "It failed.\n\n--- Original message ---\nSubject: What user unknown means",
  "It failed at 10.5.1.1 for no.such.user@example.org, see https://example.net/nxdomain",
])("words that are not the server's verdict condemn nobody: %j", async (body) => {
  expect((await classify(notice(body))).kind).toBe("UNCLEAR_BOUNCE");
});

test.each([
  ["abuse", "COMPLAINT", [recipient]],
  ["not-spam", "AUTO_REPLY", []],
  ["auth-failure", "AUTO_REPLY", []],
])("feedback of the type %s is a %s", async (type, kind, recipients) => {
  expect(await classify(rawComplaint({ recipient, type }))).toMatchObject({ kind, recipients });
});

test.each([
  { "Auto-Submitted": "auto-replied (away)" },
  { Precedence: "auto_reply" },
  { "X-Auto-Response-Suppress": "All" },
  { Subject: "Automatic reply: Delivery problem", "Return-Path": "<>" },
  { Subject: "Réponse automatique : Leçon 1" },
  { "Auto-Submitted": "auto-replied", "Return-Path": "<>", Subject: "Re: Lesson 1" },
])("%j marks an auto-reply", async (headers) => {
  const body = "I cannot be reached until May.";
  expect((await classify(rawMail(headers, body))).kind).toBe("AUTO_REPLY");
});

test.each([
  [{ "Auto-Submitted": "no" }, "Hello"],
  [{ Subject: "Re: Out of office tips" }, "Good ones."],
  [{ Subject: "Fwd: Undeliverable: Hi" }, "Mine could not be delivered: 550 5.1.1 user unknown?"],
  [{ Subject: "Delivery problem" }, "My book was not delivered."],
  [{ From: "postmaster@example.org" }, "I enjoyed the lesson."],
])("a person's mail is left a person's: %j", async (headers, body) => {
  expect((await classify(rawMail(headers, body))).kind).toBe("MAIL");
});
