import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { format } from "../harness/editor.ts";
import { test } from "../harness/fixtures.ts";
import { seedFollowUp, seedList } from "../harness/seed.ts";
import { button, field, link, region } from "../harness/steps.ts";

test.use({ viewport: { width: 390, height: 844 }, colorScheme: "dark" });

test("a viewer works every editor's preview on a phone, and can change nothing", async ({
  page,
  api,
  context,
}) => {
  const list = await seedList(api, "Long reads");
  const lines = Array.from({ length: 40 }, (_, number) => `Line ${number}.`);
  await seedFollowUp(api, list, "As code", { body: lines.join("\n\n") });
  const html = lines.map((line) => `<p>${line}</p>`).join("");
  await seedFollowUp(api, list, "As rich text", { body: html, format: "HTML" });
  const { broadcastCreate, invitationCreate } = await api<{
    broadcastCreate: { broadcast: { id: string } };
    invitationCreate: { url: string };
  }>(
    `mutation ($input: BroadcastInput!) {
      broadcastCreate(input: $input) { broadcast { id } }
      invitationCreate(input: { email: "onlooker@example.com", role: VIEWER }) { url }
    }`,
    { input: { subject: "A draft", body: "Hello.", listIds: [list.id] } },
  );
  await context.clearCookies();
  await page.goto(invitationCreate.url);
  await field(page, "Choose a password").fill("only here to look");
  await button(page, "Accept the invitation").click();
  await expect(page.getByText("You are a viewer here")).toBeVisible();

  async function expectOnlyPreviewWorks(label = "Body"): Promise<void> {
    const body = field(page, label);
    await body.focus();
    await expect(body).toBeFocused();
    await page.keyboard.type("Scribble");
    await expect(body).not.toContainText("Scribble");
    await expectAccessible(page);

    const preview = region(page, "Preview");
    await format(page, "Text").click();
    await expect(region(page, "Email preview as text")).toBeVisible();
    await format(page, "Desktop").click();
    await expect(preview.locator("iframe")).toHaveCSS("width", "640px");
    const enabled = page.getByRole("main").locator(":is(input, textarea, select, button):enabled");
    await expect(
      enabled.filter({ hasNotText: /^(Desktop|Phone|Text|Copy|A sample .*)$/ }),
    ).toHaveCount(0);
  }

  for (const subject of ["As code", "As rich text"]) {
    await page.goto(list.timelinePath);
    await link(page, subject).click();
    await expectOnlyPreviewWorks();
  }
  for (const path of [
    `${list.path}/form/confirmation`,
    "/templates/new",
    `/broadcasts/${broadcastCreate.broadcast.id}`,
  ]) {
    await page.goto(path);
    await expectOnlyPreviewWorks();
  }
  await page.goto("/settings/layouts/new");
  await expectOnlyPreviewWorks("MJML");
});
