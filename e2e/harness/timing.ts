import type { Page } from "@playwright/test";

/**
 * Makes a change once the page's next write is under way, and before it reaches the API. Made any
 * sooner, a poll might notice it first, and take away the button that is about to be pressed.
 */
export async function duringNextWrite(page: Page, change: () => unknown): Promise<void> {
  let isDone = false;
  await page.route("**/graphql", async (route) => {
    if (!isDone && route.request().postData()?.includes('"query":"mutation')) {
      isDone = true;
      await change();
    }
    await route.continue();
  });
}

/** As when its tab comes back into view: whatever polls asks now, however slow its round is. */
export async function pollNow(page: Page): Promise<void> {
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
}

/** Screens that poll every 10 seconds or less do so every second. A slower poll could hide a missed refresh. */
export async function shortenPolls(page: Page): Promise<void> {
  await page.addInitScript(() => {
    const { setInterval } = window;
    const shortened = (handler: TimerHandler, delay = 0, ...rest: unknown[]): number =>
      setInterval(handler, delay <= 10_000 ? Math.min(delay, 1000) : delay, ...rest);
    Object.assign(window, { setInterval: shortened });
  });
}
