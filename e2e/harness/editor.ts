import type { FrameLocator, Locator, Page } from "@playwright/test";

export const PICTURE = {
  name: "dot.gif",
  mimeType: "image/gif",
  buffer: Buffer.from("R0lGODlhAgABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7", "base64"),
};

export function preview(page: Page): FrameLocator {
  return page.frameLocator("iframe[title='Email preview']");
}

export function format(page: Page, name: string): Locator {
  return page.getByRole("radio", { name, exact: true });
}
