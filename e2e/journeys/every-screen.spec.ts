import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { test } from "../harness/fixtures.ts";
import { seedFollowUp, seedList, seedSubscriber } from "../harness/seed.ts";
import { button, link, readMail } from "../harness/steps.ts";

test.use({ viewport: { width: 390, height: 844 }, colorScheme: "dark" });

test("every screen fits a phone and is legible in the dark", async ({ page, api }) => {
  const long = "Donaudampfschifffahrtsgesellschaftskapitaensmuetzenhalter";
  const list = await seedList(api, long);
  await seedFollowUp(api, list, long);
  await seedFollowUp(api, list, "Later", { sendWindows: [{ days: ["MONDAY"], from: "09:00" }] });
  await seedSubscriber(api, list, `${long}@example.org`, long);

  async function expectFits(): Promise<void> {
    expect(await page.evaluate(() => document.documentElement.scrollWidth), page.url()).toBe(390);
    await expectAccessible(page);
  }

  const screens = {
    "/": "Your lists",
    [list.timelinePath]: "Later",
    [`${list.timelinePath}/follow-ups/new`]: "Send windows",
    [`${list.timelinePath}/settings`]: "Reader’s pace",
    [`${list.path}/sequences`]: "Welcome sequence",
    [`${list.path}/sequences/new`]: "By hand",
    [`${list.path}/subscribers`]: "1 person",
    [`${list.path}/form`]: "Share your form",
    [`${list.path}/settings`]: "Email footer",
    [`${list.path}/stats`]: "Sign-ups by source",
    [`${list.path}/discussion`]: "Set up a discussion",
    [`${list.path}/discussion/settings`]: "Forged senders",
    "/broadcasts": "New broadcast",
    "/subscribers": "Status",
    "/subscribers/segments": "New segment",
    "/subscribers/segments/new": "Add a condition",
    "/subscribers/tags": "New tag",
    "/subscribers/fields": "New field",
    "/subscribers/imports": "No imports yet",
    "/subscribers/imports/new": "Into the list",
    "/subscribers/duplicates": "No duplicates found",
    "/subscribers/deleted": "Nobody was deleted lately",
    "/subscribers/history": "No changes yet",
    "/delivery": "Pause all sending",
    "/delivery/messages": "Status",
    "/delivery/incoming": "Nothing to review",
    "/settings/incoming": "From a mailbox",
    "/delivery/suppressions": "Nobody is suppressed",
    "/settings/sending": "Gentle mode",
    "/settings/layouts": "Letter",
    "/settings/layouts/new": "Preview for",
    "/settings/integrations": "New webhook",
    "/settings/integrations/events": "subscriber.subscribed",
    "/settings/api-keys": "New key",
    "/settings/team": "Owner (you)",
    "/settings/account": "Current password",
    "/templates": "New template",
    "/templates/new": "Your order A-1042",
  };
  for (const [path, landmark] of Object.entries(screens)) {
    await page.goto(path);
    await expect(page.getByText(landmark, { exact: true }).first()).toBeVisible();
    await expectFits();
  }

  await page.goto(`${list.path}/subscribers`);
  await link(page, `${long.toLowerCase()}@example.org`).click();
  await expect(page.getByRole("list", { name: "Consent history" })).toBeVisible();
  await expectFits();

  await button(page, "Menu").click();
  await link(page, "Mailbox").click();
  await readMail(page, `${long.toLowerCase()}@example.org`, new RegExp(long));
  await expectFits();
});

test("a screen that cannot reach the API says so, and recovers", async ({
  page,
  expectedErrors,
}) => {
  expectedErrors.push(/ERR_FAILED/);
  await page.goto("/settings/api-keys");
  await expect(button(page, "New key")).toBeVisible();
  await page.route("**/graphql", (route) => route.abort());
  await button(page, "Menu").click();
  await link(page, "Lists").click();
  await expect(page).toHaveURL("/lists");
  await expect(page.getByText("Dripline is not answering")).toBeVisible();

  await page.unrouteAll();
  await button(page, "Try again").click();
  await expect(page.getByText("Dripline is not answering")).toBeHidden();
  await expect(page.getByRole("status", { name: "Loading" })).toBeHidden();
});
