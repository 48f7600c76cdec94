import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, type Page } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { test } from "../harness/fixtures.ts";
import { chooseAction, confirmDeletion } from "../harness/row-actions.ts";
import { seedFollowUp, seedList, seedSubscriber } from "../harness/seed.ts";
import { button, field, fillIn, link, region } from "../harness/steps.ts";
import { pollNow } from "../harness/timing.ts";

async function switchTo(page: Page, from: string, item: string): Promise<void> {
  await button(page, `Workspace: ${from}`).click();
  await page.getByRole("menuitem", { name: item }).click();
}

test("an invited viewer can look but not touch, until they are promoted and then removed", async ({
  page,
  api,
  browser,
}) => {
  const list = await seedList(api, "Idioms");
  await seedFollowUp(api, list, "Break the ice");
  await seedSubscriber(api, list, "reader@example.org", "A reader");
  await page.goto("/settings/team");
  await button(page, "Invite someone").click();
  await field(page, "Email").fill("colleague@example.com");
  await page.getByRole("radio", { name: /^Viewer/ }).click();
  await expectAccessible(page);
  await button(page, "Invite").click();
  const url = await region(page, "Invitation link").innerText();
  await button(page, "Done").click();
  await expect(page.getByText("Invited as a viewer.")).toBeVisible();

  const guests = await browser.newContext({ storageState: { cookies: [], origins: [] } });
  const guest = await guests.newPage();
  await guest.goto(url);
  await field(guest, "Choose a password").fill("a password of my own");
  await expectAccessible(guest);
  await button(guest, "Accept the invitation").click();
  await expect(guest.getByText("You are a viewer here")).toBeVisible();
  await expect(link(guest, "Mailbox")).toBeHidden();

  await guest.goto(`${list.path}/subscribers`);
  await expect(link(guest, "reader@example.org")).toBeVisible();
  await expect(guest.getByRole("main").getByRole("button")).toHaveCount(0);
  await guest.goto(list.timelinePath);
  await expect(link(guest, "Break the ice")).toBeVisible();
  await expect(link(guest, "Add a follow-up")).toBeHidden();
  await link(guest, "Break the ice").click();
  await expect(field(guest, "Subject")).toBeDisabled();
  await expect(region(guest, "Preview")).toContainText("Break the ice");
  await expectAccessible(guest);
  await guest.goto("/settings/api-keys");
  await expect(guest.getByText("This page is for owners")).toBeVisible();

  await page.reload();
  await chooseAction(page, "colleague@example.com", "Change role");
  await page.getByRole("radio", { name: /^Editor/ }).click();
  await button(page, "Save role").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await guest.goto(list.timelinePath);
  await expect(link(guest, "Add a follow-up")).toBeVisible();

  await chooseAction(page, "colleague@example.com", "Remove");
  await button(page, "Remove from the team").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await pollNow(guest);
  await button(guest, "Continue").click();
  await expect(guest.getByText("You are not in a workspace")).toBeVisible();
  await guests.close();
});

test("two tabs keep their own workspaces", async ({ page, context }) => {
  await page.goto("/subscribers/tags");
  await expect(button(page, "Workspace: Daily English")).toBeVisible();
  const other = await context.newPage();
  await other.goto("/");
  await switchTo(other, "Daily English", "New workspace");
  await field(other, "Name").fill("Evening classes");
  await button(other, "Create workspace").click();
  await expect(button(other, "Workspace: Evening classes")).toBeVisible();

  await button(page, "New tag").click();
  await field(page, "Name").fill("From the first tab");
  await field(page, "Name").press("Enter");
  await expect(page.getByRole("dialog")).toBeHidden();
  await page.reload();
  await expect(page.getByRole("table")).toContainText("From the first tab");
  await expect(button(page, "Workspace: Daily English")).toBeVisible();

  await other.goto("/settings/team");
  await field(other, "Workspace name").fill("Night school");
  await button(other, "Rename").click();
  await switchTo(other, "Night school", "Daily English");
  await expect(button(other, "Workspace: Daily English")).toBeVisible();
});

test("a template is previewed on its sample, and its example call sends it with a send-only key", async ({
  page,
  install,
}) => {
  await page.goto("/settings/api-keys");
  await button(page, "New key").click();
  await field(page, "Name").fill("Receipts");
  await page.getByRole("checkbox", { name: /^Read/ }).uncheck();
  await page.getByRole("checkbox", { name: /^Send/ }).check();
  await expectAccessible(page);
  await button(page, "Create key").click();
  const key = await region(page, "API key").innerText();
  await button(page, "Done").click();
  await expect(page.getByRole("row", { name: /Receipts/ })).toContainText("Send");
  const reading = await fetch(`${install.apiUrl}/graphql?query={lists{totalCount}}`, {
    headers: { Authorization: `Bearer ${key}` },
  });
  expect(await reading.text()).toContain("FORBIDDEN");

  await link(page, "Templates").click();
  await link(page, "New template").click();
  await fillIn(page, { Name: "Order receipt", Key: "order-receipt", "Sample data": "{ oops" });
  await expect(page.getByText("Write this as a JSON object")).toBeVisible();
  await field(page, "Sample data").fill('{ "name": "Jo", "order": "O\'Neil-7" }');
  await expect(region(page, "Preview")).toContainText("Your order O'Neil-7");
  await button(page, "Save template").click();
  await expect(page.getByRole("heading", { name: "Order receipt" })).toBeVisible();
  await expect(region(page, "Preview")).toContainText("Your order O'Neil-7");
  await expectAccessible(page);

  const call = await region(page, "Example call").innerText();
  const { stdout } = await promisify(execFile)("sh", ["-c", call], {
    env: { PATH: process.env.PATH, KEY: key },
  });
  const id = /"id":"([^"]+)"/.exec(stdout)?.[1];
  await page.goto(`/delivery/messages/${id}`);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Your order O'Neil-7");
  await expect(page.getByText("Transactional email")).toBeVisible();

  await link(page, "Templates").click();
  await chooseAction(page, "Order receipt", "Delete");
  await confirmDeletion(page);
  await expect(page.getByText("No templates yet")).toBeVisible();
  await page.goto("/settings/api-keys");
  await button(page, "Revoke Receipts").click();
  await button(page, "Revoke key").click();
  await expect(page.getByRole("dialog")).toBeHidden();
});
