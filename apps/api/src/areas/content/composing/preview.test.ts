import { expect, test } from "vitest";
import { linkIn, postForm, startDripline } from "../../../testing/start-dripline.ts";

const PREVIEW = `query ($input: EmailPreviewInput!) {
  emailPreview(input: $input) { subject html text warnings { kind message line } }
}`;

async function start() {
  const dripline = await startDripline();
  const list = await dripline.createList();
  const content = { listId: list.id, subject: "Hi", body: "Words", format: "MARKDOWN" };
  const preview = async (input) =>
    (await dripline.query(PREVIEW, { input: { ...content, ...input } })).emailPreview;
  return { ...dripline, list, content, preview };
}

test("a preview as a subscriber shows their details, and its links cannot act for them", async () => {
  const { list, preview, addSubscriber, mutate } = await start();
  const subscriberId = await addSubscriber(list, "jo@example.com", { name: "Jo Doe" });
  await mutate("subscriberTag", { id: subscriberId, tags: ["VIP"] });

  const email = await preview({ subscriberId, subject: "{{ first_name }}", body: "{{ tags }}" });
  expect(email).toMatchObject({ subject: "Jo", text: expect.stringMatching(/^VIP/) });
  const page = await postForm(linkIn({ TextBody: email.text }, "unsubscribe"));
  expect(await page.text()).toContain("This link is a sample");
});

test("previews and tests show the pace links and the web link as samples", async () => {
  const { list, content, preview, mutate, drain, mailTo } = await start();
  const { sequenceId } = list;
  expect((await preview({ sequenceId, body: "{{ break_url }}" })).warnings).toHaveLength(1);
  await mutate("sequenceUpdate", { id: sequenceId, input: { readerPace: true } });
  expect(await preview({ sequenceId, body: "{{ break_url }}" })).toMatchObject({
    html: expect.stringContaining("Get the next one now"),
    warnings: [],
  });

  await mutate("emailSendTest", { input: { ...content, broadcast: true, to: "me@example.com" } });
  await drain();
  const [mail] = mailTo("me@example.com");
  expect(mail.HtmlBody).toContain("View in your browser");
  expect(await (await fetch(linkIn(mail, "sample"))).text()).toContain("This link is a sample");
});

test("a broadcast warns of what is probably a mistake, each at its line", async () => {
  const { list, mutate } = await start();
  await mutate("fieldCreate", { input: { label: "City", type: "TEXT" } });
  const body = [
    "{{ fields.city }} {{ web_url }}",
    "{{ fields.town }}",
    "[Read]()",
    "[Read](www.example.com)",
    "![](https://example.com/a.png)",
  ].join("\n");
  const selection = "id warnings { kind line } problems { line }";
  const draft = await mutate("broadcastCreate", { input: { listIds: [list.id], body } }, selection);
  expect(draft.warnings).toEqual([
    { kind: "UNKNOWN_VARIABLE", line: 2 },
    { kind: "EMPTY_LINK", line: 3 },
    { kind: "MALFORMED_LINK", line: 4 },
    { kind: "MISSING_ALT_TEXT", line: 5 },
  ]);
  expect(
    await mutate("broadcastUpdate", { id: draft.id, input: { body: "\n{% if %}" } }, selection),
  ).toMatchObject({ warnings: [], problems: [{ line: 2 }] });
});

test("the size that Gmail would clip is measured with tracking links", async () => {
  const { list, preview, addSubscriber, addFollowUp, drain, mailTo } = await start();
  const body = "[a](https://example.com/page) ".repeat(800);
  const { html, warnings } = await preview({ body });
  expect(html.length).toBeLessThan(80_000);
  expect(warnings).toMatchObject([{ kind: "TOO_LARGE" }]);

  await addFollowUp(list.sequenceId, { subject: "Long", body });
  await addSubscriber(list, "jo@example.com");
  await drain();
  const sent = Buffer.byteLength(mailTo("jo@example.com")[0].HtmlBody) / 1024;
  expect(Math.abs(Number(/(\d+) KB/.exec(warnings[0].message)[1]) - sent)).toBeLessThan(2);
});
