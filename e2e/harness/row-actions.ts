import { expect, type Page } from "@playwright/test";
import { expectAccessible } from "./accessibility.ts";
import { button, field } from "./steps.ts";

export async function chooseAction(page: Page, rowName: string, action: string): Promise<void> {
  await button(page, `Actions for ${rowName}`).click();
  await page.getByRole("menuitem", { name: action }).click();
}

/** Answers the open dialog that asks for DELETE to be typed. */
export async function confirmDeletion(page: Page): Promise<void> {
  const dialog = page.getByRole("dialog");
  const remove = dialog.getByRole("button", { name: /^Delete/ });
  await expect(remove).toBeDisabled();
  await expectAccessible(page);
  await field(dialog, "Type DELETE to confirm").fill("DELETE");
  await remove.click();
  await expect(dialog).toBeHidden();
}
