/* eslint-disable no-empty-pattern -- Playwright reads what a fixture needs from this pattern. */
import { test as base, expect, type APIRequestContext } from "@playwright/test";
import { createApi, type Api } from "./api.ts";
import { startInstall, type Install } from "./install.ts";
import { watchBrowser } from "./watch-browser.ts";
import { startWebsite, type Website } from "./website.ts";

export const owner = { email: "owner@example.com", password: "a long walk by the river" };

interface WorkerFixtures {
  /** Extra environment. `test.use({ settings })` gives a file an install of its own. */
  settings: Record<string, string>;
  /** Options for `dripline start`. These too give a file an install of its own. */
  flags: string[];
  /** Shared between journeys, so each works on a list of its own. */
  install: Install;
  /** Makes requests with the owner's session. Asking for it creates the owner. */
  ownerRequests: APIRequestContext;
  api: Api;
}

interface TestFixtures {
  /** Console errors that this journey causes on purpose. Any other fails it. */
  expectedErrors: RegExp[];
  website: Website;
}

/** `page` is signed in as the owner. Every tab is checked with axe where the journey leaves it. */
export const test = base.extend<TestFixtures, WorkerFixtures>({
  settings: [{}, { scope: "worker", option: true }],

  flags: [[], { scope: "worker", option: true }],

  install: [provideInstall, { scope: "worker", timeout: 120_000 }],

  ownerRequests: [
    async ({ playwright, install }, provide) => {
      const requests = await playwright.request.newContext();
      const token = new URL(install.setupUrl).searchParams.get("token");
      const response = await requests.post(`${install.adminUrl}/auth/setup`, {
        headers: { Origin: install.adminUrl },
        data: { ...owner, token, workspaceName: "Daily English" },
      });
      await expect(response).toBeOK();
      await provide(requests);
      await requests.dispose();
    },
    { scope: "worker" },
  ],

  api: [
    ({ ownerRequests, install }, provide) => provide(createApi(ownerRequests, install.adminUrl)),
    { scope: "worker" },
  ],

  baseURL: ({ install }, provide) => provide(install.adminUrl),

  storageState: async ({ ownerRequests }, provide) => provide(await ownerRequests.storageState()),

  expectedErrors: async ({}, provide) => provide([]),

  context: async ({ context, browser, install, expectedErrors }, provide, testInfo) => {
    const watch = watchBrowser(browser);
    await provide(context);
    const hasPassed = testInfo.status === "passed";
    const findings = hasPassed ? await watch.findings() : [];
    watch.stop();
    if (!hasPassed) await testInfo.attach("dripline.log", { body: install.output() });
    const errors = watch.errors.filter((text) => !expectedErrors.some((known) => known.test(text)));
    expect({ errors, findings }, "console and accessibility").toEqual({ errors: [], findings: [] });
  },

  website: async ({}, provide) => {
    const website = await startWebsite();
    await provide(website);
    website.stop();
  },
});

/** The same fixtures, with `page` signed out, on an install of its own that has no owner yet. */
export const newInstallTest = test.extend({
  install: [provideInstall, { scope: "worker", timeout: 120_000 }],
  storageState: { cookies: [], origins: [] },
});

async function provideInstall(
  { settings, flags }: Pick<WorkerFixtures, "settings" | "flags">,
  provide: (install: Install) => Promise<void>,
): Promise<void> {
  const install = await startInstall(settings, flags);
  await provide(install);
  await install.stop();
}
