import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import type { Api } from "../harness/api.ts";
import { mailTo, onlyMailTo, postmarkTest as test } from "../harness/postmark.ts";
import { chooseAction, confirmDeletion } from "../harness/row-actions.ts";
import { seedList, seedSubscriber, type SeededList } from "../harness/seed.ts";
import { button, field, figure, fillIn, link, region } from "../harness/steps.ts";
import { shortenPolls } from "../harness/timing.ts";

// A headless browser's own name would mark its clicks as a scanner's.
test.use({
  userAgent: "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 Chrome/147.0 Safari/537.36",
});

async function seedDraft(
  api: Api,
  list: SeededList,
  name: string,
  body = "Hello.",
): Promise<string> {
  const { broadcastCreate } = await api<{ broadcastCreate: { broadcast: { id: string } } }>(
    `mutation ($input: BroadcastInput!) { broadcastCreate(input: $input) { broadcast { id } userErrors { message } } }`,
    { input: { name, subject: name, body, listIds: [list.id] } },
  );
  return broadcastCreate.broadcast.id;
}

test("a broadcast goes once to two overlapping lists, through a pause, and its click is in the report", async ({
  page,
  api,
  postmark,
  website,
}) => {
  await shortenPolls(page);
  const [grammar, idioms] = [await seedList(api, "Grammar"), await seedList(api, "Idioms")];
  const readers = ["both@example.org", "grammar@example.org", "idioms@example.org"] as const;
  for (const email of [readers[0], readers[1]]) await seedSubscriber(api, grammar, email);
  for (const email of [readers[0], readers[2]]) await seedSubscriber(api, idioms, email);
  const coursePage = website.publish("<p>The spring course</p>");
  const dialog = page.getByRole("dialog");

  await page.goto("/broadcasts");
  await button(page, "New broadcast").click();
  await field(page, "Lists").selectOption("Grammar");
  await expect(region(page, "Who gets it")).toContainText("2 people");
  await field(page, "Lists").selectOption("Idioms");
  await expect(region(page, "Who gets it")).toContainText("3 people");
  await field(page, "Subject").fill("Spring course");
  await field(page, "Body").fill("Places are open. ");
  await button(page, "Link").click();
  await fillIn(dialog, { Text: "See the course", Address: coursePage });
  await button(dialog, "Add link").click();
  await expect(field(page, "Body")).toBeFocused();
  await page.keyboard.press("Enter");
  await button(page, "Image").click();
  const buffer = await page.screenshot({ clip: { x: 0, y: 0, width: 200, height: 100 } });
  await field(dialog, "Image file").setInputFiles({
    name: "classroom.png",
    mimeType: "image/png",
    buffer,
  });
  await field(dialog, "Alt text").fill("A classroom");
  await button(dialog, "Add image").click();
  await expect(page.frameLocator("iframe").getByAltText("A classroom")).toBeAttached();
  await expect(page.getByText("Draft saved")).toBeVisible();
  await page.reload();
  await expect(field(page, "Subject")).toHaveValue("Spring course");
  await expectAccessible(page);

  await button(page, "Send a test").click();
  await button(dialog, "Send test").click();
  expect((await onlyMailTo(postmark, "owner@example.com")).HtmlBody).toContain('alt="A classroom"');

  // One call at a time, with the first held, leaves the second list's mail waiting.
  await api(
    "mutation { sendingSettingsUpdate(input: { concurrentCalls: 1 }) { userErrors { message } } }",
  );
  const firstCall = postmark.holdNext();
  await button(page, "Check and send…").click();
  await expect(dialog).toContainText("Nothing looks wrong");
  await expectAccessible(page);
  await button(dialog, "Send to 3 people").click();
  await firstCall.arrived;
  await expect(page.getByRole("progressbar", { name: "Sending" })).toBeVisible();
  await button(page, "Pause").click();
  await expect(page.getByRole("progressbar", { name: "Paused" })).toBeVisible();
  firstCall.release();
  await expect(figure(page, "Sent")).toHaveText(/[12]/);
  await expect(figure(page, "Waiting")).toHaveText(/[12]/);
  await expectAccessible(page);

  await button(page, "Resume").click();
  await expect(region(page, "Progress")).toContainText("3 recipients");
  await expect(figure(page, "Sent")).toHaveText("3");
  expect(readers.map((email) => mailTo(postmark, email).length)).toEqual([1, 1, 1]);

  // A click in the first seconds is taken for a scanner's, so the reader clicks until theirs counts.
  const { HtmlBody } = await onlyMailTo(postmark, readers[0]);
  const inbox = await page.context().newPage();
  await expect(async () => {
    await inbox.goto(website.publish(HtmlBody ?? ""));
    await expect(inbox.getByAltText("A classroom")).not.toHaveJSProperty("naturalWidth", 0);
    await link(inbox, "See the course").click();
    await expect(inbox).toHaveURL(coursePage);
    await page.reload();
    await expect(figure(page, "Clicked")).toHaveText("1", { timeout: 3000 });
  }).toPass({ timeout: 45_000 });
  await expect(figure(page, "Opened")).toHaveText("1");
  await expect(page.getByRole("list", { name: "Top links" })).toContainText(
    `${coursePage.replace("http://", "")}1100%`,
  );
  await expectAccessible(page);

  await page.goto(`${grammar.path}/stats`);
  await expect(region(page, "Emails").getByRole("radio", { name: /^Clicked/ })).toContainText(
    "50% of 2",
  );
  await expectAccessible(page);

  await page.goto("/subscribers/segments/new");
  await field(page, "About").selectOption("Clicks");
  await field(page, "Email").selectOption("Broadcast: Spring course");
  await expect(page.getByText(readers[0])).toBeVisible();
  await expect(page.getByText(readers[1])).toBeHidden();
});

