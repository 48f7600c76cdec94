import { createList } from "../../../src/areas/mailings/lists/operations.ts";
import { createFollowUp } from "../../../src/areas/mailings/sequences/editing/follow-ups.ts";
import { createOwner } from "../../../src/areas/operations/accounts/create-owner.ts";
import { addSeconds, DAY } from "../../../src/platform/clock.ts";
import { inTransaction } from "../../../src/platform/database/work.ts";
import type { Services } from "../../../src/platform/services.ts";

export const OWNER = { email: "owner@example.com", password: "a benchmark's password" };

/** Each with the percentage of subscribers that it has. */
export const LISTS = { Newsletter: 95, Offers: 30, Events: 5, Insiders: 0.05 };
export const TAGS = { customer: 40, webinar: 10, trial: 3, vip: 0.5, press: 0.01 };

export const BODY =
  "# Hello {{ name }}\n\nRead [the guide](https://example.com/guide) when you can.";

const LESSONS = [
  "Welcome aboard",
  "Your first seedlings",
  "Watering well",
  "Pests",
  "Harvest time",
];
const THEMES = ["Spring planting", "Compost", "Tomatoes", "Pruning roses", "Herbs", "Frost"];
const BROADCASTS = 24;

/** Everything of which a workspace has only a handful. */
export async function createCatalogue(services: Services): Promise<void> {
  const { db, clock } = services;
  const now = clock.now();
  const workspaceId = (await createOwner(services, OWNER)).workspace.id;

  for (const name of Object.keys(LISTS)) {
    await createList(services, workspaceId, {
      name,
      fromEmail: "garden@example.com",
      fromName: "The Garden",
      permissionReminder: "You signed up on example.com.",
      company: "Example Ltd",
      address: "1 Example Street",
      city: "Springfield",
      country: "US",
    });
  }
  const { id: sequenceId, listId } = await db.sequence.findFirstOrThrow({
    where: { list: { name: "Newsletter" } },
  });
  for (const [index, subject] of LESSONS.entries()) {
    const input = { subject, body: BODY, delay: index && 7, delayUnit: "DAYS", published: true };
    await inTransaction(services, (work) =>
      createFollowUp(work, workspaceId, { sequenceId, input }),
    );
  }

  await db.tag.createMany({
    data: Object.keys(TAGS).map((name) => ({ workspaceId, name, key: name })),
  });
  await db.field.createMany({
    data: [
      { workspaceId, key: "city", label: "City", type: "TEXT" },
      { workspaceId, key: "orders", label: "Orders", type: "NUMBER" },
      { workspaceId, key: "renews", label: "Renews", type: "DATE" },
    ],
  });

  const mail = { workspaceId, body: BODY, format: "MARKDOWN", updatedAt: now } as const;
  const broadcast = { ...mail, listIds: [listId], inArchive: true, createdAt: now };
  for (let number = 1; number <= BROADCASTS; number++) {
    const name = `${THEMES[number % THEMES.length]}, number ${number}`;
    const startedAt = addSeconds(now, -(2 + (BROADCASTS - number) * 14) * DAY);
    const finishedAt = addSeconds(startedAt, 1800);
    await db.broadcast.create({
      data: { ...broadcast, name, subject: name, status: "SENT", startedAt, finishedAt },
    });
  }
  await db.broadcast.create({
    data: { ...broadcast, name: "Next letter", subject: "Next letter", status: "DRAFT" },
  });
  await db.emailTemplate.create({
    data: { ...mail, key: "receipt", name: "Receipt", subject: "Receipt", sampleVariables: {} },
  });
}
