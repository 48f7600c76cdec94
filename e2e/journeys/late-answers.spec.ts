import { expect, type Page, type Request } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { confirmEveryoneAgreed, notice, previewPaste, runImport } from "../harness/audience.ts";
import { owner, test } from "../harness/fixtures.ts";
import { seedList, seedSubscriber } from "../harness/seed.ts";
import { button, field } from "../harness/steps.ts";
import { pollNow } from "../harness/timing.ts";

// An install of its own, since a thousand people would be in every other journey's way.
test.use({ settings: {} });

function asks(request: Request, query: string): boolean {
  return request.postData()?.includes(`"operationName":"${query}"`) ?? false;
}

/** Holds a query up on its way to the API, or on its way back. Gives what lets it go on. */
async function hold(
  page: Page,
  query: string,
  leg: "there" | "back",
  onHeld = () => {},
): Promise<() => void> {
  let release: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/graphql", async (route) => {
    if (!asks(route.request(), query)) return route.continue();
    const response = leg === "back" && (await route.fetch());
    onHeld();
    await released;
    await (response ? route.fulfill({ response }) : route.continue());
  });
  return () => release();
}

test("signing in again keeps the work, and a refusal from before does not ask once more", async ({
  page,
  api,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 401/);
  const list = await seedList(api, "Idioms");
  await page.goto(`${list.path}/settings`);
  await field(page, "List name").fill("Everyday idioms");

  await page.context().clearCookies();
  const release = await hold(page, "SendingState", "back");
  await pollNow(page);
  const dialog = page.getByRole("dialog");
  await expect(field(dialog, "Password")).toBeFocused();
  await field(dialog, "Password").fill(owner.password);
  await expectAccessible(page);
  await button(dialog, "Sign in").click();
  await expect(dialog).toBeHidden();

  const late = page.waitForResponse((response) => asks(response.request(), "SendingState"));
  release();
  expect(await (await late).text()).toContain("UNAUTHENTICATED");
  await button(page, "Save changes").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Everyday idioms");
  await expect(dialog).toBeHidden();
  await page.unrouteAll({ behavior: "wait" });
});

test("a bulk action that ends before its first poll is reported, and refreshes the table", async ({
  page,
  api,
}) => {
  const list = await seedList(api, "A crowd");
  const crowd = Array.from({ length: 1001 }, (_, number) => `reader${number}@example.org`);
  await previewPaste(page, list.id, crowd.join("\n"));
  await confirmEveryoneAgreed(page);
  await runImport(page, "1,001 people");
  await page.goto(`${list.path}/subscribers`);
  await field(page, "Select this page").check();
  await button(page, "Select all 1,001 that match").click();

  const release = await hold(page, "RecentBulkActions", "there");
  await button(page, "Tag").click();
  await field(page.getByRole("dialog"), "Tag").fill("Crowd");
  await button(page, "Add tag").click();
  await expect(notice(page, "Tagging 1,001 people")).toBeVisible();
  await expect
    .poll(() => api("{ bulkActions(first: 1) { nodes { finishedAt } } }"))
    .toEqual({ bulkActions: { nodes: [{ finishedAt: expect.any(String) }] } });

  const refresh = page.waitForRequest((request) => asks(request, "Subscribers"));
  release();
  await Promise.all([refresh, expect(notice(page, "Tagged 1,001 people")).toBeVisible()]);
});

test("a second change shows, although the refresh after the first was still on its way", async ({
  page,
  api,
}) => {
  const list = await seedList(api, "Twins");
  for (const name of ["al", "al+1", "bo", "bo+1"])
    await seedSubscriber(api, list, `${name}@example.org`);
  await page.goto("/subscribers/duplicates");
  const dismiss = (name: string) =>
    button(page.getByRole("group", { name: `${name}@example.org` }), "Different people").click();
  await expect(page.getByText("2 pairs", { exact: true })).toBeVisible();

  let refreshed: () => void;
  const isRefreshed = new Promise<void>((resolve) => (refreshed = resolve));
  const release = await hold(page, "Duplicates", "back", () => refreshed());
  await dismiss("al");
  await isRefreshed;
  const saved = page.waitForResponse((response) =>
    /mutation/.test(response.request().postData() ?? ""),
  );
  await dismiss("bo");
  await (await saved).finished();
  release();
  await expect(page.getByText("No duplicates found")).toBeVisible();
  await page.unrouteAll({ behavior: "wait" });
});
