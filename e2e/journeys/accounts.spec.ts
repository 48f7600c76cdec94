import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { owner, test } from "../harness/fixtures.ts";
import { button, field, fillIn, link } from "../harness/steps.ts";

test("signing in leads to the page asked for, and signing out closes it again", async ({
  page,
  install,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 4\d\d.*\/auth\/sign-in/);
  await page.context().clearCookies();
  await page.goto(install.setupUrl);
  await expect(page.getByRole("heading")).toHaveText("Dripline is already set up");

  await page.goto("/lists");
  await fillIn(page, { Email: owner.email, Password: "not the password" });
  await button(page, "Sign in").click();
  await expect(page.getByRole("main").getByRole("alert")).toContainText(/password/i);
  await expectAccessible(page);

  await field(page, "Password").fill(owner.password);
  await page.keyboard.press("Enter");
  await expect(page).toHaveTitle("Lists · Dripline");

  await button(page, "Sign out").click();
  await expect(page).toHaveURL("/sign-in");
  await page.goto("/mailbox");
  await expect(page.getByRole("heading")).toHaveText("Sign in");
});

test("an API key is shown once, and works until it is revoked", async ({ page, install }) => {
  await page.goto("/");
  await link(page, "Settings").click();
  await link(page, "API keys").click();
  await button(page, "New key").click();
  await field(page, "Name").fill("Online shop");
  await button(page, "Create key").click();
  const secret = await page.getByRole("region", { name: "API key" }).innerText();
  await expectAccessible(page);
  await button(page, "Done").click();

  async function askWithKey(): Promise<string> {
    const response = await fetch(`${install.apiUrl}/graphql`, {
      method: "POST",
      headers: { "Content-Type": "application/json", Authorization: `Bearer ${secret}` },
      body: JSON.stringify({ query: "{ workspace { name } }" }),
    });
    return response.text();
  }

  expect(await askWithKey()).toContain("Daily English");
  await page.reload();
  await expect(page.getByRole("row", { name: "Online shop" })).toBeVisible();
  expect(await page.content()).not.toContain(secret);

  await button(page, "Revoke Online shop").click();
  await button(page, "Revoke key").click();
  await expect(page.getByText("No API keys")).toBeVisible();
  expect(await askWithKey()).toContain("UNAUTHENTICATED");
});
