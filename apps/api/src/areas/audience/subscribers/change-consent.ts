import {
  Prisma,
  type ConsentAction,
  type ConsentSource,
  type Membership,
  type MembershipStatus,
  type Subscriber,
} from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import { leaveListUnderFormerAddresses } from "../people/former-addresses.ts";

/** How and from where consent was given or withdrawn. */
export interface Evidence {
  source: ConsentSource;
  ip?: string | null;
  /** The email whose link they used. */
  messageId?: string;
  /** For consent given in the past, as for an imported sign-up. */
  occurredAt?: Date;
  /** False keeps a new membership from starting the welcome sequence. */
  startSequences?: boolean;
  /** The bulk action that unsubscribes them, which makes it undoable. */
  undoId?: string | null;
  /** By subscriber id, for a batch in which each has their own evidence, as in an import. */
  bySubscriber?: Record<string, OwnEvidence>;
}

export interface OwnEvidence extends Pick<Evidence, "ip" | "occurredAt"> {
  submitted?: Prisma.JsonObject;
}

export interface Members {
  workspaceId: string;
  listId: string;
  /** Locked by the caller. */
  subscriberIds: string[];
}

type Moved = Pick<Membership, "subscriberId">;

interface Transition {
  to: MembershipStatus;
  from: MembershipStatus[];
}

// The whole consent rule: nothing but the reader's own confirmation leads out of UNSUBSCRIBED. The one
// exception is the owner's undoing of their own bulk action, in `undo-unsubscribe.ts`.
const TRANSITIONS: Record<Exclude<ConsentAction, "REQUESTED">, Transition> = {
  SUBSCRIBED: { to: "ACTIVE", from: ["PENDING"] },
  CONFIRMED: { to: "ACTIVE", from: ["PENDING", "UNSUBSCRIBED"] },
  UNSUBSCRIBED: { to: "UNSUBSCRIBED", from: ["PENDING", "ACTIVE"] },
};

/**
 * Changes the status of those whom the rule allows, creating missing memberships. Gives those
 * changed.
 */
export async function changeConsent(
  work: Work,
  { workspaceId, listId, subscriberIds }: Members,
  action: keyof typeof TRANSITIONS,
  {
    source,
    ip = null,
    messageId,
    occurredAt = work.now,
    startSequences = true,
    undoId = null,
    bySubscriber = {},
  }: Evidence,
): Promise<Moved[]> {
  if (subscriberIds.length === 0) return [];
  if (action === "SUBSCRIBED") await extendOptOuts(work, listId, subscriberIds);
  if (action === "CONFIRMED") {
    await work.tx.subscriber.updateMany({
      where: { id: { in: subscriberIds }, leftEverything: true },
      data: { leftEverything: false },
    });
  }
  const { to, from } = TRANSITIONS[action];
  // It is recorded on top of an undoable one, so that no undo can revive them.
  const isFinalOptOut = to === "UNSUBSCRIBED" && !undoId;
  const changed = await work.tx.$queryRaw<Moved[]>`
    WITH evidence AS MATERIALIZED (SELECT ${JSON.stringify(bySubscriber)}::jsonb AS "own"),
    changed AS (
      INSERT INTO "Membership"
        ("workspaceId", "listId", "subscriberId", "status", "deleted", "createdAt", "changedAt")
      SELECT "workspaceId", ${listId}, "id", ${to}, "deletedAt" IS NOT NULL,
        coalesce(((SELECT "own" FROM evidence) -> "id"::text ->> 'occurredAt')::timestamptz, ${occurredAt}), ${work.now}
      FROM "Subscriber" WHERE "workspaceId" = ${workspaceId} AND "id" = ANY(${subscriberIds}::uuid[])
      ON CONFLICT ("subscriberId", "listId") DO UPDATE
        SET "status" = excluded."status", "changedAt" = excluded."changedAt", "undoId" = ${undoId}::uuid,
          "undoStatus" = CASE WHEN ${undoId}::uuid IS NOT NULL THEN "Membership"."status" END
        WHERE "Membership"."status"::text = ANY(${from}) OR ${isFinalOptOut} AND "Membership"."undoId" IS NOT NULL
      RETURNING "id", "workspaceId", "subscriberId"),
    recorded AS (
      INSERT INTO "Consent" ("workspaceId", "membershipId", "action", "source", "ip", "submitted", "occurredAt")
      SELECT "workspaceId", "id", ${action}, ${source}, coalesce("own"->>'ip', ${ip}), "own"->'submitted',
        coalesce(("own"->>'occurredAt')::timestamptz, ${occurredAt})
      FROM (SELECT *, (SELECT "own" FROM evidence) -> "subscriberId"::text AS "own" FROM changed) member)
    SELECT "subscriberId" FROM changed`;

  if (to === "UNSUBSCRIBED") await leaveListUnderFormerAddresses(work, subscriberIds, listId);

  const events = changed.map(({ subscriberId }) => ({
    workspaceId,
    listId,
    subscriberId,
    messageId: to === "UNSUBSCRIBED" ? messageId : undefined,
    data: to === "ACTIVE" ? { source, startSequences } : { source },
  }));
  if (action === "CONFIRMED") await recordEvents(work, "subscriber.confirmed", events);
  await recordEvents(
    work,
    to === "ACTIVE" ? "subscriber.subscribed" : "subscriber.unsubscribed",
    events,
  );
  return changed;
}

