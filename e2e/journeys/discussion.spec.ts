import type { AcceptedMessage } from "@dripline/mailer/testing";
import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { downloadText } from "../harness/audience.ts";
import { mailTo, onlyMailTo, postmarkTest as test } from "../harness/postmark.ts";
import { confirmDeletion } from "../harness/row-actions.ts";
import { seedList, seedSubscriber } from "../harness/seed.ts";
import { button, field, fillIn, link, region } from "../harness/steps.ts";
import { shortenPolls } from "../harness/timing.ts";

const TALK = "talk@example.com";
const ada = { Name: "Ada Byron", Email: "ada@example.org" };
const ben = { Name: "Ben Okri", Email: "ben@example.org" };
const cleo = { Name: "Cleo Laine", Email: "cleo@example.org" };

/** Postmark's inbound call for what a mail program sends in answer to `copy`, quoting all of it. */
function answer(
  FromFull: typeof ada,
  copy: AcceptedMessage,
  words: string,
): Record<string, unknown> {
  const header = (name: string): string =>
    copy.Headers?.find(({ Name }) => Name === name)?.Value ?? "";
  return {
    FromFull,
    OriginalRecipient: copy.ReplyTo,
    Subject: `Re: ${copy.Subject}`,
    TextBody: `${words}\n\n${copy.TextBody?.replace(/^/gm, "> ")}`,
    HtmlBody: `<p>${words}</p><blockquote>${copy.HtmlBody}</blockquote>`,
    Headers: [
      { Name: "In-Reply-To", Value: header("Message-ID") },
      { Name: "References", Value: `${header("References")} ${header("Message-ID")}` },
    ],
  };
}

test("three people hold a discussion, from the first post to the thread view", async ({
  page,
  api,
  postmark,
  report,
}) => {
  await shortenPolls(page);
  const receive = (mail: object): Promise<void> =>
    report({ RecordType: "Inbound", MessageStream: "inbound", ...mail });
  const list = await seedList(api, "Book club");
  for (const { Email, Name } of [ada, ben, cleo]) await seedSubscriber(api, list, Email, Name);
  await page.goto(list.path);
  await link(page, "Discussion").click();
  await link(page, "Set up a discussion").click();
  await page.getByLabel("Posting address").fill("lessons@example.com");
  await page.getByLabel("Subject prefix").fill("[Books]");
  await button(page, "Save changes").click();
  await expect(page.getByText("those would go to every member")).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("Posting address").fill(TALK);
  await button(page, "Save changes").click();
  await expect(page.getByText("Nobody has posted yet")).toBeVisible();

  await receive({
    FromFull: ada,
    OriginalRecipient: TALK,
    Subject: "What shall we read next?",
    HtmlBody: `<p>I vote for <b>Emma</b>.</p><script>document.write("ran")</script><img src="http://127.0.0.1:1/pixel.png">`,
    Attachments: [{ Name: "shortlist.txt", ContentType: "text/plain", Content: btoa("Emma") }],
  });
  const first = await onlyMailTo(postmark, ben.Email);
  expect(first.From).toBe('"Ada Byron via Book club" <lessons@example.com>');
  await receive(answer(ben, first, "Persuasion is shorter."));
  const second = await onlyMailTo(postmark, ada.Email);
  expect(second.Subject).toBe("Re: [Books] What shall we read next?");
  await receive(answer(cleo, first, "Emma suits me."));
  await receive(answer(ada, second, "Persuasion it is, then."));
  await expect.poll(() => mailTo(postmark, cleo.Email)).toHaveLength(3);

  for (const [Email, Subject] of [
    ["guest@example.net", "May I join in?"],
    ["shop@example.net", "Cheap watches"],
  ]) {
    await receive({ From: Email, OriginalRecipient: TALK, Subject, TextBody: "Hello, all." });
  }
  const queue = region(page, "Waiting for you");
  await expect(queue).toContainText("2 posts waiting", { timeout: 30_000 });
  await expectAccessible(page);
  await queue.getByRole("button", { name: /^Reject “Cheap watches”/ }).click();
  await button(page, "Reject post").click();
  await link(queue, "May I join in?").click();
  await page
    .getByRole("article")
    .getByRole("button", { name: /^Approve/ })
    .click();
  await expect(page.getByRole("dialog")).toContainText("3 members");
  await button(page, "Approve and send").click();
  await expect
    .poll(() => mailTo(postmark, cleo.Email).at(-1)?.Subject)
    .toBe("[Books] May I join in?");

  await link(page, "Book club").click();
  await page.getByRole("searchbox").fill("persuasion");
  await expect(region(page, "Threads").getByRole("listitem")).toHaveText([/4 posts/]);
  await link(page, "What shall we read next?").click();
  const tree = page.getByRole("navigation", { name: "Thread" }).getByRole("listitem");
  const levels = (): Promise<string> =>
    tree.evaluateAll((items) => items.map((item) => item.ariaLevel).join(" "));
  await expect(tree).toHaveText([/Ada.*vote/, /Ben.*shorter/, /Ada.*it is/, /Cleo.*suits/]);
  expect(await levels()).toBe("1 2 3 2");
  const body = page.frameLocator("iframe").locator("body");
  await expect(body).toHaveText("I vote for Emma.");
  await expect(body.locator("script, img")).toHaveCount(0);
  const attachment = link(page, "shortlist.txt");
  expect(await downloadText(page, attachment)).toBe("Emma");
  // Without this, the API would look in the first of the person's workspaces.
  await expect(attachment).toHaveAttribute("href", /\?workspace=.+/);

  await link(page, "Next post").click();
  await expect(body).toContainText("Persuasion is shorter.");
  await expect(body.locator("a")).toHaveCount(0);
  await expectAccessible(page);
  await button(page, "Reply").click();
  await fillIn(page.getByRole("dialog"), { Message: "We meet on Friday." });
  page.once("dialog", (question) => void question.dismiss());
  await page.keyboard.press("Escape");
  await expect(field(page, "Message")).toHaveValue("We meet on Friday.");
  await field(page, "Your name").fill("The host");
  await button(page, "Post").click();
  await expect(page.getByRole("article")).toContainText("We meet on Friday.");
  await expect.poll(() => mailTo(postmark, ben.Email).at(-1)?.From).toContain("The host via");

  await tree.getByText("Ben Okri").click();
  await expect(body).toContainText("Persuasion is shorter.");
  await button(page, "Remove").click();
  await confirmDeletion(page);
  await expect(tree).toHaveText([/Ada/, /Removed post/, /Ada/, /The host/, /Cleo/]);
  expect(await levels()).toBe("1 2 3 3 2");
  expect(postmark.accepted.filter(({ recipient }) => recipient.endsWith(".net"))).toEqual([]);

  await page.setViewportSize({ width: 390, height: 844 });
  await page.emulateMedia({ colorScheme: "dark" });
  await link(page, "Previous post").click();
  await expect(body).toContainText("I vote for Emma.");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});
