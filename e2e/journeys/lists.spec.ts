import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { test } from "../harness/fixtures.ts";
import { confirmDeletion } from "../harness/row-actions.ts";
import { seedList, seedSubscriber } from "../harness/seed.ts";
import { button, field, fillIn, link, readMail } from "../harness/steps.ts";

test("a list is counted, renamed and deleted", async ({ page, api }) => {
  const list = await seedList(api, "Old name");
  await seedSubscriber(api, list, "counted@example.org");
  await page.goto("/lists");
  const counts = page.getByRole("row", { name: "Old name" }).getByRole("cell");
  await expect(counts).toHaveText([/Old name/, "1", "0", "0", "–", "–"]);
  await expectAccessible(page);

  await link(page, "Old name").click();
  await link(page.getByRole("navigation", { name: "This list" }), "Settings").click();
  await field(page, "List name").fill("New name");
  await button(page, "Save changes").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("New name");

  await button(page, "Delete list…").click();
  await confirmDeletion(page);
  await expect(page).toHaveURL("/lists");
  await page.goto(list.path);
  await expect(page.getByText("This list does not exist")).toBeVisible();
});

test("the hosted form follows its settings, until it is closed", async ({
  page,
  api,
  website,
  expectedErrors,
}) => {
  const list = await seedList(api, "Hosted");
  const thanks = website.publish("<p>Thanks!</p>");
  await page.goto(`${list.path}/form/confirmation`);
  await fillIn(page, { Subject: "One more step", Body: "No link here." });
  await button(page, "Save changes").click();
  await expect(field(page, "Body")).toHaveAccessibleDescription(/confirm_url/);
  await field(page, "Body").fill("[Yes, please]({{ confirm_url }})");
  await button(page, "Save changes").click();
  await expect(page.getByText("Confirmation email saved")).toBeVisible();

  await link(page, "Hosted").click();
  await field(page, "Thank-you page").fill(thanks);
  await button(page, "Save changes").click();
  await expect(page.getByText("Form settings saved")).toBeVisible();

  const [form] = await Promise.all([
    page.context().waitForEvent("page"),
    link(page, "Open the form").click(),
  ]);
  await field(form, "Email").fill("di@example.org");
  await expectAccessible(form);
  await button(form, "Subscribe").click();
  await expect(form).toHaveURL(thanks);
  await form.close();

  expectedErrors.push(/status of 4\d\d.*\/subscribe\//);
  await page.getByRole("switch", { name: "Open for sign-ups" }).click();
  await button(page, "Save changes").click();
  await expect(page.frameLocator("iframe").getByRole("main")).toContainText(/closed|not taking/i);

  await link(page, "Mailbox").click();
  const mail = await readMail(page, "di@example.org", /One more step/);
  await expect(mail.getByRole("link", { name: "Yes, please" })).toBeVisible();
});