/**
 * Someone who unsubscribed from everything is unsubscribed from this list too, even if never on it.
 */
async function extendOptOuts(work: Work, listId: string, subscriberIds: string[]): Promise<void> {
  const left = await work.tx.$queryRaw<{ id: string; workspaceId: string }[]>`
    SELECT "id", "workspaceId" FROM "Subscriber" WHERE "id" = ANY(${subscriberIds}::uuid[]) AND "leftEverything"`;
  if (!left[0]) return;
  const members = {
    workspaceId: left[0].workspaceId,
    listId,
    subscriberIds: left.map(({ id }) => id),
  };
  await changeConsent(work, members, "UNSUBSCRIBED", { source: "EARLIER_RECORD" });
}

/** Records a sign-up that awaits confirmation, and gives its id. An opt-out applies until then. */
export async function requestConsent(
  work: Work,
  {
    id: subscriberId,
    workspaceId,
    deletedAt,
  }: Pick<Subscriber, "id" | "workspaceId" | "deletedAt">,
  listId: string,
  request: Pick<Evidence, "source" | "ip" | "occurredAt"> & {
    id?: string;
    submitted: Prisma.JsonObject;
  },
): Promise<string> {
  const { tx, now } = work;
  const member = { workspaceId, listId, subscriberId };
  const membership = await tx.membership.upsert({
    where: { subscriberId_listId: { subscriberId, listId } },
    create: { ...member, status: "PENDING", deleted: !!deletedAt, createdAt: now, changedAt: now },
    update: {},
  });
  const { id } = await tx.consent.create({
    data: {
      occurredAt: now,
      ...request,
      workspaceId,
      membershipId: membership.id,
      action: "REQUESTED",
    },
  });
  if (!deletedAt)
    await recordEvents(work, "subscriber.requested", [
      { ...member, data: { source: request.source } },
    ]);
  return id;
}

/**
 * Adds people who never confirmed elsewhere. No confirmation is sent, and an existing membership is
 * unchanged.
 */
export async function addUnconfirmed(
  { tx, now }: Work,
  { workspaceId, listId, subscriberIds }: Members,
  { source, bySubscriber = {} }: Pick<Evidence, "source" | "bySubscriber">,
): Promise<void> {
  if (subscriberIds.length === 0) return;
  await tx.$executeRaw`
    WITH added AS (
      INSERT INTO "Membership" ("workspaceId", "listId", "subscriberId", "status", "createdAt", "changedAt")
      SELECT ${workspaceId}, ${listId}, unnest(${subscriberIds}::uuid[]), 'PENDING', ${now}, ${now}
      ON CONFLICT DO NOTHING
      RETURNING "id", ${JSON.stringify(bySubscriber)}::jsonb -> "subscriberId"::text AS "own")
    INSERT INTO "Consent" ("workspaceId", "membershipId", "action", "source", "ip", "submitted", "occurredAt")
    SELECT ${workspaceId}, "id", 'REQUESTED', ${source}, "own"->>'ip', "own"->'submitted',
      coalesce(("own"->>'occurredAt')::timestamptz, ${now})
    FROM added`;
}
