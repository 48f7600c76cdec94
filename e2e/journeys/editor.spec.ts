import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { notice } from "../harness/audience.ts";
import { owner, test } from "../harness/fixtures.ts";
import { seedFollowUp, seedList } from "../harness/seed.ts";
import { button, field, fillIn, link, readMail } from "../harness/steps.ts";
import { duringNextWrite } from "../harness/timing.ts";

test("a template error names its line, and is refused until it is fixed", async ({ page, api }) => {
  const list = await seedList(api, "Templates");
  await page.goto(`${list.timelinePath}/follow-ups/new`);
  await page.getByRole("radio", { name: "Markdown" }).click();
  const body = field(page, "Body");

  await fillIn(page, { Body: "Hello.\n\n{% if name %}Never closed", Subject: "Broken" });
  await expect(body).toHaveAccessibleDescription(/Line 3/);
  await expect(page.locator(".cm-lintRange-error").first()).toContainText("{% if name %}");
  await button(page, "Save draft").click();
  await expect(body).toBeFocused();
  await expect(body).toHaveAccessibleDescription(/line 3/i);
  await expect(page).toHaveURL(/\/new$/);
  await expectAccessible(page);

  await body.fill("Hello ");
  await button(page, "Variables").click();
  await page.getByRole("menuitem", { name: "Email address" }).click();
  await expect(page.frameLocator("iframe").getByText("Hello reader@example.com")).toBeVisible();
  await button(page, "Save draft").click();
  // The title alone could come from an autosave of the text before.
  await expect(notice(page, "Saved")).toBeVisible();
  await expect(page).toHaveTitle("Broken · Templates · Dripline");
  await page.reload();
  await expect(body).toHaveText("Hello {{ email }}");
});

test("a send window needs a day, and says so where it is missing", async ({ page, api }) => {
  const list = await seedList(api, "Windows");
  const sendWindows = [{ days: ["SUNDAY"], from: "08:00" }];
  await seedFollowUp(api, list, "Weekly", { delay: 7, delayUnit: "DAYS", sendWindows });
  await page.goto(list.timelinePath);
  await link(page, "Weekly").click();

  await button(page, "Sunday").click();
  await button(page, "Save changes").click();
  await expect(page.getByRole("group", { name: "Window 1" })).toContainText("at least one day");

  await button(page, "Saturday").click();
  await button(page, "Save changes").click();
  await expect(page.getByText("Unsaved changes")).toBeHidden();
  await page.goBack();
  await expect(page.getByRole("list", { name: "Follow-ups" })).toContainText(
    "7 days after sign-up, Saturdays from 08:00",
  );
});

test("unsaved work survives a link, the Back button and a session that ends", async ({
  page,
  api,
}) => {
  const list = await seedList(api, "Unsaved");
  await seedFollowUp(api, list, "Before");
  await page.goto(list.timelinePath);
  await link(page, "Before").click();
  await field(page, "Subject").fill("After");

  const questions: string[] = [];
  page.on("dialog", (dialog) => {
    questions.push(dialog.message());
    void dialog.dismiss();
  });
  await link(page, "Mailbox").click();
  await page.evaluate(() => history.back());
  await expect.poll(() => questions).toEqual(Array(2).fill("Leave without saving your changes?"));

  await duringNextWrite(page, () => page.context().clearCookies());
  await button(page, "Save changes").click();
  await field(page.getByRole("dialog"), "Password").fill(owner.password);
  await button(page, "Sign in").click();
  await button(page, "Save changes").click();
  await expect(page).toHaveTitle(/^After/);
});

test("a test of unsaved text reaches the Mailbox, where no script of it runs", async ({
  page,
  api,
  expectedErrors,
}) => {
  expectedErrors.push(/Blocked script execution/);
  const list = await seedList(api, "Tested");
  await page.goto(`${list.timelinePath}/follow-ups/new`);
  await page.getByRole("radio", { name: "HTML" }).click();
  await fillIn(page, {
    Subject: "Just checking",
    Body: `<p id="words">Untouched</p><script>words.textContent = "Changed"</script>`,
  });
  await button(page, "Send a test").click();
  await field(page, "Send to").fill("proofreader@example.org");
  await button(page, "Send test").click();
  await expect(page.getByRole("dialog")).toBeHidden();

  await expect(page.getByText("Draft saved")).toBeVisible();
  await link(page, "Mailbox").click();
  const mail = await readMail(page, "proofreader@example.org", /Just checking/);
  await expect(mail.getByText("Untouched")).toBeVisible();
  await page.getByRole("radio", { name: "Text" }).click();
  await expect(page.getByRole("region", { name: "Email as text" })).toContainText("Untouched");
});