test("a broadcast is checked, scheduled, edited again, and waits for approval when overdue", async ({
  page,
  api,
  postmark,
  database,
}) => {
  const list = await seedList(api, "Pronunciation");
  await seedSubscriber(api, list, "late@example.org");
  const id = await seedDraft(api, list, "Vowels", "Hello {{ frist_name }}");
  const dialog = page.getByRole("dialog");
  async function schedule(timing: RegExp, when: string): Promise<void> {
    await dialog.getByRole("radio", { name: timing }).click();
    await field(dialog, "Date and time").fill(when);
    await button(dialog, "Schedule").click();
  }

  await page.goto(`/broadcasts/${id}`);
  await button(page, "Check and send…").click();
  await expect(dialog).toContainText("frist_name");
  await schedule(/local time/, "2020-01-01T09:00");
  await expect(dialog).toContainText("That time has passed");
  await schedule(/local time/, "2099-07-01T09:00");
  await expect(page.getByText(/1 Jul 2099, 09:00 in each reader’s time zone/)).toBeVisible();

  await button(page, "Unschedule and edit").click();
  await field(page, "Subject").fill("Long vowels");
  await button(page, "Check and send…").click();
  await schedule(/set time/, "2099-07-01T09:00");
  await expect(page.getByText(/It goes out on/)).toBeVisible();
  expect(await database.broadcast.findUnique({ where: { id } })).toMatchObject({
    subject: "Long vowels",
    sendAt: new Date("2099-07-01T08:00Z"),
  });

  const staleTab = `mutation { broadcastUpdate(id: "${id}", input: { subject: "Old" }, draftOnly: true) { userErrors { message } } }`;
  await expect(api(staleTab)).rejects.toThrow("no longer a draft");

  await database.broadcast.update({
    where: { id },
    data: { sendAt: new Date(Date.now() - 86_400_000), watchedAt: null },
  });
  await expect(page.getByText("This broadcast paused itself")).toBeVisible();
  await page.goto("/lists");
  await expect(region(page, "Sending notices")).toContainText(
    "“Long vowels” waits for your approval",
  );
  await link(page, "Review it").click();
  await button(page, "Approve…").click();
  await expect(dialog).toContainText("1 person");
  await button(dialog, "Approve and send").click();
  await onlyMailTo(postmark, "late@example.org");
});

