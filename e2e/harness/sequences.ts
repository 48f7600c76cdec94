import { expect, type Locator, type Page } from "@playwright/test";
import type { Api } from "./api.ts";
import { seedFollowUp, seedList, seedSubscriber, type SeededList } from "./seed.ts";
import { region } from "./steps.ts";

/** A list whose readers have had the first of `followUps`, and are waiting for the second. */
export async function seedRunning(
  api: Api,
  name: string,
  followUps: Record<string, object>,
  readers: string[],
): Promise<SeededList> {
  const list = await seedList(api, name, { timeZone: "Europe/Lisbon" });
  for (const [subject, input] of Object.entries(followUps))
    await seedFollowUp(api, list, subject, input);
  for (const email of readers) await seedSubscriber(api, list, email);
  await expect.poll(async () => (await sentCounts(api, list))[0]).toBe(readers.length);
  return list;
}

/** How many got each follow-up of the welcome sequence, in its order. */
export async function sentCounts(api: Api, { id }: SeededList): Promise<number[]> {
  const { list } = await api<{ list: { followUps: { counts: { sent: number } }[] } }>(
    "query ($id: ID!) { list(id: $id) { followUps { counts { sent } } } }",
    { id },
  );
  return list.followUps.map(({ counts }) => counts.sent);
}

/** How many wait for each follow-up. After an edit, a job moves them. */
export async function waitingCounts(api: Api, { id }: SeededList): Promise<number[]> {
  const { list } = await api<{ list: { followUps: { waitingCount: number }[] } }>(
    "query ($id: ID!) { list(id: $id) { followUps { waitingCount } } }",
    { id },
  );
  return list.followUps.map(({ waitingCount }) => waitingCount);
}

export function steps(page: Page): Locator {
  return page.getByRole("list", { name: "Follow-ups" }).getByRole("listitem");
}

/** The sentences of the open dialog that says what a change will do. */
export function effects(page: Page): Locator {
  return page.getByRole("list", { name: "What will happen" }).getByRole("listitem");
}

/** One sequence's row on a subscriber's page. */
export function standingIn(page: Page, sequence: string): Locator {
  return region(page, "Sequences").getByRole("listitem").filter({ hasText: sequence });
}
