import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { linkMailedTo } from "../harness/mailbox.ts";
import { test } from "../harness/fixtures.ts";
import { seedFollowUp, seedList } from "../harness/seed.ts";
import { sentCounts } from "../harness/sequences.ts";
import { button, field, link } from "../harness/steps.ts";

const READER = "public@example.org";

test("every public page fits a phone, in light and dark, and works under its policy", async ({
  page,
  api,
  install,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 4\d\d/);
  await page.setViewportSize({ width: 390, height: 844 });
  const list = await seedList(api, "Word of the day", {
    description: "One useful word each morning, with an example.",
    hasArchive: true,
  });
  for (const subject of ["Serendipity", "Ephemeral"]) await seedFollowUp(api, list, subject);
  await api(
    `mutation { sequenceUpdate(id: "${list.sequenceId}", input: { readerPace: true }) { userErrors { message } } }`,
  );
  const { urls } = await api<{ urls: { formUrl: string; archiveUrl: string } }>(
    `{ urls: list(id: "${list.id}") { formUrl archiveUrl } }`,
  );

  async function expectPage(title: string): Promise<void> {
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), title).toBe(390);
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme });
      await expectAccessible(page);
    }
  }

  async function openFromMail(path: string, title: string): Promise<void> {
    await page.goto(await linkMailedTo(api, READER, `${install.apiUrl}/${path}`));
    await expectPage(title);
  }

  async function press(name: string, title: string): Promise<void> {
    await button(page, name).click();
    await expectPage(title);
  }

  await page.goto(urls.formUrl);
  await expectPage("Word of the day");
  await expect(page.locator("[name=timeZone]")).toHaveValue("Europe/Lisbon");
  await field(page, "Email").fill("public@example");
  await button(page, "Subscribe").click();
  await expect(page.getByRole("alert")).toBeVisible();
  await expectPage("Word of the day");
  await field(page, "Email").fill(READER);
  await press("Subscribe", "One more step");
  await openFromMail("confirm", "Confirm your subscription");
  await press("Confirm my subscription", "You are subscribed");

  await expect.poll(() => sentCounts(api, list)).toEqual([1, 0]);
  await openFromMail("break", "Take a break?");
  await press("For a week", "You are on a break");
  await press("Carry on now", "Welcome back");
  await openFromMail("next", "Ready for the next one?");
  await press("Send me the next one now", "It is on its way");

  const { broadcastCreate } = await api<{ broadcastCreate: { broadcast: { id: string } } }>(
    "mutation ($input: BroadcastInput!) { broadcastCreate(input: $input) { broadcast { id } } }",
    { input: { listIds: [list.id], subject: "Words of the year", body: "# Our favourites" } },
  );
  const { id } = broadcastCreate.broadcast;
  await api(`mutation { broadcastSchedule(id: "${id}") { userErrors { message } } }`);
  await expect
    .poll(() => api(`{ broadcast(id: "${id}") { status } }`))
    .toEqual({ broadcast: { status: "SENT" } });
  await page.goto(urls.archiveUrl);
  await expectPage("Word of the day");
  await link(page, "Words of the year").click();
  await expect(page.getByRole("heading", { name: "Our favourites" })).toHaveCSS(
    "font-size",
    "26px",
  );

  await openFromMail("unsubscribe", "Unsubscribe?");
  await page.getByRole("link", { name: /^Choose which emails/ }).click();
  await expectPage("Your preferences");
  const preferences = page.url();
  await openFromMail("unsubscribe", "Unsubscribe?");
  await press("Unsubscribe", "You are unsubscribed");
  await page.goto(preferences);
  await press("Erase my data", "Your preferences");
  await expect(page.getByRole("status")).toContainText(`We have emailed a link to ${READER}`);
  await openFromMail("verify", "Erase your data?");
  await press("Erase everything", "We hold no data about you");

  for (const [path, title] of Object.entries({
    "/sample/web_url": "This link is a sample",
    "/subscribe/nonsense": "Sign-up is not available",
    "/confirm/nonsense": "This link does not work",
  })) {
    await page.goto(install.apiUrl + path);
    await expectPage(title);
  }
});

