import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { test } from "../harness/fixtures.ts";
import { seedList, seedSubscriber } from "../harness/seed.ts";
import { button, field } from "../harness/steps.ts";

test.use({ viewport: { width: 390, height: 844 }, colorScheme: "dark" });

test("dialogs fit a phone, are legible in the dark, and give the focus back", async ({
  page,
  api,
}) => {
  const list = await seedList(api, "Dialogues");
  await seedSubscriber(api, list, "dialogues@example.org");

  async function expectUsable(openers: string[]): Promise<void> {
    for (const name of openers) {
      await button(page, name).click();
      const dialog = page.getByRole("dialog");
      await expect(dialog.getByRole("heading")).not.toHaveText("Counting…");
      expect(await dialog.evaluate((box) => box.scrollWidth - box.clientWidth), name).toBe(0);
      await expectAccessible(page);
      await page.keyboard.press("Escape");
      await expect(button(page, name)).toBeFocused();
    }
  }

  const screens = {
    [`${list.path}/sequences`]: ["Import"],
    [`${list.timelinePath}/follow-ups/new`]: ["Preview as A sample reader"],
    "/subscribers/tags": ["New tag"],
    "/subscribers/fields": ["New field"],
    "/delivery/suppressions": ["Add address"],
    "/settings/team": ["Invite someone"],
    "/settings/integrations": ["New webhook", "New group"],
    "/settings/api-keys": ["New key"],
    [`${list.path}/subscribers`]: ["Add subscriber"],
  };
  for (const [path, openers] of Object.entries(screens)) {
    await page.goto(path);
    await expectUsable(openers);
  }
  await field(page, "Select this page").check();
  await expectUsable([
    "Tag",
    "Untag",
    "Add to a list",
    "Start a sequence",
    "Unsubscribe",
    "Delete",
  ]);
});
