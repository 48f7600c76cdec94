import { expect, type Page } from "@playwright/test";
import { TOTP } from "otpauth";
import { expectAccessible } from "../harness/accessibility.ts";
import { newInstallTest as test, owner } from "../harness/fixtures.ts";
import { button, field, fillIn, link, region } from "../harness/steps.ts";

// An install of its own, since the owner of a shared one must keep signing in with a password.
test.use({ settings: {} });

/** Goes through the set-up that is on screen, and gives the app and the recovery codes. */
async function setUp(page: Page, password: string): Promise<{ app: TOTP; codes: string[] }> {
  await field(page, "Your password").fill(password);
  await button(page, "Continue").click();
  await expect(page.getByRole("img", { name: /^QR code/ })).toBeVisible();
  const app = new TOTP({ secret: await region(page, "Or type this key into the app").innerText() });
  await expectAccessible(page);
  await field(page, "Six-digit code from the app").fill(app.generate());
  await button(page, "Turn on").click();
  const codes = (await region(page, "Recovery codes").innerText()).split("\n");
  await expectAccessible(page);
  await button(page, "I have saved them").click();
  return { app, codes };
}

test("an owner sets up a second factor, signs in with it and with a recovery code, and requires it", async ({
  page,
  api,
  browser,
  expectedErrors,
}) => {
  // The API asks for the code, and refuses a used one, with this status.
  expectedErrors.push(/status of 400/);
  const { invitationCreate } = await api<{ invitationCreate: { url: string } }>(
    `mutation { invitationCreate(input: { email: "sam@example.com", role: EDITOR }) { url } }`,
  );
  async function enterPassword(tab: Page): Promise<void> {
    await tab.goto("/settings/account");
    await fillIn(tab, { Email: owner.email, Password: owner.password });
    await button(tab, "Sign in").click();
  }
  async function enterCode(tab: Page, code = ""): Promise<void> {
    await field(tab, "Two-factor code").fill(code);
    await button(tab, "Sign in").click();
  }

  await enterPassword(page);
  await button(page, "Set up…").click();
  const { app, codes } = await setUp(page, owner.password);
  await expect(page.getByText("You have 10 recovery codes left.")).toBeVisible();

  await button(page, "Sign out").click();
  await expect(page).toHaveURL(/sign-in/);
  await enterPassword(page);
  await expect(field(page, "Two-factor code")).toBeFocused();
  await expectAccessible(page);
  // The present code went on the set-up.
  await enterCode(page, app.generate({ timestamp: Date.now() + 30_000 }));
  await expect(region(page, "Where you are signed in")).toContainText("This browser");

  const elsewhere = await browser.newContext();
  const other = await elsewhere.newPage();
  await enterPassword(other);
  await enterCode(other, codes[0]);
  await expect(other.getByText("You have 9 recovery codes left.")).toBeVisible();

  await page.reload();
  await expect(button(page, "Sign out everywhere else")).toBeVisible();
  await button(region(page, "Where you are signed in"), "Sign out").click();
  await expect(button(page, "Sign out everywhere else")).toBeHidden();
  await enterPassword(other);
  await enterCode(other, codes[0]);
  await expect(other.getByText("That code is not right, or was already used.")).toBeVisible();

  await link(page, "Team").click();
  await page.getByRole("switch", { name: "Require two-factor sign-in" }).click();
  await expect(page.getByText("Two-factor sign-in is now required")).toBeVisible();
  await expect(page.getByRole("switch", { name: "Require two-factor sign-in" })).toBeChecked();
  await other.goto(invitationCreate.url);
  await field(other, "Choose a password").fill("a password of my own");
  await button(other, "Accept the invitation").click();
  await expect(other.getByText("This workspace requires it.")).toBeVisible();
  const sam = await setUp(other, "a password of my own");

  await link(other, "Settings").click();
  await link(other, "Your account").click();
  await button(other, "Turn off…").click();
  await fillIn(other, {
    "Your password": "a password of my own",
    "Two-factor code": sam.codes[0] ?? "",
  });
  await button(other, "Turn off").click();
  await expect(other.getByText("This workspace requires it.")).toBeVisible();
  await elsewhere.close();
});
