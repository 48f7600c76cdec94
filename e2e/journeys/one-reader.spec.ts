import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { test } from "../harness/fixtures.ts";
import { chooseAction } from "../harness/row-actions.ts";
import { seedSubscriber } from "../harness/seed.ts";
import { seedRunning, sentCounts, standingIn } from "../harness/sequences.ts";
import { button, field, followInNewTab, link, readMail, region } from "../harness/steps.ts";

const lessons = { "Lesson one": {}, "Lesson two": {}, "Lesson three": {}, "Lesson four": {} };

test("a reader gets the next lesson now, then takes a break", async ({ page, api }) => {
  const reader = "quick@example.org";
  const list = await seedRunning(api, "Own pace", lessons, []);
  await page.goto(`${list.timelinePath}/settings`);
  await field(page, "Let readers set the pace").click();
  await button(page, "Save changes").click();
  await expect(page.getByText("Readers can ask for the next email now")).toBeVisible();
  await seedSubscriber(api, list, reader);

  await link(page, "Mailbox").click();
  const first = await readMail(page, reader, /Lesson one/);
  const next = await followInNewTab(
    page,
    first.getByRole("link", { name: "Get the next one now" }),
  );
  await button(next, "Send me the next one now").click();
  await expect(next.getByRole("heading")).toHaveText("It is on its way");
  await next.close();

  const second = await readMail(page, reader, /Lesson two/);
  const rest = await followInNewTab(page, second.getByRole("link", { name: "Take a break" }));
  await button(rest, "For a week").click();
  await expect(rest.getByRole("heading")).toHaveText("You are on a break");

  await page.goto(`${list.path}/subscribers`);
  await link(page, reader).click();
  await expect(standingIn(page, "Own pace")).toContainText(/On a break.*Next: Lesson three/);

  await button(rest, "Carry on now").click();
  await expect(rest.getByRole("heading")).toHaveText("Welcome back");
  await rest.close();
  await page.reload();
  await expect(standingIn(page, "Own pace")).toContainText("In progress");
  expect(await sentCounts(api, list)).toEqual([1, 1, 0, 0]);
});

test("from a message, the owner finds its reader and steers them through a sequence", async ({
  page,
  api,
}) => {
  const reader = "steered@example.org";
  const list = await seedRunning(api, "Steered", lessons, [reader]);
  await api(
    `mutation ($id: ID!) { sequenceCreate(listId: $id, input: { name: "Extras" }) { userErrors { message } } }`,
    { id: list.id },
  );
  const dialog = page.getByRole("dialog");
  const standing = standingIn(page, "Welcome sequence");

  await page.goto("/delivery/messages");
  await page.getByRole("row").filter({ hasText: reader }).getByRole("link").click();
  await expect(region(page, "Details").getByRole("link")).toHaveText([
    reader,
    "Steered",
    "Welcome sequence",
    "Lesson one",
  ]);
  await link(region(page, "Details"), reader).click();
  await expect(standing).toContainText(/Next: Lesson two, on .*Lisbon.*1 day after/);

  await chooseAction(page, "Welcome sequence", "Pause");
  await expect(standing).toContainText("It is paused for them until you resume it.");
  await chooseAction(page, "Welcome sequence", "Resume");
  await expect(standing).toContainText("In progress");

  await chooseAction(page, "Welcome sequence", "Skip ahead");
  await field(dialog, "How far").selectOption("Go straight to “Lesson four”");
  await expectAccessible(page);
  await button(dialog, "Skip ahead").click();
  await expect(standing).toContainText("Next: Lesson four");

  await chooseAction(page, "Welcome sequence", "Remove");
  await button(dialog, "Remove").click();
  await expect(standing).toContainText("Ended early");
  await chooseAction(page, "Welcome sequence", "Restart");
  await button(dialog, "Restart").click();
  await expect.poll(() => sentCounts(api, list)).toEqual([2, 0, 0, 0]);

  await expect(standingIn(page, "Extras")).toContainText("It starts only when you start it.");
  await chooseAction(page, "Extras", "Start");
  await button(dialog, "Start").click();
  await expect(standingIn(page, "Extras")).toContainText("It has no published follow-ups yet.");
});
