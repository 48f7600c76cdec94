import type { Browser, BrowserContext, Page } from "@playwright/test";
import { accessibilityFindings } from "./accessibility.ts";

export interface Watch {
  /** Uncaught errors and console errors, from any tab or frame. Whatever a policy blocks is one. */
  errors: string[];
  /** Checks the tabs that are still open, and gives what axe found in all of them. */
  findings: () => Promise<string[]>;
  stop: () => void;
}

/** Watches every tab of the browser, also in contexts that a journey makes for itself. */
export function watchBrowser(browser: Browser): Watch {
  const errors: string[] = [];
  const findings: string[] = [];
  const unchecked = new Set<Page>();

  async function check(pages: Page[]): Promise<void> {
    for (const page of pages) {
      if (!unchecked.delete(page) || !(await canCheck(page))) continue;
      findings.push(...(await accessibilityFindings(page)).map((text) => `${page.url()}: ${text}`));
    }
  }

  // Playwright's `close` events come too late to look at a page.
  function checkBeforeClosing(target: Page | BrowserContext, pages: () => Page[]): void {
    const close = target.close.bind(target);
    target.close = async (options?: { reason?: string }) => {
      await check(pages());
      await close(options);
    };
  }

  function watch(context: BrowserContext): void {
    context.on("weberror", (error) => errors.push(String(error.error().stack)));
    context.on("console", (message) => {
      if (message.type() === "error") errors.push(`${message.text()} (${message.location().url})`);
    });
    context.on("page", (page) => {
      unchecked.add(page);
      checkBeforeClosing(page, () => [page]);
    });
    checkBeforeClosing(context, () => context.pages());
  }

  browser.contexts().forEach(watch);
  browser.on("context", watch);
  return {
    errors,
    findings: () => check([...unchecked]).then(() => findings),
    stop() {
      browser.off("context", watch);
      unchecked.clear();
    },
  };
}

/** Axe is a script, and never ends where scripts are off. */
async function canCheck(page: Page): Promise<boolean> {
  if (page.isClosed() || !page.url().startsWith("http")) return false;
  return page.evaluate(() => matchMedia("(scripting: enabled)").matches);
}
