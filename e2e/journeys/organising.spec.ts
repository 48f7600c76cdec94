import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { downloadText, notice, rowsOf, seedField } from "../harness/audience.ts";
import { test } from "../harness/fixtures.ts";
import { linkMailedTo } from "../harness/mailbox.ts";
import { chooseAction, confirmDeletion } from "../harness/row-actions.ts";
import { seedList, seedSubscriber } from "../harness/seed.ts";
import { button, field, fillIn, link, region } from "../harness/steps.ts";

// An install of its own, since fields, duplicates and deleted people belong to the whole workspace.
test.use({ settings: {} });

test("custom fields go from a form on another site to the subscriber's page", async ({
  page,
  api,
  website,
}) => {
  const list = await seedList(api, "Exam course", { doubleOptIn: false });
  await seedField(api, "Exam date", "DATE");
  await seedField(api, "Has the book", "BOOLEAN");
  await page.goto("/subscribers/fields");
  await button(page, "New field").click();
  await field(page, "Name").fill("Target score");
  await page.getByRole("radio", { name: "Number" }).click();
  await button(page, "Create field").click();
  await expect(rowsOf(page, "Fields").last()).toContainText("{{ fields.target_score }}");

  await page.goto(`${list.path}/form`);
  for (const name of ["Exam date", "Has the book", "Target score"])
    await page.getByRole("checkbox", { name }).check();
  await button(page, "Save changes").click();
  await page.getByRole("radio", { name: "Script" }).click();
  await expect(region(page, "Snippet")).toContainText("target_score");

  await page.goto(website.publish(await region(page, "Snippet").innerText()));
  await fillIn(page, {
    Email: "gil@example.org",
    "Exam date": "2027-06-01",
    "Target score": "7.5",
  });
  await field(page, "Has the book").check();
  await button(page, "Subscribe").click();
  await expect(page.getByRole("status")).toContainText("Thank you");

  await page.goto(`${list.path}/subscribers`);
  await link(page, "gil@example.org").click();
  await expect(field(page, "Exam date")).toHaveValue("2027-06-01");
  await expect(field(page, "Has the book")).toHaveValue("true");
  await expect(field(page, "Target score")).toHaveValue("7.5");

  await fillIn(page, { "Target score": "high", "Exam date": "" });
  await button(page, "Save changes").click();
  await expect(field(page, "Target score")).toHaveAccessibleDescription(/Enter a number/);
  await field(page, "Target score").fill("8");
  await button(page, "Save changes").click();
  await expect(notice(page, "Subscriber saved")).toBeVisible();
  await page.reload();
  await expect(field(page, "Target score")).toHaveValue("8");
  await expect(field(page, "Exam date")).toHaveValue("");

  await page.goto(`${list.timelinePath}/follow-ups/new`);
  await expect(field(page, "Body")).toBeVisible();
  await button(page, "Variables").click();
  await page.getByRole("menuitem", { name: "Target score" }).click();
  await expect(field(page, "Body")).toContainText("{{ fields.target_score }}");
});

