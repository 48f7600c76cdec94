import { changeConsent } from "../../../areas/audience/subscribers/change-consent.ts";
import { ensureSubscribers } from "../../../areas/audience/subscribers/ensure-subscribers.ts";
import { createList } from "../../../areas/mailings/lists/operations.ts";
import { createFollowUp } from "../../../areas/mailings/sequences/editing/follow-ups.ts";
import { inTransaction } from "../../../platform/database/work.ts";
import type { Services } from "../../../platform/services.ts";

export const SUBJECTS = ["Lesson 1", "Lesson 2", "Lesson 3", "Lesson 4", "Lesson 5"];

const BODY = "# Hello\n\nThis lesson is for **{{ email }}**, from {{ list.name }}.";

export interface Audience {
  /** Everyone who has joined so far. Each is owed all of `SUBJECTS`, in order. */
  readers: string[];
  /** Shares new readers among the lists, until there are this many. */
  growTo: (count: number) => Promise<void>;
}

/** Two workspaces with two lists each, whose follow-ups have no delay between them. */
export async function createAudience(services: Services): Promise<Audience> {
  const lists: { workspaceId: string; listId: string }[] = [];
  for (const name of ["North", "South"]) {
    const { id: workspaceId } = await services.db.workspace.create({
      data: { name, createdAt: services.clock.now(), sending: { create: {} } },
    });
    for (const course of ["English", "French"]) {
      lists.push({ workspaceId, listId: await createCourse(services, workspaceId, course) });
    }
  }

  const readers: string[] = [];
  return {
    readers,
    async growTo(count) {
      const first = readers.length;
      while (readers.length < count) readers.push(`reader${readers.length}@example.com`);
      for (const [turn, list] of lists.entries()) {
        const people = readers
          .filter((_, index) => index >= first && index % lists.length === turn)
          .map((email) => ({ email }));
        if (people.length === 0) continue;
        await inTransaction(services, async (work) => {
          const subscribers = await ensureSubscribers(work, list.workspaceId, people);
          const subscriberIds = [...subscribers.values()].map(({ id }) => id);
          await changeConsent(work, { ...list, subscriberIds }, "SUBSCRIBED", { source: "API" });
        });
      }
    },
  };
}

async function createCourse(services: Services, workspaceId: string, name: string) {
  const list = await createList(services, workspaceId, {
    name,
    fromEmail: "lessons@example.com",
    fromName: name,
    permissionReminder: "You asked for these lessons on example.com.",
    company: "Example Ltd",
    address: "1 Example Street",
    city: "Springfield",
    country: "US",
  });
  const sequence = await services.db.sequence.findFirstOrThrow({ where: { listId: list.id } });
  for (const subject of SUBJECTS) {
    const input = { subject, body: BODY, delay: 0, delayUnit: "MINUTES", published: true };
    await inTransaction(services, (work) =>
      createFollowUp(work, workspaceId, { sequenceId: sequence.id, input }),
    );
  }
  return list.id;
}
