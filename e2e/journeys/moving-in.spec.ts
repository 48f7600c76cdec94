import path from "node:path";
import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import {
  confirmEveryoneAgreed,
  downloadText,
  notice,
  previewPaste,
  rowsOf,
  runImport,
} from "../harness/audience.ts";
import { test } from "../harness/fixtures.ts";
import { chooseAction } from "../harness/row-actions.ts";
import { seedFollowUp, seedList } from "../harness/seed.ts";
import { button, field, figure, link, readMail, region } from "../harness/steps.ts";

// An install of its own, since imports suppress addresses and make fields for the whole workspace.
test.use({ settings: {} });

test("a Mailchimp export is imported, segmented and tagged, and a deletion is undone", async ({
  page,
  api,
}) => {
  const list = await seedList(api, "From Mailchimp");
  await seedFollowUp(api, list, "Welcome");
  const dialog = page.getByRole("dialog");
  const people = rowsOf(page, "Subscribers");

  await test.step("import the zip, opt-outs and all", async () => {
    await page.goto(`${list.path}/subscribers`);
    await link(page, "Import").click();
    await button(page, "Preview").click();
    await expect(field(page, "File")).toHaveAccessibleDescription("Choose a file.");
    await field(page, "File").setInputFiles(
      path.join(import.meta.dirname, "../files/mailchimp.zip"),
    );
    await button(page, "Preview").click();

    for (const status of ["Subscribed", "Unsubscribed", "Bounced"])
      await expect(figure(page, status)).toHaveText("1");
    await expect(field(page, "Use of Email Address")).toHaveValue("EMAIL");
    await expect(page.getByText("No email will be sent.")).toBeVisible();
    await expectAccessible(page);
    await runImport(page, "3 people");
    await expect(figure(page, "New people")).toHaveText("3");

    await link(page, "See the subscribers").click();
    await expect(people.filter({ hasText: "ana@" })).toContainText(
      /Ana Lima.*Customer.*Subscribed/,
    );
    await expect(people.filter({ hasText: "ben@" })).toContainText("Unsubscribed");
    await expect(people.filter({ hasText: "cy@" })).toContainText("Bounced");
  });

  await test.step("build a segment, with a live count", async () => {
    await link(page.getByRole("navigation", { name: "Main" }), "Subscribers").click();
    await link(page, "Segments").click();
    await link(page, "New segment").click();
    const first = page.getByRole("group", { name: "Condition 1" });
    const second = page.getByRole("group", { name: "Condition 2" });
    const matches = region(page, "Who matches");

    await field(page, "Name").fill("Customers and Ben");
    await button(page, "Save segment").click();
    await expect(field(first, "Tag")).toHaveAccessibleDescription("Choose a tag.");
    await field(first, "Tag").selectOption("Customer");
    await expect(matches).toContainText(/1 person matches.*ana@example.com/);

    await button(page, "Add a condition").click();
    await field(second, "About").selectOption("Sign-up date");
    await field(second, "Comparison").selectOption("is in the last");
    await field(second, "Days").fill("soon");
    await expect(field(second, "Days")).toHaveAccessibleDescription(/number of days/);
    await expectAccessible(page);

    const third = page.getByRole("group", { name: "Condition 3" });
    await button(page, "Add a condition").click();
    await field(third, "About").selectOption("Opens");
    await field(third, "Comparison").selectOption("opened an email in the last");
    await field(third, "Days").fill("0");
    for (const condition of [second, third]) {
      await expect(field(condition, "Days")).toHaveAccessibleDescription(
        "Enter a number of days from 1 to 9999.",
      );
    }
    await button(page, "Remove condition 3").click();

    await field(second, "About").selectOption("Name");
    await field(second, "Comparison").selectOption("contains");
    await field(second, "Text").fill("okafor");
    await expect(matches).toContainText("0 people match");
    await page.getByRole("radio", { name: "any" }).click();
    await expect(matches).toContainText("2 people match");
    await button(page, "Save segment").click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Customers and Ben");

    await link(page, "Segments").click();
    await expect(rowsOf(page, "Segments")).toContainText(
      "Has the tag “Customer”, or name contains “okafor”",
    );
    await link(page, "2 people").click();
  });

  await test.step("tag everyone in it", async () => {
    await expect(people).toHaveCount(2);
    await field(page, "Select ana@example.com").check();
    await button(page, "Select all 2 that match").click();
    await button(page, "Tag").click();
    await expect(dialog.getByRole("heading")).toHaveText("Tag 2 people");
    await field(dialog, "Tag").fill("Moved");
    await button(dialog, "Add tag").click();
    await expect(notice(page, "Tagged 2 people")).toBeVisible();

    await field(page, "Segment").selectOption("Any segment");
    await expect(people).toHaveCount(3);
    await field(page, "Tag").selectOption("Moved");
    await expect(people).toHaveCount(2);
  });

  await test.step("delete someone, and undo it", async () => {
    await chooseAction(page, "ana@example.com", "Delete");
    await expect(people).toHaveText([/ben@/]);
    await button(notice(page, "Deleted ana@example.com"), "Undo").click();
    await link(page, "ana@example.com").click();
    await expect(region(page, "Lists and consent")).toContainText(
      /From Mailchimp.*Subscribed.*192\.0\.2\.1/,
    );
    await expect(region(page, "Tags").getByRole("listitem")).toHaveText([
      "Customer",
      "Moved",
      "Spring course",
    ]);
    await expect(region(page, "Timeline")).toContainText(/Restored.*Deleted/);
    await expect(region(page, "Timeline")).not.toContainText("Started a sequence");
  });
});

