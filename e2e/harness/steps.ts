import { expect, type FrameLocator, type Locator, type Page } from "@playwright/test";
import { expectAccessible } from "./accessibility.ts";

export function button(within: Page | Locator, name: string): Locator {
  return within.getByRole("button", { name, exact: true });
}

export function link(within: Page | Locator, name: string): Locator {
  return within.getByRole("link", { name, exact: true });
}

export function field(within: Page | Locator, label: string): Locator {
  return within.getByLabel(label, { exact: true });
}

/** Types into each field, found by its label. */
export async function fillIn(
  within: Page | Locator,
  values: Record<string, string>,
): Promise<void> {
  for (const [label, value] of Object.entries(values)) await field(within, label).fill(value);
}

/** Waits for an email to show up in the Mailbox, which must be open, and gives its HTML part. */
export async function readMail(page: Page, to: string, subject: RegExp): Promise<FrameLocator> {
  await page
    .getByRole("list", { name: "Emails" })
    .getByRole("link", { name: subject })
    .filter({ hasText: to })
    .click();
  await expect(page.getByRole("article")).toContainText(to);
  await expect(page.getByRole("article").getByRole("heading")).toHaveText(subject);
  return page.frameLocator("iframe[title=Email]");
}

/** Follows a link in an email, which opens a public page in a new tab. */
export async function followInNewTab(page: Page, target: Locator): Promise<Page> {
  const [tab] = await Promise.all([page.context().waitForEvent("page"), target.click()]);
  await expect(tab.getByRole("heading", { level: 1 })).toBeVisible();
  await expectAccessible(tab);
  return tab;
}

/** A titled part of the page. */
export function region(page: Page, name: string): Locator {
  return page.getByRole("region", { name, exact: true });
}

/** One of the numbers at the top of the Delivery page. */
export function figure(page: Page, label: string): Locator {
  return page.locator(`dt:text-is("${label}") + dd`);
}
