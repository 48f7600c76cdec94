import { rawBounce, rawComplaint, rawMail } from "@dripline/mailer/testing";
import { expect, test } from "vitest";
import { ADA, startInbound } from "../../../testing/start-inbound.ts";
import { processNextMail } from "./process-mail.ts";
import { receiveMail } from "./receive-mail.ts";

const recipient = ADA;

test.each([
  [
    "the return path",
    (header) => ({ to: `IN+${header("X-Dripline-Token").toUpperCase()}@example.com` }),
  ],
  ["our header", (header) => ({ returned: `X-Dripline-Token: ${header("X-Dripline-Token")}` })],
  ["the Message-ID", (header) => ({ returned: `Message-ID: ${header("Message-ID")}` })],
])("a hard bounce with the token in %s suppresses", async (_place, mark) => {
  const { receive, header, suppressions, messageTo } = await startInbound();
  expect(await receive(rawBounce({ recipient, ...mark(header) }))).toMatchObject({
    status: "DONE",
  });
  expect(await suppressions()).toMatchObject([{ email: ADA, reason: "HARD_BOUNCE" }]);
  expect((await messageTo(ADA)).bounce).toBe("HARD");
});

test("delays change nothing, soft bounces and blocks are recorded, and a redacted complaint suppresses", async () => {
  const { receive, header, suppressions, messageTo } = await startInbound();
  const about = { recipient, returned: `Message-ID: ${header("Message-ID")}` };
  const full = { ...about, status: "4.2.2", diagnosis: "452 full" };

  await receive(rawBounce({ ...full, action: "delayed" }));
  expect((await messageTo(ADA)).bounce).toBeNull();
  await receive(rawBounce(full));
  expect((await messageTo(ADA)).bounce).toBe("SOFT");
  await receive(rawBounce({ ...about, status: "5.7.1", diagnosis: "554 not from you" }));
  expect(await suppressions()).toEqual([]);

  await receive(rawComplaint({ ...about, recipient: "redacted@example.org" }));
  expect(await suppressions()).toMatchObject([{ email: ADA, reason: "COMPLAINT" }]);
});

test("a forged or unclear report removes nobody until a person says so", async () => {
  const { receive, header, suppressions, mutate, attempt, incoming } = await startInbound();
  const returned = `Message-ID: ${header("Message-ID")}`;
  const forged = await receive(rawBounce({ recipient, to: `in+${"0".repeat(40)}@example.com` }));
  await receive(rawComplaint({ recipient }));
  await receive(rawBounce({ recipient: "bo@example.org", returned }));
  await receive(rawBounce({ recipient, returned, status: "5.0.0", diagnosis: "550 no" }));

  expect((await incoming()).map(({ status }) => status)).toEqual(Array(4).fill("REVIEW"));
  expect(await suppressions()).toEqual([]);

  await mutate("incomingEmailSuppress", { id: forged.id });
  expect(await suppressions()).toMatchObject([{ email: ADA }]);
  expect((await attempt("incomingEmailDismiss", { id: forged.id })).userErrors).toMatchObject([
    { code: "NOT_ALLOWED" },
  ]);
  expect(await mutate("incomingEmailDismissAll")).toBe(3);
});

test("mail goes to the workspace that it is for, and one's webhook cannot touch another's readers", async () => {
  const { addWorkspace, header, receive, drain, incoming, suppressions } = await startInbound();
  const other = await addWorkspace("Other");
  const claim = (address) => other.attempt("inboxUpdate", { input: { address } }, "address");
  expect((await claim("in@example.com")).userErrors).toMatchObject([{ code: "ALREADY_EXISTS" }]);
  expect((await claim(`${"x".repeat(23)}@example.com`)).userErrors).toMatchObject([
    { field: "address" },
  ]);
  await claim("other@example.com");

  await receive(rawMail({}), "other+tag@example.com");
  const raw = Buffer.from(
    rawBounce({ recipient, returned: `Message-ID: ${header("Message-ID")}` }),
  );
  const { inbox } = await other.query("{ inbox { postmarkWebhookUrl } }");
  const { origin, pathname, username, password } = new URL(inbox.postmarkWebhookUrl);
  await fetch(origin + pathname, {
    method: "POST",
    headers: { Authorization: `Basic ${btoa(`${username}:${password}`)}` },
    body: JSON.stringify({ RawEmail: raw.toString() }),
  });
  await drain();

  expect(await incoming(other)).toMatchObject([{ status: "REVIEW" }, { status: "REVIEW" }]);
  expect([await incoming(), await suppressions()]).toEqual([[], []]);
});

test("a workspace gets no mail of another's by making an address in it its inbound address", async () => {
  const { addWorkspace, receive, incoming } = await startInbound();
  const [school, other] = [await addWorkspace("School"), await addWorkspace("Other")];
  await school.createList({ fromEmail: "school@example.net" });
  const claim = (address) => other.mutate("inboxUpdate", { input: { address } }, "address");
  const subjects = async (client) => (await incoming(client)).map(({ subject }) => subject).sort();

  await claim("friend@example.org");
  const both = { To: "friend@example.org", Cc: "school@example.net" };
  await receive(rawMail({ ...both, Subject: "By envelope" }), "school@example.net");
  await receive(rawMail({ ...both, Subject: "Unclear" }), "");
  await claim("school@example.net");
  await receive(rawMail({ To: "school@example.net", Subject: "Contested" }), "school@example.net");

  expect(await subjects(other)).toEqual([]);
  expect(await subjects(school)).toEqual(["By envelope"]);
  expect(await subjects()).toEqual(["Contested", "Unclear"]);
});

test("the webhook wants its password, takes large mail, and ignores repeats", async () => {
  const { postWebhook, receive, incoming, url, key } = await startInbound();
  const raw = rawMail({}, "A long line of words.\n".repeat(200_000));
  expect((await postWebhook({ RawEmail: rawMail({}) }, "wrong")).status).toBe(401);

  const { originalPath } = await receive(raw);
  await receive(`Received: by another way\r\n${raw}`);
  expect(await incoming()).toHaveLength(1);
  const original = await fetch(url + originalPath, { headers: { Authorization: `Bearer ${key}` } });
  expect((await original.text()) === raw).toBe(true);
  expect((await fetch(url + originalPath)).status).toBe(401);
});

test("a mail that keeps failing is set aside, and holds up no other", async () => {
  const { app, workspaceId, moveClock, incoming, takeErrors } = await startInbound();
  const handler = {
    claim: (_services, { mail }) =>
      mail.subject === "Poison"
        ? Promise.reject(new Error("Broken"))
        : Promise.resolve({ workspaceId, apply: () => Promise.resolve("Posted.") }),
  };
  for (const Subject of ["Poison", "A post"])
    await receiveMail(app, { raw: Buffer.from(rawMail({ Subject })), route: "COMMAND" });

  while (await processNextMail(app, [handler]));
  expect(await incoming()).toMatchObject([{ subject: "A post", outcome: "Posted." }]);
  do moveClock({ minutes: 5 });
  while (await processNextMail(app, [handler]));

  expect(takeErrors()).toHaveLength(5);
  expect(await incoming()).toContainEqual(
    expect.objectContaining({ status: "REVIEW", outcome: expect.stringMatching(/failed 5 times/) }),
  );
});
