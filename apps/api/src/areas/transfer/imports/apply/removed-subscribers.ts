import type { Work } from "../../../../platform/database/work.ts";
import { activeSuppressions, identify, optOut, type Identity } from "../../../audience/index.ts";
import type { Person } from "../meaning/person.ts";
import type { Destination } from "./imported-person.ts";
import { suppressPeople } from "./record-consent.ts";

export interface IdentifiedPerson {
  person: Person;
  identity: Identity;
}

/**
 * Gives the people whom an import may add, locked. An address that opted out before it was deleted,
 * erased or edited away is left out, and a file's opt-out for one is recorded without recreating it.
 */
export async function withoutRemovedOptOuts(
  work: Work,
  { workspaceId, listId }: Destination,
  people: Person[],
): Promise<IdentifiedPerson[]> {
  const addresses = people.map(({ email }) => ({ workspaceId, email }));
  const identified = (await identify(work.tx, addresses, { lock: true })).flatMap(
    (identity, index) => (people[index] ? { person: people[index], identity } : []),
  );
  const removed = identified.filter(
    ({ identity }) => identity.isErased || identity.inheritance || identity.subscriber?.deletedAt,
  );
  if (removed.length === 0) return identified;

  const hadLeft = await whoHadLeft(work, workspaceId, removed);
  const excluded = removed.filter(
    (each) => hadLeft(each) || each.person.membership === "UNSUBSCRIBED" || each.person.suppression,
  );
  for (const { email, membership } of excluded.map(({ person }) => person)) {
    if (membership === "UNSUBSCRIBED")
      await optOut(work, { workspaceId, email }, [listId], { source: "IMPORT" });
  }
  await suppressPeople(
    work,
    workspaceId,
    excluded.map(({ person }) => person),
  );
  const excludedPeople = new Set(excluded);
  return identified.filter((each) => !excludedPeople.has(each));
}

async function whoHadLeft(
  { tx }: Work,
  workspaceId: string,
  removed: IdentifiedPerson[],
): Promise<(each: IdentifiedPerson) => boolean> {
  const deleted = removed.flatMap(({ identity }) => identity.subscriber ?? []);
  const left = await tx.membership.findMany({
    where: { subscriberId: { in: deleted.map(({ id }) => id) }, status: "UNSUBSCRIBED" },
  });
  const leftIds = new Set(left.map((each) => each.subscriberId));
  const suppressed = await activeSuppressions(
    tx,
    workspaceId,
    deleted.map(({ email }) => email),
  );
  return ({ identity: { isErased, subscriber, inheritance } }) =>
    isErased ||
    (subscriber
      ? subscriber.leftEverything || leftIds.has(subscriber.id) || suppressed.has(subscriber.email)
      : Boolean(
          inheritance?.leftEverything ||
          inheritance?.leftListIds.length ||
          inheritance?.suppressedFor,
        ));
}
