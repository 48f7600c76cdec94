import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { onlyMailTo, postmarkTest as test } from "../harness/postmark.ts";
import { seedWelcome } from "../harness/seed.ts";
import { button, field, fillIn, region } from "../harness/steps.ts";

test("the pace is saved, with each mistake shown at its field", async ({ page }) => {
  const gentle = page.getByRole("switch", { name: "Send one email at a time" });
  const longestGap = field(page, "Longest gap, in seconds");
  const save = button(page, "Save changes");
  await page.goto("/settings");

  await fillIn(page, { "Emails per hour": "lots", "Emails per day": "10,000" });
  await save.click();
  await expect(field(page, "Emails per hour")).toHaveAccessibleDescription("Enter a whole number.");
  await field(page, "Emails per hour").fill("0");
  await save.click();
  await expect(field(page, "Emails per hour")).toHaveAccessibleDescription("Enter 1 or more.");

  await gentle.click();
  await fillIn(page, { "Emails per hour": "500", "Shortest gap, in seconds": "30" });
  await longestGap.fill("5");
  await save.click();
  await expect(longestGap).toHaveAccessibleDescription(/cannot be less than the shortest/);
  await expect(longestGap).toBeFocused();
  await expectAccessible(page);
  await longestGap.fill("45");
  await save.click();
  await expect(page.getByText("Settings saved")).toBeVisible();

  await page.reload();
  await expect(field(page, "Emails per day")).toHaveValue("10,000");
  await expect(longestGap).toHaveValue("45");

  // A mistake in a field that is then hidden must not stand in the way.
  await longestGap.fill("soon");
  await save.click();
  await expect(longestGap).toHaveAccessibleDescription("Enter a whole number.");
  await gentle.click();
  await fillIn(page, { "Emails per hour": "", "Emails per day": "" });
  await save.click();
  await expect(page.getByText("Settings saved")).toBeVisible();
  await page.reload();
  await expect(field(page, "Emails per day")).toHaveValue("");
  await expect(gentle).not.toBeChecked();
});

test("mail that waits for a limit says so, and goes once the limit is lifted", async ({
  page,
  api,
  postmark,
  database,
}) => {
  await seedWelcome(api, "Idioms", ["first@example.org"]);
  await onlyMailTo(postmark, "first@example.org");
  // Only now, since other journeys on this install may have sent mail today.
  await database.sendingSettings.updateMany({ data: { perDay: 1 } });
  await seedWelcome(api, "Proverbs", ["second@example.org"]);
  const reason = "The workspace’s limit of 1 email a day is used up.";

  await page.goto("/delivery");
  await expect(region(page, "Waiting for a limit")).toContainText("Some emails wait until");
  await expect(region(page, "Waiting for a limit")).toContainText(reason);
  await expectAccessible(page);

  const where = { toEmail: "second@example.org" };
  const { id } = await database.message.findFirstOrThrow({ where });
  await page.goto(`/delivery/messages/${id}`);
  await expect(page.getByText(reason)).toBeVisible();

  await page.goto("/settings");
  await field(page, "Emails per day").fill("");
  await button(page, "Save changes").click();
  await onlyMailTo(postmark, "second@example.org");
});
