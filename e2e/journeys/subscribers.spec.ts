import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { test } from "../harness/fixtures.ts";
import { seedList, seedSubscriber } from "../harness/seed.ts";
import { button, chooseAction, field, fillIn } from "../harness/steps.ts";

test("a subscriber is added once, then edited, unsubscribed and deleted", async ({ page, api }) => {
  const list = await seedList(api, "Hand-picked");
  await page.goto(`${list.path}/subscribers`);
  const dialog = page.getByRole("dialog");
  const row = page.getByRole("row", { name: "cy@example.org" });

  await button(page, "Add subscriber").click();
  await fillIn(dialog, { Email: "cy@example.org", Name: "<b>Cy</b>" });
  await page.keyboard.press("Enter");
  await expect(row).toContainText("<b>Cy</b>");

  await button(page, "Add subscriber").click();
  await fillIn(dialog, { Email: "CY@Example.org", Name: "Cy again" });
  await page.keyboard.press("Enter");
  await expect(field(dialog, "Email")).toHaveAccessibleDescription(/already/);
  await expect(field(dialog, "Name")).toHaveValue("Cy again");
  await expectAccessible(page);
  await button(dialog, "Cancel").click();

  await chooseAction(page, "cy@example.org", "Edit");
  await expect(field(dialog, "Email")).toBeFocused();
  await field(dialog, "Name").fill("Cy Reader");
  await button(dialog, "Save changes").click();
  await expect(row).toContainText("Cy Reader");
  await expect(button(page, "Actions for cy@example.org")).toBeFocused();

  await chooseAction(page, "cy@example.org", "Unsubscribe");
  await button(dialog, "Unsubscribe").click();
  await expect(row).toContainText("Unsubscribed");

  await chooseAction(page, "cy@example.org", "Delete");
  await expect(page.getByText("No subscribers yet")).toBeVisible();
});

test("a long list is paged through, and searched as you type", async ({ page, api }) => {
  const list = await seedList(api, "Crowded");
  await seedSubscriber(api, list, "first@example.org", "Émile Reader");
  for (let number = 1; number <= 26; number++) {
    await seedSubscriber(api, list, `reader${number}@example.org`);
  }
  await page.goto(`${list.path}/subscribers`);
  const rows = page.locator("tbody tr");
  await expect(rows).toHaveCount(25);
  await expect(page.getByText("27 people")).toBeVisible();

  await button(page, "Next").click();
  await expect(rows).toHaveText([/reader1@/, /first@/]);

  await page.getByRole("searchbox").pressSequentially("reader26");
  await expect(rows).toHaveText([/reader26@/]);
  await page.getByRole("searchbox").fill("émile");
  await expect(rows).toHaveText([/first@/]);
  await page.reload();
  await expect(rows).toHaveText([/first@/]);

  await field(page, "Status").selectOption("Unconfirmed");
  await expect(page.getByText("Nobody matches")).toBeVisible();
});
