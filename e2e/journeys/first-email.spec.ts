import { expect, type Page } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { newInstallTest as test, owner } from "../harness/fixtures.ts";
import { chooseAction } from "../harness/row-actions.ts";
import { button, field, fillIn, followInNewTab, link, readMail } from "../harness/steps.ts";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test("a new install goes from the printed link to a welcome email and an unsubscribe", async ({
  page,
  browser,
  install,
  website,
}) => {
  await test.step("create the owner", async () => {
    await page.goto("/");
    await expect(page.getByText("Open the set-up link")).toBeVisible();
    await page.goto(install.setupUrl);
    await fillIn(page, {
      "Workspace name": "Daily English",
      Email: owner.email,
      Password: owner.password,
    });
    await expectAccessible(page);
    await button(page, "Create account").click();
    await expect(page.getByText("0 of 4 done")).toBeVisible();
    await expectAccessible(page);
  });

  await test.step("create a list", async () => {
    await link(page, "Create a list").click();
    await fillIn(page, {
      "List name": "Two-week course",
      "From name": "Daily English",
      "From address": "lessons at example.com",
      "Permission reminder": "You asked for these lessons on example.com.",
      Company: "Daily English Ltd",
      "Street address": "1 Example Street",
      City: "Springfield",
      Country: "US",
    });
    await button(page, "Create list").click();
    await expect(field(page, "From address")).toBeFocused();
    await expect(field(page, "From address")).toHaveAttribute("aria-invalid", "true");
    await expectAccessible(page);
    await field(page, "From address").fill("lessons@example.com");
    await button(page, "Create list").click();
  });

  await test.step("write three follow-ups", async () => {
    await link(page, "Write the welcome email").click();
    await page.getByRole("radio", { name: "Markdown" }).click();
    await fillIn(page, { Subject: "Welcome, {{ first_name }}", Body: "Glad you are **here**." });
    await expect(page.frameLocator("iframe").locator("strong")).toHaveText("here");
    await button(page, "Publish").click();

    await link(page, "Add a follow-up").click();
    await fillIn(page, { Subject: "Lesson one", Body: "Greetings.", Wait: "2" });
    await button(page, "Add a window").click();
    await field(page, "Until").fill("00:00");
    await expectAccessible(page);
    await button(page, "Publish").click();

    await link(page, "Add a follow-up").click();
    await fillIn(page, { Subject: "Lesson two", Body: "Numbers.", Wait: "3" });
    await field(page, "Unit of time").selectOption("hours");
    await button(page, "Remove this window").click();
    await button(page, "Publish").click();

    await expect(page.getByRole("list", { name: "Follow-ups" }).getByRole("listitem")).toHaveText([
      /Right after sign-up.*Welcome/,
      /2 days later, weekdays from 09:00.*Lesson one/,
      /3 hours later.*Lesson two/,
    ]);
    const sendTimes = page.getByRole("region", { name: "Simulator" }).getByRole("listitem");
    await field(page, "If someone joins on").fill("2031-01-02T15:30");
    await expect(sendTimes).toHaveText([
      /Thu.*2 Jan.*15:30/,
      /Mon.*6 Jan.*09:00/,
      /Mon.*6 Jan.*12:00/,
    ]);
    await expectAccessible(page);
  });

  await test.step("sign up on another site, with and without JavaScript", async () => {
    await link(page, "Sign-up form").click();
    await expect(page.frameLocator("iframe").getByRole("heading")).toHaveText("Two-week course");
    const scriptPage = website.publish(await copySnippet(page, "Script"));
    const plainPage = website.publish(await copySnippet(page, "Plain HTML"));
    await expectAccessible(page);

    const visitor = await page.context().newPage();
    await visitor.goto(scriptPage);
    await fillIn(visitor, { Name: "Ada Reader", Email: "ada@example.org" });
    await button(visitor, "Subscribe").click();
    await expect(visitor.getByRole("status")).toContainText(/confirm/i);
    await expect(visitor).toHaveURL(scriptPage);
    await visitor.close();

    const scriptless = await browser.newPage({ javaScriptEnabled: false });
    await scriptless.goto(plainPage);
    await fillIn(scriptless, { Email: "bo@example.org" });
    await button(scriptless, "Subscribe").click();
    await expect(scriptless.getByRole("main")).toContainText(/confirm/i);
    await scriptless.close();
  });

  await link(page.getByRole("main"), "Subscribers").click();
  await expect(page.getByRole("row", { name: "bo@example.org" })).toContainText("Unconfirmed");
  await chooseAction(page, "ada@example.org", "Edit");
  await expect(field(page, "Time zone"), "the script sends the zone").toHaveValue("Europe/Lisbon");
  await button(page, "Cancel").click();
  const subscribersUrl = page.url();

  async function expectStatus(status: string): Promise<void> {
    const tab = await page.context().newPage();
    await tab.goto(subscribersUrl);
    const row = tab.getByRole("row", { name: "ada@example.org" });
    await expect(row.getByText(status, { exact: true })).toBeVisible();
    await tab.close();
  }

  await test.step("confirm, which takes a press of the button", async () => {
    await link(page, "Mailbox").click();
    const mail = await readMail(page, "ada@example.org", /confirm/i);
    const tab = await followInNewTab(page, mail.getByRole("link", { name: /confirm/i }).first());
    await expectStatus("Unconfirmed");
    await tab.getByRole("button", { name: /Confirm/ }).click();
    await expect(tab.getByRole("heading")).toHaveText("You are subscribed");
    await tab.close();
    await expectStatus("Subscribed");
  });

  await test.step("read the welcome email and unsubscribe", async () => {
    const mail = await readMail(page, "ada@example.org", /Welcome, Ada/);
    await expect(mail.getByText("Glad you are here.")).toBeVisible();
    await expect(mail.getByText("1 Example Street")).toBeVisible();
    await expectAccessible(page);
    const tab = await followInNewTab(page, mail.getByRole("link", { name: "Unsubscribe" }));
    await expectStatus("Subscribed");
    await button(tab, "Unsubscribe").click();
    await expect(tab.getByRole("heading")).toHaveText("You are unsubscribed");
    await tab.close();
    await expectStatus("Unsubscribed");
  });

  await test.step("find the checklist done", async () => {
    await link(page, "Home").click();
    await expect(link(page, "Two-week course")).toBeVisible();
    await expect(page.getByRole("region", { name: "First steps" })).toBeHidden();
  });
});

async function copySnippet(page: Page, way: string): Promise<string> {
  await page.getByRole("radio", { name: way, exact: true }).click();
  await expect(page.frameLocator("iframe").getByRole("button")).toHaveText("Subscribe");
  await button(page, "Copy").click();
  await expect(button(page, "Copied")).toBeVisible();
  return page.evaluate(() => navigator.clipboard.readText());
}