test("the hosted form takes a sign-up inside a frame on another site", async ({
  page,
  api,
  website,
}) => {
  const { id } = await seedList(api, "Framed form");
  const { list } = await api<{ list: { formUrl: string } }>(`{ list(id: "${id}") { formUrl } }`);
  await page.goto(
    website.publish(`<iframe title="Form" height="600" src="${list.formUrl}"></iframe>`),
  );
  const form = page.frameLocator("iframe");
  await form.getByLabel("Email").fill("framed@example.org");
  await form.getByRole("button").click();
  await expect(form.getByRole("heading")).toHaveText("One more step");
});

test("a form on a Latin-1 page keeps every letter, and every box that was ticked", async ({
  page,
  api,
  website,
}) => {
  const { fieldCreate } = await api<{ fieldCreate: { field: { id: string } } }>(
    'mutation { fieldCreate(input: { label: "Interests", type: TEXT }) { field { id } } }',
  );
  const { id } = await seedList(api, "Latin-1 form", { formFieldIds: [fieldCreate.field.id] });
  const { list } = await api<{ list: { formUrl: string } }>(`{ list(id: "${id}") { formUrl } }`);

  for (const [index, type] of [
    "application/x-www-form-urlencoded",
    "multipart/form-data",
  ].entries()) {
    const form = `<form action="${list.formUrl}" method="post" enctype="${type}">
      <label>Name <input name="NAME"></label> <label>Email <input name="EMAIL"></label>
      <label><input type="checkbox" name="fields[Interests][]" value="Wörter" checked> Words</label>
      <label><input type="checkbox" name="fields[Interests][]" value="idioms" checked> Idioms</label>
      <button>Join</button></form>`;
    await page.goto(website.publish(form, "iso-8859-1"));
    await field(page, "Name").fill("Jörg O’Łoś");
    await field(page, "Email").fill(`latin${index}@example.org`);
    await button(page, "Join").click();
    await expect(page.getByRole("heading")).toHaveText("One more step");
  }
  const person = { name: "Jörg O’Łoś", fields: { interests: "Wörter, idioms" } };
  expect(
    await api(`{ subscribers(selection: { listId: "${id}" }) { nodes { name fields } } }`),
  ).toEqual({
    subscribers: { nodes: [person, person] },
  });
});

test("a script on another site can read the answer to a sign-up, and to a mistake", async ({
  page,
  api,
  website,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 400/);
  const { id } = await seedList(api, "Fetched form");
  const { list } = await api<{ list: { formUrl: string } }>(`{ list(id: "${id}") { formUrl } }`);
  await page.goto(website.publish(""));

  const answers = await page.evaluate(async (url) => {
    const formData = (email: string): RequestInit => {
      const body = new FormData();
      body.set("email", email);
      return { body };
    };
    const json = {
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ email: "json@example.org", campaign: "spring" }),
    };
    return Promise.all(
      [formData("fetched@example.org"), formData("fetched"), json].map(
        async (init) => (await fetch(url, { method: "POST", ...init })).json() as unknown,
      ),
    );
  }, list.formUrl);
  expect(answers).toMatchObject([
    { message: expect.stringContaining("Almost there"), userErrors: [] },
    { message: null, userErrors: [{ field: "email" }] },
    { ignoredFields: ["campaign"], userErrors: [] },
  ]);
});

test("GraphiQL runs a query with nothing from another host", async ({ page, install }) => {
  const origins = new Set<string>();
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  await page.goto(`${install.apiUrl}/graphql?query={__typename}`);
  await expect(page.locator(".graphiql-query-editor")).toContainText("__typename");
  await page.getByRole("button", { name: /^Execute query/ }).click();
  await expect(page.getByRole("region", { name: "Result Window" })).toContainText('"Query"');
  expect([...origins].filter((origin) => origin !== "null")).toEqual([install.apiUrl]);
  // Its markup is not ours to mend, so axe is not shown it.
  await page.goto("about:blank");
});