test("a draft that has lost its segment and a tag is not sent until someone chooses again", async ({
  page,
  api,
  database,
}) => {
  const list = await seedList(api, "Listening");
  for (const name of ["one", "two"]) await seedSubscriber(api, list, `${name}@example.org`);
  const id = await seedDraft(api, list, "For a few");
  const lost = { segmentId: crypto.randomUUID(), excludeTagIds: [crypto.randomUUID()] };
  await database.broadcast.update({ where: { id }, data: lost });
  const [audience, dialog] = [region(page, "Who gets it"), page.getByRole("dialog")];

  await page.goto(`/broadcasts/${id}`);
  await expect(audience).toContainText("Something chosen here has been deleted");
  await field(page, "Subject").fill("For very few");
  await expect(page.getByText("Draft saved")).toBeVisible();
  expect(await database.broadcast.findUnique({ where: { id } })).toMatchObject({
    ...lost,
    subject: "For very few",
  });
  await expectAccessible(page);
  await button(page, "Check and send…").click();
  await expect(dialog).toContainText("This cannot be sent yet");
  await expect(dialog.getByRole("button", { name: /^Send/ })).toBeHidden();
  await page.keyboard.press("Escape");

  await button(page, "Remove Deleted tag").click();
  await field(page, "Only those in a segment").selectOption("Everyone");
  await expect(audience).toContainText("2 people");
  await button(page, "Check and send…").click();
  await expect(button(dialog, "Send to 2 people")).toBeEnabled();
});

test("failures are retried alone, and a broadcast can be archived, copied, cancelled and deleted", async ({
  page,
  api,
  postmark,
}) => {
  const list = await seedList(api, "Spelling");
  for (const name of ["lucky", "unlucky"]) await seedSubscriber(api, list, `${name}@example.org`);
  await page.goto(`${list.path}/settings`);
  await page.getByRole("switch", { name: "Count opens" }).click();
  await page.getByRole("switch", { name: "Public archive" }).click();
  await button(page, "Save changes").click();
  const archiveUrl = await region(page, "Archive address").innerText();

  const id = await seedDraft(api, list, "Silent letters");
  postmark.failNext({
    items: ({ To }) =>
      To.includes("unlucky") ? { errorCode: 300, message: "Invalid 'To' address." } : null,
  });
  await page.goto(`/broadcasts/${id}`);
  await button(page, "Check and send…").click();
  await button(page, "Send to 2 people").click();
  await link(page, "1 failed: see who").click();
  await expect(page.getByRole("table")).toContainText("unlucky@example.org");
  await page.goBack();
  await button(page, "Retry 1 failed email").click();
  await expect(region(page, "Progress")).toContainText("2 recipients");
  await expect(figure(page, "Sent")).toHaveText("2");
  await onlyMailTo(postmark, "lucky@example.org");
  await expect(region(page, "Report")).toContainText("None tracked");
  await expect
    .poll(async () => (await page.request.get(archiveUrl)).text())
    .toContain("Silent letters");

  const copy = "Copy of Silent letters";
  await chooseAction(page, "Silent letters", "Duplicate");
  await expect(page.getByRole("heading", { name: copy })).toBeVisible();
  await button(page, "Check and send…").click();
  await page.getByRole("radio", { name: /set time/ }).click();
  await field(page, "Date and time").fill("2099-01-01T09:00");
  await button(page, "Schedule").click();
  await expect(page.getByText(/It goes out on/)).toBeVisible();
  await chooseAction(page, copy, "Cancel sending…");
  await button(page, "Stop for good").click();
  await expect(page.getByText("It was cancelled before it started")).toBeVisible();
  await chooseAction(page, copy, "Delete…");
  await confirmDeletion(page);
  await expect(page).toHaveURL("/broadcasts");
  await expect(link(page, "Silent letters")).toBeVisible();
  await expect(link(page, copy)).toBeHidden();
});
