import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { notice } from "../harness/audience.ts";
import { test } from "../harness/fixtures.ts";
import { chooseAction } from "../harness/row-actions.ts";
import { seedList, seedSubscriber } from "../harness/seed.ts";
import { button, field, fillIn, link } from "../harness/steps.ts";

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

test("saving someone's time zone keeps the name that they changed meanwhile", async ({
  page,
  api,
}) => {
  const list = await seedList(api, "Renamed");
  await seedSubscriber(api, list, "di@example.org", "Di");
  await page.goto(`${list.path}/subscribers`);
  await link(page, "di@example.org").click();
  await field(page, "Time zone").selectOption("Asia/Tokyo");
  const id = page.url().split("/").at(-1);
  await api(
    `mutation { subscriberUpdate(id: "${id}", input: { name: "Diana" }) { subscriber { id } } }`,
  );

  await button(page, "Save changes").click();
  await expect(notice(page, "Subscriber saved")).toBeVisible();
  expect(await api(`{ subscriber(id: "${id}") { name timeZone } }`)).toEqual({
    subscriber: { name: "Diana", timeZone: "Asia/Tokyo" },
  });
});

test("the link to everyone clears the filters, and Back brings them back", async ({ page }) => {
  await page.goto("/subscribers?status=PENDING");
  await page.getByRole("searchbox").pressSequentially("somebody");
  await expect(page).toHaveURL(/search=somebody/);
  await link(page, "Everyone").click();
  await expect(field(page, "Status")).toHaveValue("");
  await expect(page.getByRole("searchbox")).toHaveValue("");
  await page.goBack();
  await expect(page.getByRole("searchbox")).toHaveValue("somebody");
});
