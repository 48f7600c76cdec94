import { readFile } from "node:fs/promises";
import { expect, type Locator, type Page } from "@playwright/test";
import type { Api } from "./api.ts";
import { button, field } from "./steps.ts";

export async function seedField(api: Api, label: string, type: string): Promise<void> {
  await api(
    `mutation ($input: FieldCreateInput!) { fieldCreate(input: $input) { userErrors { field message } } }`,
    { input: { label, type } },
  );
}

export function rowsOf(page: Page, table: string): Locator {
  return page.getByRole("table", { name: table }).locator("tbody tr");
}

/** The message at the foot of the screen. */
export function notice(page: Page, text: string): Locator {
  return page
    .getByRole("region", { name: "Notifications" })
    .getByRole("listitem")
    .filter({ hasText: text });
}

/** Pastes rows into a list's import form, and goes on to the preview. */
export async function previewPaste(page: Page, listId: string, text: string): Promise<void> {
  await page.goto(`/subscribers/imports/new?list=${listId}`);
  await page.getByRole("radio", { name: "Paste" }).click();
  await field(page, "Addresses").fill(text);
  await button(page, "Preview").click();
}

export async function confirmEveryoneAgreed(page: Page): Promise<void> {
  await page.getByRole("checkbox", { name: "Everyone in this file" }).check();
}

/** Starts the import whose preview is open, and waits for its end. */
export async function runImport(page: Page, people: string): Promise<void> {
  await button(page, `Import ${people}…`).click();
  await button(page, "Start import").click();
  await expect(page.getByText("Import finished")).toBeVisible({ timeout: 60_000 });
}

export async function downloadText(page: Page, target: Locator): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), target.click()]);
  return readFile(await download.path(), "utf8");
}
