import { subscriptionChangePayload } from "@dripline/mailer/testing";
import { expect, test } from "vitest";
import { linkIn, postForm } from "../../../testing/start-dripline.ts";
import { startSending } from "../../../testing/start-sending.ts";

const MANAGED = { standIn: { unsubscribeMode: "Postmark" }, followUps: ["Welcome", "Lesson"] };

test.each(["Postmark", "Custom"])(
  "with %s handling the reader sees one unsubscribe link and one header",
  async (unsubscribeMode) => {
    const { drain, postmark, url } = await startSending(1, { standIn: { unsubscribeMode } });
    await drain();
    const [mail] = postmark.accepted;
    const links = mail.HtmlBody.match(/href="[^"]*unsubscribe[^"]*"/gi);

    expect(links).toHaveLength(1);
    expect(links[0].includes(url)).toBe(unsubscribeMode === "Custom");
    expect(mail.Headers.filter((header) => header.Name === "List-Unsubscribe")).toHaveLength(1);
  },
);

test("Postmark's own unsubscribe leaves every list, and suppresses nothing", async () => {
  const {
    drain,
    wait,
    postmark,
    postWebhook,
    createList,
    addSubscriber,
    emails,
    db,
    suppressions,
  } = await startSending(1, MANAGED);
  await addSubscriber(await createList(), emails[0]);
  await drain();
  await postWebhook(subscriptionChangePayload(postmark.accepted[0]));
  await drain();
  await wait({ days: 2 });

  expect(await db.membership.findMany()).toMatchObject([
    { status: "UNSUBSCRIBED" },
    { status: "UNSUBSCRIBED" },
  ]);
  expect([postmark.accepted.length, await suppressions()]).toEqual([1, []]);
});

test("someone who left through Postmark and confirms again gets their next follow-up, despite a late webhook", async () => {
  const { drain, wait, runFor, postmark, postWebhook, list, emails, mailTo, subjectsTo } =
    await startSending(1, MANAGED);
  const [email] = emails;
  await drain();
  postmark.suppress("broadcast", email, "UNSUBSCRIBED");
  await wait({ hours: 1 });

  await postForm(list.formUrl, { email });
  await drain();
  await postForm(linkIn(mailTo(email).at(-1), "confirm"));
  await postWebhook(subscriptionChangePayload(postmark.accepted[0]));
  await runFor({ days: 3 });
  expect(subjectsTo(email)).toEqual(["Welcome", expect.stringContaining("Confirm"), "Lesson"]);
});

test("adding someone by hand does not override their unsubscribe at Postmark", async () => {
  const { drain, moveClock, postmark, list, addSubscriber, db } = await startSending(0, MANAGED);
  await drain();
  postmark.suppress("broadcast", "left@example.com", "UNSUBSCRIBED");
  moveClock({ minutes: 1 });
  await addSubscriber(list, "left@example.com");
  await drain();
  expect([postmark.accepted, await db.membership.findMany()]).toMatchObject([
    [],
    [{ status: "UNSUBSCRIBED" }],
  ]);
});
