import { bouncePayload, deliveryPayload, type Fault } from "@dripline/mailer/testing";
import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { mailTo, onlyMailTo, postmarkTest as test } from "../harness/postmark.ts";
import { seedWelcome } from "../harness/seed.ts";
import { button, field, link, region } from "../harness/steps.ts";
import { shortenPolls } from "../harness/timing.ts";

const refusal: Fault = {
  items: ({ To }) => ({ errorCode: 300, message: `Error parsing 'To': <b>${To}</b>` }),
};

test("a failed message is retried, and its page tells the whole story", async ({
  page,
  api,
  postmark,
  report,
}) => {
  await shortenPolls(page);
  postmark.failNext(refusal);
  await seedWelcome(api, "Spelling", ["failed@example.org"]);
  await page.goto("/delivery");
  const failed = region(page, "Failed");
  await expect(failed).toContainText("<b>failed@example.org</b>");
  await expectAccessible(page);

  await button(failed, "Retry the email to failed@example.org").click();
  await expect(failed).toBeHidden();
  const mail = await onlyMailTo(postmark, "failed@example.org");

  await link(page, "Messages").click();
  await link(page, "failed@example.org").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Welcome to Spelling");
  await expect(region(page, "Details")).toContainText(mail.MessageID);
  await report(deliveryPayload(mail));
  await expect(region(page, "History").getByRole("listitem")).toHaveText([
    /Email delivered/,
    /Email sent/,
    /Email queued again.*Retried by hand/,
    /Email failed.*Error parsing/,
    /Email queued/,
  ]);

  await page.goto("/delivery/messages/nonsense");
  await expect(page.getByText("This message does not exist")).toBeVisible();
});

test("failed messages are counted before all are retried or dismissed", async ({
  page,
  api,
  postmark,
}) => {
  const readers = Array.from({ length: 11 }, (_, number) => `many${number}@example.org`);
  postmark.decideFaults(({ kind }) => (kind === "send" ? refusal : null));
  await seedWelcome(api, "Grammar", readers);
  await page.goto("/delivery");
  const [failed, dialog] = [region(page, "Failed"), page.getByRole("dialog")];
  await expect(failed).toContainText("11 emails");

  await button(failed, "Next").click();
  await expect(failed.getByRole("listitem")).toHaveText([/many0@/]);
  await button(failed, "Dismiss the email to many0@example.org").click();
  await expect(failed.getByRole("listitem")).toHaveCount(10);

  postmark.decideFaults(null);
  await button(failed, "Retry all…").click();
  await button(dialog, "Retry 10 emails").click();
  await expect(page.getByText("10 emails queued again")).toBeVisible();
  for (const address of readers.slice(1)) await onlyMailTo(postmark, address);
  expect(mailTo(postmark, "many0@example.org")).toEqual([]);

  postmark.decideFaults(({ kind }) => (kind === "send" ? refusal : null));
  await seedWelcome(api, "Tenses", ["aside1@example.org", "aside2@example.org"]);
  await expect(failed).toContainText("2 emails");
  await button(failed, "Dismiss all…").click();
  await button(dialog, "Dismiss 2 emails").click();
  await expect(page.getByText("No failed emails")).toBeVisible();

  postmark.decideFaults(null);
  await page.goto("/delivery/messages?status=FAILED");
  await link(page, "aside1@example.org").click();
  await button(page, "Retry the email to aside1@example.org").click();
  await onlyMailTo(postmark, "aside1@example.org");
});

test("an unknown message is left to the provider first, then retried only after a warning", async ({
  page,
  api,
  postmark,
  database,
}) => {
  await shortenPolls(page);
  postmark.failNext({ status: 500 });
  postmark.decideFaults(({ kind }) => (kind === "search" ? { status: 500 } : null));
  await seedWelcome(api, "Listening", ["perhaps@example.org"]);
  await page.goto("/delivery");
  const unknown = region(page, "Unknown");
  await expect(unknown.getByRole("listitem")).toContainText("Asking the provider");
  await expect(unknown.getByRole("button")).toHaveCount(0);

  const twoDaysAgo = new Date(Date.now() - 48 * 3600 * 1000);
  await database.batch.updateMany({
    where: { askAt: { not: null } },
    data: { unknownSince: twoDaysAgo },
  });
  await button(unknown, "Retry the email to perhaps@example.org").click();
  await expect(page.getByRole("dialog")).toContainText("arrive twice");
  expect(mailTo(postmark, "perhaps@example.org")).toEqual([]);
  await button(page, "Send again").click();
  await onlyMailTo(postmark, "perhaps@example.org");
  await expect(unknown).toBeHidden();
});

test("blocked mail is shown with the receiver's own words", async ({
  page,
  api,
  postmark,
  report,
}) => {
  await seedWelcome(api, "Reading", ["blocked@example.org"]);
  await report(bouncePayload(await onlyMailTo(postmark, "blocked@example.org"), "Blocked"));
  await page.goto("/delivery");
  await expect(region(page, "Blocked")).toContainText("Sender reputation too low");

  await link(region(page, "Blocked"), "See all").click();
  await expect(page.locator("tbody tr")).toHaveText([/blocked@example.org.*Blocked/]);
});

test("a failing job is named in words, and can be run again", async ({ page, database }) => {
  const name = "feedback.poll";
  const failure = { finishedAt: new Date(), failures: 7, error: "Postmark did not answer." };
  await database.jobRun.upsert({ where: { name }, create: { name, ...failure }, update: failure });
  await page.goto("/delivery");
  const jobs = region(page, "Failing jobs");
  await expect(jobs).toContainText("Postmark did not answer.");
  await expect(jobs).toContainText("7 times in a row");

  await button(jobs, "Retry now: Reading the provider’s suppression list").click();
  await expect(jobs).toBeHidden();
});

test("the message log is paged through, searched as you type, and filtered", async ({
  page,
  api,
}) => {
  const readers = Array.from({ length: 27 }, (_, number) => `log${number}@example.org`);
  await seedWelcome(api, "Vocabulary", readers);
  await page.goto("/delivery/messages?status=nonsense");
  const rows = page.locator("tbody tr");
  await expect(rows.first()).toContainText("log26@");

  // In one go: a part of the word matches as many, and the rest would turn the page back.
  await page.getByRole("searchbox").fill("vocabulary");
  await expect(page.getByText("27 matches")).toBeVisible();
  await button(page, "Next").click();
  await expect(rows).toHaveCount(2);

  await page.getByRole("searchbox").fill("LOG26");
  await expect(rows).toHaveText([/log26@/]);
  await page.reload();
  await expect(rows).toHaveText([/log26@/]);
  await field(page, "Status").selectOption("Failed");
  await expect(page.getByText("No emails match")).toBeVisible();
});
