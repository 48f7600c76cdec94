import type { MembershipStatus } from "@dripline/db";
import type { Work } from "../../../../platform/database/work.ts";
import {
  addUnconfirmed,
  changeConsent,
  suppress,
  type OwnEvidence,
} from "../../../audience/index.ts";
import type { Person } from "../meaning/person.ts";
import type { Destination, ImportedPerson } from "./imported-person.ts";

/** A file's date, unless it is missing or in the future. */
export function notAfter(now: Date, moment: string | undefined): Date {
  return moment && Date.parse(moment) < now.getTime() ? new Date(moment) : now;
}

export function suppressPeople(work: Work, workspaceId: string, people: Person[]): Promise<void> {
  return suppress(
    work,
    people.flatMap(({ email, suppression }) =>
      suppression
        ? {
            workspaceId,
            email,
            reason: suppression.reason,
            detail: suppression.detail ?? null,
            createdAt: notAfter(work.now, suppression.at),
          }
        : [],
    ),
  );
}

function evidenceOf({ now }: Work, imported: ImportedPerson[]): Record<string, OwnEvidence> {
  const evidence: Record<string, OwnEvidence> = {};
  for (const { id, person } of imported) {
    const { at, ip, source } = person.consent ?? {};
    const moment = at ?? (person.membership === "UNSUBSCRIBED" ? undefined : person.subscribedAt);
    if (!moment && !ip && !source) continue;
    // The record says that it came by import, and keeps what the file gave as the source.
    const submitted = source && source !== "IMPORT" ? { source } : undefined;
    evidence[id] = { occurredAt: notAfter(now, moment), ip, submitted };
  }
  return evidence;
}

export async function recordConsent(
  work: Work,
  { workspaceId, listId }: Destination,
  imported: ImportedPerson[],
  action: "SUBSCRIBED" | "UNSUBSCRIBED",
  startSequences = false,
): Promise<void> {
  const members = { workspaceId, listId, subscriberIds: imported.map(({ id }) => id) };
  await changeConsent(work, members, action, {
    source: "IMPORT",
    startSequences,
    bySubscriber: evidenceOf(work, imported),
  });
}

export function addPending(
  work: Work,
  { workspaceId, listId }: Destination,
  imported: ImportedPerson[],
): Promise<void> {
  const members = { workspaceId, listId, subscriberIds: imported.map(({ id }) => id) };
  return addUnconfirmed(work, members, {
    source: "IMPORT",
    bySubscriber: evidenceOf(work, imported),
  });
}

export async function membershipsOf(
  { tx }: Work,
  listId: string,
  imported: ImportedPerson[],
): Promise<Map<string, MembershipStatus>> {
  if (imported.length === 0) return new Map();
  const rows = await tx.$queryRaw<{ id: string; status: MembershipStatus }[]>`
    SELECT wanted."id", m."status" FROM unnest(${imported.map(({ id }) => id)}::uuid[]) wanted ("id"),
    LATERAL (SELECT "status", "listId" FROM "Membership" WHERE "subscriberId" = wanted."id" OFFSET 0) m
    WHERE m."listId" = ${listId}`;
  return new Map(rows.map(({ id, status }) => [id, status]));
}
