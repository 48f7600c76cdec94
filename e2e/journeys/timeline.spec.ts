import { expect, type Locator, type Page } from "@playwright/test";
import { test } from "../harness/fixtures.ts";
import { chooseAction, confirmDeletion } from "../harness/row-actions.ts";
import { seedFollowUp, seedList } from "../harness/seed.ts";
import { button } from "../harness/steps.ts";

const cards = (page: Page): Locator =>
  page.getByRole("list", { name: "Follow-ups" }).getByRole("link");

// The simulator comes from the API, so it shows what was saved.
const sendTimes = (page: Page): Locator =>
  page.getByRole("region", { name: "Simulator" }).getByRole("listitem");

async function expectOrder(page: Page, subjects: string[]): Promise<void> {
  await expect(cards(page)).toHaveText(subjects);
  await expect(sendTimes(page)).toContainText(subjects);
}

test("follow-ups are reordered by dragging, by keyboard and from the menu", async ({
  page,
  api,
}) => {
  const list = await seedList(api, "Reordered");
  for (const subject of ["Apples", "Bread", "Cheese"]) await seedFollowUp(api, list, subject);
  await page.goto(list.timelinePath);

  await button(page, "Reorder Cheese").hover();
  await page.mouse.down();
  const top = await button(page, "Reorder Apples").boundingBox();
  await page.mouse.move(top?.x ?? 0, top?.y ?? 0, { steps: 10 });
  await expect(page.getByText("Cheese is at place 1 of 3.")).toBeAttached();
  await page.mouse.up();
  await expectOrder(page, ["Cheese", "Apples", "Bread"]);

  await button(page, "Reorder Apples").press("Space");
  await expect(page.getByText("Apples is at place 2 of 3.")).toBeAttached();
  await page.keyboard.press("ArrowDown");
  await expect(page.getByText("Apples is at place 3 of 3.")).toBeAttached();
  await page.keyboard.press("Space");
  await expectOrder(page, ["Cheese", "Bread", "Apples"]);
  await expect(button(page, "Reorder Apples")).toBeFocused();

  await chooseAction(page, "Bread", "Move up");
  await expectOrder(page, ["Bread", "Cheese", "Apples"]);
});

test("a draft joins the schedule once published, and leaves it once deleted", async ({
  page,
  api,
}) => {
  const list = await seedList(api, "Drafted");
  await seedFollowUp(api, list, "Apples");
  await seedFollowUp(api, list, "Bread", { published: false });
  await page.goto(list.timelinePath);
  await expect(sendTimes(page)).toHaveText([/Apples/]);

  await chooseAction(page, "Bread", "Publish");
  await expectOrder(page, ["Apples", "Bread"]);

  await chooseAction(page, "Apples", "Delete");
  await confirmDeletion(page);
  await expect(sendTimes(page)).toHaveText([/Bread/]);
});