test("an unclear file is asked about, remapped and started, and its bad rows are handed back", async ({
  page,
  api,
}) => {
  const list = await seedList(api, "From a spreadsheet");
  await seedFollowUp(api, list, "First lesson");
  await previewPaste(
    page,
    list.id,
    [
      "Email,Status,Signed up,Known as",
      "di@example.org,subscribed,03/04/2025,Zoë",
      "ed@example.org,resting,05/06/2025,Ed",
      "not an address,subscribed,07/08/2025,Flo",
    ].join("\n"),
  );
  await expect(button(page, "Import…")).toBeDisabled();
  await expectAccessible(page);
  await button(page.getByRole("group", { name: /resting/ }), "Unsubscribed").click();
  await page
    .getByRole("group", { name: /03\/04/ })
    .getByRole("button", { name: /^Day/ })
    .click();
  await field(page, "Use of Known as").selectOption("First name");
  await expect(rowsOf(page, "Sample")).toHaveText([
    /di@example.orgZoëSigned up 3 Apr 2025/,
    /ed@.*Unsubscribed/,
  ]);

  await page.getByRole("switch", { name: "Start the follow-ups" }).click();
  await expect(page.getByText("Up to 1 person will start getting")).toBeVisible();
  await runImport(page, "2 people");
  expect(await downloadText(page, link(page, "Download rejected rows"))).toMatch(
    /4,.*not an address/,
  );

  await link(page, "Imports").click();
  await expect(rowsOf(page, "Imports").first()).toContainText(
    /Pasted text.*From a spreadsheet.*Done/,
  );
  await link(page, "Mailbox").click();
  await readMail(page, "di@example.org", /First lesson/);
});

test("nothing is imported until someone says who agreed to get email", async ({ page, api }) => {
  const list = await seedList(api, "From the fair");
  const rows = [
    "Email,Paid,Boletín",
    "gus@example.org,yes,sí",
    "hal@example.org,no,no",
    "ida@example.org,no,sí",
  ];
  await previewPaste(page, list.id, rows.join("\n"));
  const consent = region(page, "Who agreed to get email?");
  await expect(consent.getByRole("list", { name: "Values of Boletín" })).toHaveText(/“sí”2“no”1/);
  await expect(field(consent, "What Paid says")).toHaveValue("FIELD");
  await expect(page.getByText("Say who agreed to get email first.")).toBeVisible();
  await expectAccessible(page);

  await field(consent, "What Boletín says").selectOption("Nothing to do with email");
  await expect(figure(page, "Subscribed")).toHaveText("3");
  await expect(button(page, "Import…")).toBeDisabled();
  await confirmEveryoneAgreed(page);
  await expect(button(page, "Import 3 people…")).toBeEnabled();

  await field(consent, "What Boletín says").selectOption("Yes means they agreed");
  await expect(figure(page, "Unsubscribed")).toHaveText("1");
  await runImport(page, "3 people");
  await link(page, "See the subscribers").click();
  await expect(rowsOf(page, "Subscribers").filter({ hasText: "hal@" })).toContainText(
    "Unsubscribed",
  );
});

test("thousands are deleted in the background, and all come back", async ({ page, api }) => {
  const list = await seedList(api, "Thousands");
  const addresses = Array.from({ length: 2500 }, (_, number) => `reader${number}@example.net`);
  await previewPaste(page, list.id, addresses.join(", "));
  await confirmEveryoneAgreed(page);
  await runImport(page, "2,500 people");
  await link(page, "See the subscribers").click();

  await field(page, "Select this page").check();
  await button(page, "Select all 2,500 that match").click();
  await button(page, "Delete").click();
  await button(page.getByRole("dialog", { name: "Delete 2,500 people?" }), "Delete").click();
  await expect(page.getByText("No subscribers yet")).toBeVisible();
  await button(page, "Undo").first().click();
  await expect(page.getByText("2,500 people", { exact: true })).toBeVisible();
  await expect(page.getByRole("progressbar")).toBeHidden();
});
