import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { downloadText, notice, rowsOf } from "../harness/audience.ts";
import { test } from "../harness/fixtures.ts";
import { chooseAction, confirmDeletion } from "../harness/row-actions.ts";
import { seedList, seedSubscriber } from "../harness/seed.ts";
import { effects, seedRunning, standingIn, steps } from "../harness/sequences.ts";
import { button, field, fillIn, link, readMail } from "../harness/steps.ts";

test("a tag starts a second sequence, which moves to another list as a file", async ({
  page,
  api,
}) => {
  const list = await seedList(api, "Shop");
  await seedSubscriber(api, list, "keen@example.org");
  const dialog = page.getByRole("dialog");

  await page.goto(`${list.path}/sequences`);
  await link(page, "New sequence").click();
  await fillIn(page, {
    Name: "Offer",
    Tag: "Keen",
    "End when they have the tag": "keen",
    "Give them the tag": "Offered",
  });
  await button(page, "Create sequence").click();
  await expect(
    page.getByText("The tag that starts this sequence cannot also end it."),
  ).toBeVisible();
  await field(page, "End when they have the tag").fill("Customer");
  await button(page, "Create sequence").click();
  await link(page, "Write the first email").click();
  await fillIn(page, { Subject: "A special offer", Body: "Half price." });
  await button(page, "Publish").click();
  await expect(steps(page)).toHaveText([/Right after the start.*A special offer/]);
  await expect(page.getByText("They finish and get the tag “Offered”")).toBeVisible();
  await expect(
    page.getByText("It ends early for anyone who has the tag “Customer”."),
  ).toBeVisible();

  await button(page, "Actions for Offer").click();
  const file = await downloadText(page, page.getByRole("menuitem", { name: "Export" }));

  await link(page.getByRole("navigation", { name: "This list" }), "Subscribers").click();
  await page.getByRole("checkbox", { name: "keen@example.org" }).check();
  await button(page, "Tag").click();
  await field(dialog, "Tag").fill("Keen");
  await field(dialog, "Start its sequences").click();
  await button(dialog, "Add tag").click();
  await link(page, "Mailbox").click();
  await readMail(page, "keen@example.org", /A special offer/);

  await page.goto(`${(await seedList(api, "Second shop")).path}/sequences`);
  await button(page, "Import").click();
  for (const text of ["email,name", file]) {
    await field(dialog, "File").setInputFiles({
      name: "Offer.json",
      mimeType: "application/json",
      buffer: Buffer.from(text),
    });
    await button(dialog, "Import sequence").click();
    if (text !== file) await expect(dialog).toContainText("not a sequence that Dripline exported");
  }
  await expect(page.getByText("This sequence is paused.")).toBeVisible();
  await expect(page.getByText("Someone gets the tag “Keen”")).toBeVisible();
  await expect(steps(page)).toHaveText([/A special offer/]);

  await chooseAction(page, "Offer", "Duplicate");
  await chooseAction(page, "Copy of Offer", "Delete");
  await confirmDeletion(page);
  await expect(rowsOf(page, "Sequences")).toHaveText([/^Welcome sequence/, /^OfferPaused/]);
});

test("a segment serves to start a sequence, as a condition and as a goal", async ({
  page,
  api,
}) => {
  const readers = ["pupil1@example.org", "pupil2@example.org", "tutor@example.org"];
  const list = await seedRunning(api, "School", { Hello: {}, Homework: {} }, readers);
  const conditions = [{ subject: "EMAIL", operator: "CONTAINS", value: "pupil" }];
  await api(
    "mutation ($input: SegmentInput!) { segmentCreate(input: $input) { userErrors { message } } }",
    {
      input: { name: "Pupils", filter: { match: "ALL", conditions } },
    },
  );
  await page.goto(list.timelinePath);
  const dialog = page.getByRole("dialog");

  await link(page, "Homework").click();
  await field(page, "Only people in the segment").selectOption("Pupils");
  await button(page, "Save changes").click();
  await expect(notice(page, "Saved")).toBeVisible();
  await link(page, "Welcome sequence").click();
  await expect(steps(page).last()).toContainText("Only for people in “Pupils”");

  await chooseAction(page, "Welcome sequence", "Duplicate");
  await chooseAction(page, "Copy of Welcome sequence", "Start for a segment");
  await field(dialog, "Segment").selectOption("Pupils");
  await expect(dialog.getByRole("heading")).toHaveText(/for 2 people$/);
  await expectAccessible(page);
  await button(dialog, "Start sequence").click();
  await expect(notice(page, "2 people")).toBeVisible();

  await link(page, "Sequence settings").click();
  await field(page, "End when they are in the segment").selectOption("Pupils");
  await button(page, "Save changes").click();
  await expect(effects(page).first()).toHaveText(/^2 people will meet the goal/);
  await button(dialog, "Save changes").click();
  await expect(page.getByText("anyone who is in the segment “Pupils”")).toBeVisible();

  await page.goto("/subscribers");
  await page.getByRole("checkbox", { name: "tutor@example.org" }).check();
  await button(page, "Start a sequence").click();
  await field(dialog, "List").selectOption("School");
  await field(dialog, "Sequence").selectOption("Copy of Welcome sequence");
  await button(dialog, "Start sequence").click();
  await link(page, "tutor@example.org").click();
  await expect(standingIn(page, "Copy of")).toContainText("In progress");
});
