import { bouncePayload, complaintPayload } from "@dripline/mailer/testing";
import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { onlyMailTo, postmarkTest as test } from "../harness/postmark.ts";
import { seedWelcome } from "../harness/seed.ts";
import { button, field, fillIn, link } from "../harness/steps.ts";

test("a bounced address is suppressed, and gets mail again once lifted", async ({
  page,
  api,
  postmark,
  report,
}) => {
  const address = "gone+news@example.org";
  await seedWelcome(api, "Pronunciation", [address]);
  const mail = await onlyMailTo(postmark, address);
  postmark.suppress("broadcast", address, "HARD_BOUNCE");
  await report(bouncePayload(mail));

  await page.goto("/delivery/messages");
  await link(page, address).click();
  await link(page, "Look it up in Suppressions").click();
  await expect(page.locator("tbody tr")).toHaveText([/Address does not exist.*No such user/]);

  await button(page, `Lift the suppression of ${address}`).click();
  await expect(page.getByRole("dialog")).toContainText("carry on from where they stopped");
  await expectAccessible(page);
  await button(page, "Lift suppression").click();
  await expect(page.getByText("No suppressed address matches")).toBeVisible();

  await seedWelcome(api, "Conversation", [address]);
  await expect.poll(() => postmark.accepted.at(-1)?.Subject).toBe("Welcome to Conversation");
});

test("a spam complaint that Postmark will not lift stays, and says why", async ({
  page,
  api,
  postmark,
  report,
}) => {
  const address = "annoyed@example.org";
  await seedWelcome(api, "Slang", [address]);
  const mail = await onlyMailTo(postmark, address);
  postmark.suppress("broadcast", address, "COMPLAINT");
  await report(complaintPayload(mail));

  await page.goto("/delivery/suppressions");
  await field(page, "Reason").selectOption("Marked you as spam");
  await button(page, `Lift the suppression of ${address}`).click();
  await button(page, "Lift suppression").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("Postmark's support");
  await button(page, "Cancel").click();
  await expect(page.locator("tbody tr")).toHaveText([/annoyed@/]);
});

test("an address is suppressed by hand once, with a note", async ({ page }) => {
  await page.goto("/delivery/suppressions");
  const dialog = page.getByRole("dialog");
  await button(page, "Add address").click();
  await fillIn(dialog, { Email: "never", Note: "Asked <i>by phone</i>" });
  await button(dialog, "Suppress").click();
  await expect(field(dialog, "Email")).toHaveAttribute("aria-invalid", "true");
  await field(dialog, "Email").fill("never@example.org");
  await button(dialog, "Suppress").click();
  await expect(dialog).toBeHidden();

  await page.getByRole("searchbox").pressSequentially("neve");
  await expect(page.locator("tbody tr")).toHaveText([/Added by hand.*Asked <i>by phone<\/i>/]);

  await button(page, "Add address").click();
  await field(dialog, "Email").fill("NEVER@example.org");
  await page.keyboard.press("Enter");
  await expect(field(dialog, "Email")).toHaveAccessibleDescription(/already suppressed/);
});
