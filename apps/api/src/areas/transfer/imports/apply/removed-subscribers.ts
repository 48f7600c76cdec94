import { Prisma } from "@dripline/db";
import type { Work } from "../../../../platform/database/work.ts";
import { changeConsent, recordPurgedOptOuts } from "../../../audience/index.ts";
import type { Person } from "../meaning/person.ts";
import type { Destination } from "./imported-person.ts";
import { suppressPeople } from "./record-consent.ts";

interface RemovedSubscriber {
  email: string;
  id: string;
  state: "deleted" | "purged" | "erased";
  optedOut: boolean;
}

/**
 * Gives the people whom an import may add. Someone who was deleted or erased after opting out is
 * left out, and a file's opt-out for a removed subscriber is recorded without recreating them.
 */
export async function withoutRemovedOptOuts(
  work: Work,
  { workspaceId, listId }: Destination,
  people: Person[],
): Promise<Person[]> {
  // Hidden from the planner, which thinks a new workspace is empty and would scan it for each
  // address.
  const workspace = Prisma.sql`(SELECT ${workspaceId}::uuid)`;
  const removed = await work.tx.$queryRaw<RemovedSubscriber[]>`
    SELECT person."email", found.* FROM unnest(${people.map(({ email }) => email)}::text[]) person ("email"),
    LATERAL (
      SELECT s."id", 'deleted' AS "state", s."leftEverything"
        OR EXISTS (SELECT FROM "Membership" WHERE "subscriberId" = s."id" AND "status" = 'UNSUBSCRIBED')
        OR EXISTS (SELECT FROM "Suppression" WHERE "workspaceId" = s."workspaceId" AND "email" = s."email" AND "liftedAt" IS NULL)
        AS "optedOut"
      FROM (SELECT * FROM "Subscriber" WHERE "workspaceId" = ${workspace} AND "email" = person."email" LIMIT 1) s
      WHERE s."deletedAt" IS NOT NULL
      UNION ALL
      SELECT "id", CASE WHEN "erased" THEN 'erased' ELSE 'purged' END, "leftEverything" OR "leftListIds" <> '{}'
      FROM "FormerSubscriber" WHERE "workspaceId" = ${workspaceId} AND "addressHash" = address_hash(${workspaceId}, person."email")
      LIMIT 1) found`;
  if (removed.length === 0) return people;

  const byEmail = new Map(removed.map((each) => [each.email, each]));
  const excluded = people.flatMap((person) => {
    const found = byEmail.get(person.email);
    const hasLeft = person.membership === "UNSUBSCRIBED" || person.suppression;
    return found && (found.optedOut || hasLeft) ? { ...found, person } : [];
  });
  const leaving = (state: RemovedSubscriber["state"]): string[] =>
    excluded
      .filter((each) => each.state === state && each.person.membership === "UNSUBSCRIBED")
      .map(({ id }) => id);

  const subscriberIds = leaving("deleted");
  await work.tx
    .$executeRaw`SELECT FROM "Subscriber" WHERE "id" = ANY(${subscriberIds}::uuid[]) ORDER BY "id" FOR NO KEY UPDATE`;
  await changeConsent(work, { workspaceId, listId, subscriberIds }, "UNSUBSCRIBED", {
    source: "IMPORT",
  });
  await recordPurgedOptOuts(work, leaving("purged"), listId);
  // A suppression would put an erased address back in the database.
  await suppressPeople(
    work,
    workspaceId,
    excluded.filter(({ state }) => state !== "erased").map(({ person }) => person),
  );

  const excludedPeople = new Set(excluded.map(({ person }) => person));
  return people.filter((person) => !excludedPeople.has(person));
}
