import type { List } from "@dripline/db";
import { changeConsent, ensureSubscribers, requestConsent } from "../../areas/audience/index.ts";
import { createImport, startImport } from "../../areas/transfer/index.ts";
import { addSeconds, DAY } from "../../platform/clock.ts";
import { inTransaction } from "../../platform/database/work.ts";
import type { Person } from "./people.ts";
import type { Simulation } from "./simulation.ts";

const SHARE_WHO_CONFIRM = 0.92;

/** A morning's sign-ups, taken together, which is much quicker than one by one. */
export async function signUp(simulation: Simulation, list: List, people: Person[]): Promise<void> {
  if (people.length === 0) return;
  const { workspaceId, id: listId } = list;
  const evidence = { source: "FORM" } as const;
  await inTransaction(simulation, async (work) => {
    const subscriberIds: string[] = [];
    for (const { id } of (await ensureSubscribers(work, workspaceId, people)).values()) {
      if (simulation.random() < SHARE_WHO_CONFIRM) subscriberIds.push(id);
      else
        await requestConsent(work, { id, workspaceId, deletedAt: null }, listId, {
          ...evidence,
          submitted: {},
        });
    }
    await changeConsent(work, { workspaceId, listId, subscriberIds }, "SUBSCRIBED", evidence);
  });
}

/** Those whom the school had before it used Dripline. */
export async function importStudents(
  simulation: Simulation,
  list: List,
  people: Person[],
): Promise<void> {
  const rows = people.map(({ email, name, fields }) => {
    const since = addSeconds(
      simulation.clock.now(),
      -simulation.random() * 300 * DAY,
    ).toISOString();
    const classes = 1 + Math.floor(simulation.random() * 40);
    return [email, name, fields.city, fields.level, classes, since].join();
  });
  const file = ["Email,Name,City,Level,Classes taken,Subscribed at", ...rows].join("\n");
  const { id } = await createImport(
    simulation,
    list.workspaceId,
    { listId: list.id, name: `${list.name} students.csv`, options: { tags: ["Student"] } },
    [Buffer.from(file)],
  );
  await startImport(simulation, list.workspaceId, id);
  await simulation.runJobs("imports.apply");
}
