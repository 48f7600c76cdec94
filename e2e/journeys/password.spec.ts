import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { onlyMailTo, postmarkTest as test } from "../harness/postmark.ts";
import { button, field, fillIn, link } from "../harness/steps.ts";

test.use({ storageState: { cookies: [], origins: [] } });

test("a forgotten password is reset from the email, and can then be changed", async ({
  page,
  api,
  install,
  postmark,
}) => {
  const email = "forgetful@example.com";
  const { invitationCreate } = await api<{ invitationCreate: { url: string } }>(
    `mutation { invitationCreate(input: { email: "${email}", role: VIEWER }) { url } }`,
  );
  await onlyMailTo(postmark, email);
  const token = new URL(invitationCreate.url).searchParams.get("token");
  await fetch(`${install.adminUrl}/auth/accept-invitation`, {
    method: "POST",
    body: JSON.stringify({ token, password: "soon forgotten" }),
  });

  await page.goto("/");
  await link(page, "Forgot your password?").click();
  await expect(page.getByRole("heading", { name: "Reset your password" })).toBeVisible();
  await field(page, "Email").fill(email);
  await button(page, "Send the link").click();
  await expect(page.getByText("a link is on its way")).toBeVisible();
  await expectAccessible(page);

  const resetLink = () =>
    postmark.accepted
      .flatMap(({ TextBody }) => TextBody?.match(/http\S+reset-password\S+/) ?? [])
      .at(0) ?? "";
  await expect.poll(resetLink).not.toBe("");
  await page.goto(resetLink());
  await field(page, "New password").fill("one to remember");
  await button(page, "Save and sign in").click();

  await link(page, "Settings").click();
  await link(page, "Your account").click();
  await fillIn(page, {
    "Current password": "one to remember",
    "New password": "an even better one",
  });
  await button(page, "Change password").click();
  await expect(page.getByText("Password changed")).toBeVisible();
});
