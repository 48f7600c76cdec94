import { expect, test } from "vitest";
import { linkIn, postForm, startDripline } from "../../../testing/start-dripline.ts";
import { firstName } from "./variables.ts";

test.each([
  ["Jo Doe", "Jo"],
  ["Doe, Jo", "Jo"],
  ["Jo Doe, PhD", "Jo"],
  ["Jo", "Jo"],
  [null, null],
])("the first name of %j is %j", (name, expected) => {
  expect(firstName(name)).toBe(expected);
});

test("a subscriber's text stays text in the subject, both parts and the headers", async () => {
  const { createList, addSubscriber, drain, postmark } = await startDripline();
  const list = await createList({ fromName: "Doe, Jo", replyTo: "help@example.com" }, [
    { subject: "For {{ name }}", body: "Dear {{ name }}" },
  ]);
  const name = '<i>{{ email }}</i> & "*Co*"';
  await addSubscriber(list, "jo@example.com", { name });
  await drain();

  const [mail] = postmark.accepted;
  expect(mail).toMatchObject({
    Subject: `For ${name}`,
    From: '"Doe, Jo" <lessons@example.com>',
    ReplyTo: "help@example.com",
  });
  expect(mail.HtmlBody).toContain("&lt;i&gt;{{ email }}&lt;/i&gt; &amp;");
  expect(mail.TextBody).toContain(`Dear ${name}`);
  expect(mail.TextBody).toContain("You asked for these lessons on example.com.");
  expect(mail.TextBody).toContain("Daily English Ltd, 1 Example Street, Springfield, US");
});

test("a test goes to the chosen address, and its links change nothing", async () => {
  const { createList, mutate, drain, mailTo } = await startDripline();
  const { id: listId } = await createList();
  const input = {
    listId,
    to: "me@example.com",
    subject: "Hi {{ first_name }}",
    body: "Unsaved",
    format: "TEXT",
  };

  expect(await mutate("emailSendTest", { input }, "status")).toEqual({ status: "QUEUED" });
  await drain();
  const [mail] = mailTo("me@example.com");
  expect(mail).toMatchObject({ Subject: "[Test] Hi Sample", MessageStream: "outbound" });
  expect(await (await postForm(linkIn(mail, "unsubscribe"))).text()).toContain(
    "This link is a sample",
  );
});

test("with no token, mail lands in the Mailbox and nothing reaches the provider", async () => {
  const { createList, addSubscriber, drain, query, postmark } = await startDripline({
    env: { POSTMARK_SERVER_TOKEN: "" },
  });
  await addSubscriber(await createList({}, ["Welcome"]), "jo@example.com", { name: "Jo" });
  await drain();

  expect(
    await query("{ workspace { usesMailbox } mailbox { nodes { subject to html } } }"),
  ).toEqual({
    workspace: { usesMailbox: true },
    mailbox: {
      nodes: [
        {
          subject: "Welcome",
          to: expect.stringContaining("jo@example.com"),
          html: expect.stringContaining("Hello Jo"),
        },
      ],
    },
  });
  expect(postmark.calls).toEqual([]);
});

test("an editor that saves itself cannot change a follow-up that was published meanwhile", async () => {
  const { createList, attempt } = await startDripline();
  const list = await createList({}, ["Live", { subject: "Draft", published: false }]);
  const save = async (id) =>
    (await attempt("followUpUpdate", { id, input: { body: "Half a" }, draftOnly: true }))
      .userErrors;
  expect(await save(list.followUpIds[0])).toMatchObject([{ code: "NOT_ALLOWED" }]);
  expect(await save(list.followUpIds[1])).toEqual([]);
});
