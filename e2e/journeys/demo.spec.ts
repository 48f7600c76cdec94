import { expect } from "@playwright/test";
import { newInstallTest as test } from "../harness/fixtures.ts";
import { button, fillIn, link } from "../harness/steps.ts";

test.use({ flags: ["--demo"] });

test("the demo opens with what it printed, says what it is, and takes no transport", async ({
  page,
  install,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 404/);
  const label = page.getByText("This is a demo with sample data.");
  const [, Email = "", Password = ""] =
    /Email +(\S+)\s+Password +(\S+)/.exec(install.output()) ?? [];

  for (const path of ["/no-such-page", "/sign-in"]) {
    await page.goto(path);
    await expect(label).toBeVisible();
  }
  await fillIn(page, { Email, Password });
  await button(page, "Sign in").click();
  await link(page, "Everyday English").click();
  await expect(link(page, "Lesson 3: Make or do?")).toBeVisible();
  await expect(label).toBeVisible();

  await page.goto("/settings/sending");
  await page.getByRole("radio", { name: /^Direct/ }).click();
  await button(page, "Save transport").click();
  await expect(page.getByText("This is a demo, which sends no real mail.")).toBeVisible();
});