test("a reader changes their name and joins a public list on their preference page", async ({
  page,
  api,
  install,
}) => {
  const list = await seedList(api, "Grammar");
  const other = await seedList(api, "Idioms");
  await seedSubscriber(api, list, "hal@example.org");
  await page.goto(`${other.path}/form`);
  await page.getByRole("switch", { name: "Public" }).click();
  await button(page, "Save changes").click();
  await expect(notice(page, "Form settings saved")).toBeVisible();

  const { subscribers } = await api<{
    subscribers: { nodes: [{ id: string; preferencesUrl: string }] };
  }>(`{ subscribers(search: "hal@") { nodes { id preferencesUrl } } }`);
  const [{ id, preferencesUrl }] = subscribers.nodes;
  await page.goto(preferencesUrl);
  await expect(page.getByRole("checkbox")).toHaveCount(2);
  await field(page, "Name").fill("Hal Reader");
  await page.getByRole("checkbox", { name: "Grammar" }).uncheck();
  await page.getByRole("checkbox", { name: "Idioms" }).check();
  await button(page, "Save").click();
  await expect(page.getByRole("status")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Download my data").click();

  const freshLink = (subject: string) =>
    linkMailedTo(api, "hal@example.org", `${install.apiUrl}/verify`, subject);
  await page.goto(await freshLink("Confirm your subscription"));
  await button(page, "Confirm my subscription").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("You are subscribed");
  await page.goto(await freshLink("download your data"));
  expect(await downloadText(page, button(page, "Download my data"))).toContain("Hal Reader");

  await page.goto(`/subscribers/${id}`);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Hal Reader");
  await expect(region(page, "Lists and consent")).toContainText(
    "Unsubscribed on their preference page",
  );
  await expect(region(page, "Lists and consent")).toContainText("IdiomsSubscribed");
});

test("duplicates are merged into the address chosen, or marked as different people", async ({
  page,
  api,
}) => {
  const list = await seedList(api, "Twice over");
  await seedSubscriber(api, list, "ivy@example.org", "Ivy Reader");
  for (const email of ["ivy+news@example.org", "jo@example.org", "jo+kim@example.org"])
    await seedSubscriber(api, list, email);

  await page.goto("/subscribers/duplicates");
  const pair = page.getByRole("group", { name: "ivy@example.org" });
  await expect(pair).toContainText("plus sign");
  await expectAccessible(page);
  await pair.getByRole("radio", { name: "ivy+news@" }).click();
  await button(pair, "Merge…").click();
  await button(page.getByRole("dialog", { name: "Keep ivy+news@example.org?" }), "Merge").click();
  await expect(pair).toBeHidden();
  await button(page.getByRole("group", { name: "jo@example.org" }), "Different people").click();
  await expect(page.getByText("No duplicates found")).toBeVisible();

  await page.goto(`${list.path}/subscribers`);
  await expect(rowsOf(page, "Subscribers")).toHaveText([
    /jo\+kim@/,
    /jo@/,
    /ivy\+news@example.orgIvy Reader/,
  ]);
});

test("an export holds just the people whom the table shows", async ({ page, api }) => {
  const list = await seedList(api, "Leaving");
  await seedSubscriber(api, list, "lee@example.org", "Lee & Co");
  await seedSubscriber(api, list, "max@example.org");
  await page.goto(`${list.path}/subscribers`);
  const addresses = async (): Promise<string[] | undefined> =>
    (await downloadText(page, link(page, "Export"))).match(/\w+@example\.org/g)?.sort();
  expect(await addresses()).toEqual(["lee@example.org", "max@example.org"]);

  await page.getByRole("searchbox").fill("& co");
  await expect(rowsOf(page, "Subscribers")).toHaveCount(1);
  expect(await addresses()).toEqual(["lee@example.org"]);
});

test("a selection is added to a list, unsubscribed, deleted and restored", async ({
  page,
  api,
}) => {
  const list = await seedList(api, "Old home");
  const other = await seedList(api, "New home");
  for (const name of ["ned", "ola"]) await seedSubscriber(api, list, `${name}@example.org`);
  const dialog = page.getByRole("dialog");
  const people = rowsOf(page, "Subscribers");

  await page.goto(`${list.path}/subscribers`);
  await field(page, "Select this page").check();
  await button(page, "Add to a list").click();
  await field(dialog, "List").selectOption("New home");
  await button(dialog, "Add to list").click();
  await expect(notice(page, "Added 2 people")).toBeVisible();

  await field(page, "Select ned@example.org").check();
  await button(page, "Unsubscribe").click();
  await button(dialog, "Unsubscribe").click();
  await expect(people).toHaveText([/ola@.*Subscribed/, /ned@.*Unsubscribed/]);

  await field(page, "Select this page").check();
  await button(page, "Delete").click();
  await button(dialog, "Delete").click();
  await expect(page.getByText("No subscribers yet")).toBeVisible();
  await page.goto("/subscribers/deleted");
  await chooseAction(page, "ola@example.org", "Restore");
  await expect(people).toHaveText([/ned@/]);
  await field(page, "Select this page").check();
  await button(page, "Restore").click();
  await button(dialog, "Restore").click();
  await expect(page.getByText("Nobody was deleted lately")).toBeVisible();

  await page.goto(`${other.path}/subscribers`);
  await expect(people).toHaveText([/ola@.*Subscribed/, /ned@.*Subscribed/]);
});

test("a bulk action whose number has changed shows the new one, and asks again", async ({
  page,
  api,
}) => {
  const list = await seedList(api, "Shrinking");
  for (const name of ["quin", "rae", "sam"]) await seedSubscriber(api, list, `${name}@example.org`);
  const dialog = page.getByRole("dialog");
  await page.goto(`${list.path}/subscribers`);
  await field(page, "Select this page").check();
  await button(page, "Unsubscribe").click();
  await expect(dialog).toContainText("Unsubscribe 3 people?");

  await api(
    `mutation { subscriberBulkDelete(selection: { search: "quin@" }) { userErrors { message } } }`,
  );
  await button(dialog, "Unsubscribe").click();
  await expect(dialog).toContainText("The number is now 2, not 3, so nothing was done");
  await expect(dialog).toContainText("Unsubscribe 2 people?");
  await button(dialog, "Unsubscribe").click();
  await expect(notice(page, "Unsubscribed 2 people")).toBeVisible();
});

test("a tag is given, renamed and deleted, and erasing asks for DELETE", async ({ page, api }) => {
  const list = await seedList(api, "Forgetful");
  await seedSubscriber(api, list, "pat@example.org");
  await page.goto(`${list.path}/subscribers`);
  await link(page, "pat@example.org").click();
  await field(page, "Add a tag").fill("<i>VIP</i>");
  await page.keyboard.press("Enter");
  await expect(link(page, "<i>VIP</i>")).toBeVisible();
  await expect(field(page, "Add a tag")).toHaveValue("");
  const profile = page.url();

  await page.goto("/subscribers/tags");
  await chooseAction(page, "<i>VIP</i>", "Rename");
  await field(page, "Name").fill("Friend");
  await button(page, "Rename").click();
  await chooseAction(page, "Friend", "Delete");
  await expect(page.getByRole("dialog")).toContainText("1 person");
  await confirmDeletion(page);
  await expect(page.getByText("No tags yet")).toBeVisible();

  await page.goto(profile);
  await chooseAction(page, "pat@example.org", "Erase");
  await expect(button(page, "Erase for good")).toBeDisabled();
  await field(page, "Type DELETE to confirm").fill("DELETE");
  await button(page, "Erase for good").click();
  await expect(page).toHaveURL("/subscribers");
  await page.goto(profile);
  await expect(page.getByText("This subscriber does not exist")).toBeVisible();
});

test("a bulk unsubscribe is undone from the history, and a profile shows earlier addresses", async ({
  page,
  api,
}) => {
  const list = await seedList(api, "Slip of the hand");
  for (const email of ["una@example.org", "vic@exmaple.org"])
    await seedSubscriber(api, list, email);
  await page.goto(`${list.path}/subscribers`);
  await field(page, "Select this page").check();
  await button(page.getByRole("region", { name: "Selection" }), "Unsubscribe").click();
  await button(page.getByRole("dialog", { name: "Unsubscribe 2 people?" }), "Unsubscribe").click();
  await expect(rowsOf(page, "Subscribers")).toHaveText([/Unsubscribed/, /Unsubscribed/]);

  await page.goto("/subscribers/history");
  const latest = rowsOf(page, "History").first();
  await expect(latest).toContainText("Unsubscribed 2 people");
  await button(latest, "Undo…").click();
  await expectAccessible(page);
  await button(page.getByRole("dialog", { name: "Bring back 2 people?" }), "Bring back").click();
  await expect(latest).toContainText("Brought back 2 people");
  await expect(rowsOf(page, "History").nth(1)).toContainText(/Slip of the hand.*Undone/);

  await page.goto(`${list.path}/subscribers`);
  await link(page, "vic@exmaple.org").click();
  await expect(page.getByText("Subscribed again, when an unsubscribe was undone")).toBeVisible();
  await field(page, "Email").fill("vic@example.org");
  await button(page, "Save changes").click();
  await expect(page.getByText("Used to be vic@exmaple.org.")).toBeVisible();
  await button(page, "Actions for vic@example.org").click();
  const data = await downloadText(
    page,
    page.getByRole("menuitem", { name: "Download their data" }),
  );
  expect(JSON.parse(data)).toMatchObject({ otherAddresses: ["vic@exmaple.org"] });
});
