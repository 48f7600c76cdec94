import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { format, PICTURE, preview } from "../harness/editor.ts";
import { test } from "../harness/fixtures.ts";
import { chooseAction } from "../harness/row-actions.ts";
import { seedFollowUp, seedList, seedSubscriber } from "../harness/seed.ts";
import { button, field, fillIn, link } from "../harness/steps.ts";

test("an email is written as rich text, saves itself, and is previewed as a subscriber", async ({
  page,
  api,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 4\d\d.*files\/images/);
  const list = await seedList(api, "Rich");
  await seedSubscriber(api, list, "ana@example.org", "Ana Silva");
  await page.goto(`${list.timelinePath}/follow-ups/new`);
  const [body, dialog, email] = [field(page, "Body"), page.getByRole("dialog"), preview(page)];

  await body.click();
  await button(page, "Heading").click();
  await expect(body).toBeFocused();
  await page.keyboard.type("Welcome, ");
  await button(page, "Variables").click();
  await page.getByRole("menuitem", { name: "First name" }).click();
  await expect(body).toBeFocused();
  await page.keyboard.type(
    "\n{% if 1 < 2 %}Fish & chips at {{ list.name }} {% endif %}\n- One\nTwo\n\n",
  );
  await expect(page.getByText("It needs a subject first")).toBeVisible();

  await button(page, "Link").click();
  await fillIn(dialog, { Text: "Our site", Address: "example.com/site" });
  await button(dialog, "Add link").click();
  await expect(body).toBeFocused();
  await button(page, "Image").click();
  await field(dialog, "Image file").setInputFiles({ ...PICTURE, buffer: Buffer.from("<svg/>") });
  await button(dialog, "Add image").click();
  await expect(dialog).toContainText("not a PNG, JPEG, GIF or WebP");
  await expectAccessible(page);
  await field(dialog, "Image file").setInputFiles(PICTURE);
  await button(dialog, "Add image").click();
  await expect(body).toHaveAccessibleDescription(/no alt text/);
  await button(page, "Button").click();
  await fillIn(dialog, { Text: "Your choices", Address: "{{ preferences_url }}" });
  await button(dialog, "Add button").click();

  await fillIn(page, { Preheader: "A first step", Subject: "Hel" });
  await expect(page.getByText("Draft saved")).toBeVisible();
  await expect(page).not.toHaveURL(/\/new$/);
  await page.keyboard.type("lo");
  await expect(page).toHaveTitle(/^Hello/);

  await link(page, "Welcome sequence").click();
  await expect(page.getByRole("list", { name: "Follow-ups" }).getByRole("listitem")).toHaveCount(1);
  await page.goBack();
  await expect(format(page, "Rich text")).toBeChecked();
  await expect(field(page, "Preheader")).toHaveValue("A first step");
  await page.getByRole("button", { name: /^Preview as/ }).click();
  await dialog.getByRole("button", { name: /Ana Silva/ }).click();
  await expect(email.getByRole("heading")).toHaveText("Welcome, Ana");
  await expect(email.getByText("Fish & chips at Rich")).toBeVisible();
  await expect(email.getByRole("listitem")).toHaveText(["One", "Two"]);
  await expect(email.getByText("Our site")).toHaveAttribute("href", "https://example.com/site");
  await expect(email.getByText("Your choices")).toHaveAttribute("href", /\/preferences\//);
  await expect(email.locator("img")).toHaveJSProperty("naturalWidth", 2);
});

test("hand-written HTML is kept, and a published follow-up never saves itself", async ({
  page,
  api,
  expectedErrors,
}) => {
  // Playwright tries to put its clock into the preview too.
  expectedErrors.push(/Blocked script execution/);
  const list = await seedList(api, "By hand");
  const html = '<table><tr><td style="color:#900">Kept</td></tr></table>';
  await seedFollowUp(api, list, "Table", { body: html, format: "HTML" });
  await page.clock.install();
  await page.goto(list.timelinePath);
  await link(page, "Table").click();
  await expect(format(page, "HTML")).toBeChecked();

  await format(page, "Rich text").click();
  await button(page, "Keep it as HTML").click();
  await expect(field(page, "Body")).toHaveText(html);
  await expect(page.getByText("Unsaved changes")).toBeHidden();

  const writes: string[] = [];
  page.on("request", (request) => writes.push(...(request.postData()?.match(/mutation/) ?? [])));
  await format(page, "Rich text").click();
  await button(page, "Simplify it").click();
  await expect(field(page, "Body")).toHaveText("Kept");
  await page.clock.runFor(5000);
  await expect(preview(page).locator("p", { hasText: "Kept" })).toBeVisible();
  await expect(page.getByText("Unsaved changes")).toBeVisible();
  expect(writes).toEqual([]);

  await button(page, "Undo").click();
  await expect(field(page, "Body")).toHaveText(html);
});

test("a layout is copied and mended, and shows the list's logo and colour", async ({
  page,
  api,
}) => {
  const list = await seedList(api, "Branded");
  await page.goto(`${list.path}/settings`);
  await page.locator("input[type=file]").setInputFiles(PICTURE);
  await expect(page.getByAltText("The logo")).toBeVisible();
  await field(page, "Colour").fill("#ffe14d");
  await button(page, "Save changes").click();
  await expect(page.getByText("Settings saved")).toBeVisible();

  await page.goto("/settings/layouts");
  await chooseAction(page, "Banner", "Make a copy");
  const layout = (inside: string) =>
    `<mjml><mj-body><mj-section><mj-column>\n${inside}</mj-column></mj-section></mj-body></mjml>`;
  await fillIn(page, { Name: "Ours", MJML: layout("{{ content }}") });
  await expect(field(page, "MJML")).toHaveAccessibleDescription(/Line 2.*<mj-text>/);
  await field(page, "MJML").fill(layout("<mj-text>Our frame {{ content }}</mj-text>"));
  await button(page, "Save layout").click();
  await expect(page).toHaveTitle(/^Ours/);

  await page.goto(`${list.timelinePath}/follow-ups/new`);
  await fillIn(page, { Body: "Words", Subject: "Framed" });
  await field(page, "Layout").selectOption("Banner");
  await expect(preview(page).getByAltText("Branded")).toHaveJSProperty("naturalWidth", 2);
  await expect(preview(page).getByText("Branded", { exact: true })).toHaveCSS(
    "color",
    "rgb(0, 0, 0)",
  );
  await field(page, "Layout").selectOption("Ours");
  await expect(preview(page).getByText("Our frame")).toBeVisible();
  await expect(page.getByText("Draft saved")).toBeVisible();

  await page.goto("/settings/layouts");
  await chooseAction(page, "Ours", "Delete");
  await field(page, "Type DELETE to confirm").fill("DELETE");
  await button(page, "Delete layout").click();
  await expect(page.getByRole("dialog")).toContainText("“Framed” uses this layout");
});
