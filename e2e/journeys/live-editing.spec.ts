import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { test } from "../harness/fixtures.ts";
import { chooseAction, confirmDeletion } from "../harness/row-actions.ts";
import { effects, seedRunning, sentCounts, steps, waitingCounts } from "../harness/sequences.ts";
import { button, field, link, region } from "../harness/steps.ts";
import { pollNow } from "../harness/timing.ts";

const weekdays = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY"];
const readers = (group: string): string[] => [1, 2, 3].map((each) => `${group}${each}@example.org`);

test("reordering a running sequence shows its impact, and the simulator its result", async ({
  page,
  api,
}) => {
  const followUps = {
    Hello: {},
    Apples: { delay: 1 },
    Bread: { delay: 2, sendWindows: [{ days: weekdays, from: "09:00" }] },
    Cheese: { delay: 1 },
  };
  const list = await seedRunning(api, "Running", followUps, readers("running"));
  await page.goto(list.timelinePath);
  const dialog = page.getByRole("dialog");
  const before = [/Hello.*3 sent/, /Apples.*3 waiting/, /Bread.*0 waiting/, /Cheese/];
  await expect(steps(page)).toHaveText(before);

  await test.step("backing out changes nothing", async () => {
    await chooseAction(page, "Bread", "Move up");
    await expect(effects(page)).toHaveText([
      "3 people will get a different next email, or get it at a different time.",
      "Nobody will be mailed within the next hour.",
    ]);
    await expectAccessible(page);
    await button(dialog, "Cancel").click();
    await expect(steps(page)).toHaveText(before);
  });

  await test.step("saving moves the people who are waiting", async () => {
    await chooseAction(page, "Bread", "Move up");
    await button(dialog, "Save new order").click();
    await expect(steps(page).nth(1)).toContainText("Bread");
    await expect.poll(() => waitingCounts(api, list)).toEqual([0, 3, 0, 0]);
    await pollNow(page);
    await expect(steps(page)).toHaveText([
      /Hello/,
      /Bread.*3 waiting/,
      /Apples.*0 waiting/,
      /Cheese/,
    ]);
  });

  await test.step("a move that affects nobody is not questioned", async () => {
    await chooseAction(page, "Cheese", "Move up");
    await expect(region(page, "Simulator").getByRole("listitem")).toHaveText([
      /Hello/,
      /Bread/,
      /Cheese/,
      /Apples/,
    ]);
  });

  await test.step("the simulator and the forecast show the new schedule", async () => {
    const simulator = region(page, "Simulator");
    await field(simulator, "If someone joins on").fill("2031-01-30T15:30");
    await field(simulator, "In the time zone").selectOption("Asia/Tokyo");
    await expect(simulator.getByRole("listitem")).toHaveText([
      /Thu.*30 Jan.*15:30.*Hello/,
      /Mon.*3 Feb.*09:00.*Bread.*Saturday is outside the window, so Monday 09:00/,
      /Tue.*4 Feb.*09:00.*Cheese/,
      /Wed.*5 Feb.*09:00.*Apples/,
    ]);
    await expect(simulator.getByRole("table").getByRole("button")).toHaveText([
      "30",
      "3",
      "4",
      "5",
    ]);
    await button(simulator, "3 Feb 2031: 1 email").click();
    await expect(simulator.locator("[aria-current]")).toContainText("Bread");

    const overview = region(page, "Overview");
    await expect(overview).toContainText("9 emails in the next 14 days");
    await expect(overview.getByRole("row")).toHaveCount(14);
    await expect(overview.getByRole("cell", { name: "3 emails" })).toHaveCount(3);
  });
});

test("publishing behind people lets the author choose whether they catch up", async ({
  page,
  api,
}) => {
  const followUps = {
    Hello: {},
    Extra: { delay: 0, published: false },
    Apples: { delay: 0 },
    Bread: {},
  };
  const list = await seedRunning(api, "Caught up", followUps, readers("caught"));
  await expect.poll(() => sentCounts(api, list)).toEqual([3, 0, 3, 0]);
  await page.goto(list.timelinePath);
  const dialog = page.getByRole("dialog");

  await link(page, "Extra").click();
  await button(page, "Publish").click();
  await expect(dialog).toContainText("3 people are already past this point.");
  await expect(dialog.getByRole("radio", { name: "Let them skip it" })).toBeChecked();
  await expect(effects(page)).toHaveText([/^Nobody will get/, /^Nobody will be mailed/]);
  await dialog.getByRole("radio", { name: "Send it to them too" }).click();
  await expect(effects(page)).toHaveText([/^3 people will get/, /^3 people will be mailed/]);
  await expectAccessible(page);
  await button(dialog, "Publish").click();
  await expect.poll(() => sentCounts(api, list)).toEqual([3, 3, 3, 0]);

  await chooseAction(page, "Bread", "Delete");
  await expect(effects(page).last()).toHaveText(/^3 people .* finish the sequence/);
  await confirmDeletion(page);
  await expect(steps(page)).toHaveCount(3);
});

test("a shorter wait and a resume each say who would be mailed at once", async ({ page, api }) => {
  const list = await seedRunning(api, "Hurried", { Hello: {}, Apples: {} }, readers("hurried"));
  await page.goto(list.timelinePath);
  const dialog = page.getByRole("dialog");

  await link(page, "Apples").click();
  await field(page, "Wait").fill("0");
  await button(page, "Save changes").click();
  await expect(effects(page).last()).toHaveText(/^3 people will be mailed/);
  await button(dialog, "Cancel").click();
  await expect(page.getByText("Unsaved changes")).toBeVisible();

  await api("mutation ($id: ID!) { sequencePause(id: $id) { userErrors { message } } }", {
    id: list.sequenceId,
  });
  await button(page, "Save changes").click();
  await expect(effects(page).last()).toHaveText(/^Nobody will be mailed/);
  await button(dialog, "Save changes").click();
  await expect(page.getByText("Unsaved changes")).toBeHidden();

  await link(page, "Welcome sequence").click();
  await button(page, "Resume").click();
  await expect(effects(page)).toHaveText(["3 people will be mailed within the next hour."]);
  await button(dialog, "Resume").click();
  await expect.poll(() => sentCounts(api, list)).toEqual([3, 3]);
});
