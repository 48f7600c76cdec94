import { bouncePayload } from "@dripline/mailer/testing";
import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { mailTo, onlyMailTo, postmarkTest as test } from "../harness/postmark.ts";
import { seedSubscriber, seedWelcome } from "../harness/seed.ts";
import { button, figure, link, region } from "../harness/steps.ts";
import { duringNextWrite } from "../harness/timing.ts";

test("an unconfirmed sender is a banner on every page, until it is confirmed", async ({
  page,
  api,
  postmark,
}) => {
  postmark.setSenders(["elsewhere.example"]);
  const list = await seedWelcome(api, "Phrasal verbs", ["held@example.org"]);
  const notices = region(page, "Sending notices");
  await page.goto("/");
  await expect(notices).toContainText("Emails from “Phrasal verbs” are on hold");
  await expect(notices).toContainText("lessons@example.com");
  await expect(notices).toContainText("What to do:");
  await expectAccessible(page);

  await link(notices, "Change sender").click();
  await expect(page).toHaveURL(`${list.path}/settings`);
  await link(page, "Delivery").click();
  await expect(figure(page, "Urgent")).toHaveText("1");
  await expect(page.getByText("No failed emails")).toBeVisible();

  await duringNextWrite(page, () => postmark.setSenders(["example.com"]));
  await button(notices, "Try again").click();
  await onlyMailTo(postmark, "held@example.org");
  await expect(figure(page, "Urgent")).toHaveText("0");
  await expect(notices).toBeEmpty();
});

test("lists that share an unconfirmed sender share a banner, which releases them all", async ({
  page,
  api,
  postmark,
  database,
}) => {
  postmark.setSenders(["elsewhere.example"]);
  const names = ["Nouns", "Verbs", "Adverbs"];
  const readerOf = (name: string): string => `${name.toLowerCase()}@example.org`;
  for (const name of names) await seedWelcome(api, name, [readerOf(name)]);
  await expect.poll(() => database.hold.count()).toBe(3);
  const notices = region(page, "Sending notices");
  await page.goto("/delivery");
  await expect(notices).toContainText("Emails from 3 lists are on hold");
  await notices.getByText("Which lists").click();
  await expect(link(notices, "Verbs")).toHaveAttribute("href", /settings$/);
  await expectAccessible(page);

  // Nothing but the button can end these holds now, and one has ended since the last poll.
  await database.hold.updateMany({ data: { retryAt: null } });
  const { id } = await database.hold.findFirstOrThrow();
  postmark.setSenders(["example.com"]);
  await duringNextWrite(page, () => database.hold.deleteMany({ where: { id } }));
  await button(notices, "Try again").click();
  await expect(page.getByText("Trying again.")).toBeVisible();
  for (const name of names) await onlyMailTo(postmark, readerOf(name));
  await expect(notices).toBeEmpty();
});

test("pausing keeps mail waiting, and resuming sends it once", async ({ page, api, postmark }) => {
  const pause = page.getByRole("switch", { name: "Pause all sending" });
  const notices = region(page, "Sending notices");
  await page.goto("/delivery");
  await expect(figure(page, "Workers")).toHaveText("1");
  await expect(region(page, "Workers")).toContainText("Running since");
  await pause.click();
  await expect(pause).toBeChecked();

  await seedWelcome(api, "Idioms", ["paused1@example.org", "paused2@example.org"]);
  await expect(figure(page, "Urgent")).toHaveText("2");
  await link(page, "Lists").click();
  await expect(notices).toContainText("2 emails are waiting");
  expect(mailTo(postmark, "paused1@example.org")).toEqual([]);

  await button(notices, "Resume sending").click();
  await expect(notices).toBeEmpty();
  await onlyMailTo(postmark, "paused1@example.org");
  await onlyMailTo(postmark, "paused2@example.org");
  await link(page, "Delivery").click();
  await expect(pause).not.toBeChecked();
  await expect(figure(page, "Per minute")).not.toHaveText("0");
});

test("a pause of the whole installation says how to end it", async ({ page, database }) => {
  await database.installation.updateMany({ data: { sendingPausedAt: new Date() } });
  await page.goto("/delivery");
  await expect(region(page, "Sending notices")).toContainText("dripline sending resume");
  await database.installation.updateMany({ data: { sendingPausedAt: null } });
  await expect(region(page, "Sending notices")).toBeEmpty();
});

test("a list that bounces too much says why it paused, and can be resumed", async ({
  page,
  api,
  postmark,
  report,
}) => {
  const dead = Array.from({ length: 10 }, (_, number) => `bought${number}@example.org`);
  const list = await seedWelcome(api, "Old addresses", dead);
  for (const address of dead) await report(bouncePayload(await onlyMailTo(postmark, address)));
  const notices = region(page, "Sending notices");
  await page.goto("/delivery");
  await expect(notices).toContainText("10 of its last 10 emails");

  await seedSubscriber(api, list, "alive@example.org");
  await expect(figure(page, "Urgent")).toHaveText("1");
  await button(notices, "Resume list…").click();
  await expect(page.getByRole("dialog")).toContainText("1 waiting email will go out at once.");
  await button(page.getByRole("dialog"), "Resume list").click();
  await onlyMailTo(postmark, "alive@example.org");
  await expect(notices).toBeEmpty();
});
