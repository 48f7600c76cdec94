import { randomInt } from "node:crypto";
import type { Inbox } from "@dripline/db";
import {
  MAIL_LIMITS,
  InboxError,
  TOO_LARGE,
  type ListedMail,
  type OpenInbox,
} from "@dripline/mailer";
import { addSeconds, MINUTE } from "../../../platform/clock.ts";
import type { Services } from "../../../platform/services.ts";
import { withInboxConnection, withInboxErrors } from "./inbox-connection.ts";
import { inboxLoginOf } from "./inbox-settings.ts";
import { keyOf, receiveMail } from "./receive-mail.ts";

const LEASE_SECONDS = 5 * MINUTE;
/** A poll fetches no more mail after this long, and is cut off before its lease ends. */
const POLL_MS = 30_000;

const SKIPPED_TOO_LARGE = `${TOO_LARGE} It stays in the mailbox.`;
const SKIPPED_FETCH_FAILED =
  "The server would not hand it over. It stays in the mailbox, and is tried again.";

/** Collects from the inbox that is due first. False if none is. */
export async function collectNextInbox(
  services: Services,
  stopping?: AbortSignal,
): Promise<boolean> {
  const { db, clock } = services;
  const leaseUntil = addSeconds(clock.now(), LEASE_SECONDS);
  const [inbox] = await db.$queryRaw<Inbox[]>`
    UPDATE "Inbox" SET "collectAt" = ${leaseUntil}
    WHERE "workspaceId" = (
      SELECT "workspaceId" FROM "Inbox" WHERE "collectAt" <= ${clock.now()} ORDER BY "collectAt" LIMIT 1 FOR UPDATE SKIP LOCKED)
    RETURNING *`;
  const login = inbox && inboxLoginOf(inbox);
  if (!login) return false;

  const poll = { services, inbox, stopping, hasMore: false };
  const problem = await withInboxConnection(services, login, LEASE_SECONDS - MINUTE, (connection) =>
    collect(poll, connection),
  ).catch((error: unknown) => {
    if (error instanceof InboxError) return error.message;
    throw error;
  });
  const now = clock.now();
  // Providers lock a login that keeps failing.
  const wait = poll.hasMore ? 0 : problem ? 5 * MINUTE : MINUTE;
  await db.inbox.updateMany({
    where: { workspaceId: inbox.workspaceId, collectAt: leaseUntil },
    data: { collectAt: addSeconds(now, wait), problem, collectedAt: problem ? undefined : now },
  });
  return true;
}

interface Poll {
  services: Services;
  inbox: Inbox;
  stopping?: AbortSignal;
  hasMore: boolean;
}

/**
 * Mail that cannot be fetched gets a placeholder row, and is skipped from then on. One that the
 * server failed to return is retried only when nothing else waits, since it may break the
 * connection. Gives a problem that did not end the poll.
 */
async function collect(poll: Poll, connection: OpenInbox): Promise<string | null> {
  const { services, inbox, stopping } = poll;
  const listed = await withInboxErrors(() => connection.list());
  const placeholders = await services.db.incomingEmail.findMany({
    where: { key: { in: listed.map((mail) => keyOf(placeholderFor(inbox, mail))) } },
    select: { key: true, damage: true },
  });
  const damage = new Map(placeholders.map((placeholder) => [placeholder.key, placeholder.damage]));
  const whySkipped = (mail: ListedMail) => damage.get(keyOf(placeholderFor(inbox, mail)));
  const waiting = listed.filter((mail) => !whySkipped(mail));
  const failed = listed.filter((mail) => whySkipped(mail) === SKIPPED_FETCH_FAILED);

  const retried = waiting.length === 0 && failed.length > 0 && failed[randomInt(failed.length)];
  const startedAt = performance.now();
  let problem: string | null = null;
  let hasProgressed = false;
  for (const mail of retried ? [retried] : waiting) {
    if (stopping?.aborted || performance.now() - startedAt > POLL_MS) {
      poll.hasMore = hasProgressed;
      break;
    }
    const stored = await storeMail(poll, connection, mail);
    if (!stored) continue;
    hasProgressed ||= stored === "NEW";
    if (retried)
      await services.db.incomingEmail.deleteMany({
        where: { key: keyOf(placeholderFor(inbox, mail)) },
      });
    await withInboxErrors(() => connection.remove(mail)).catch(
      (error: Error) => (problem = error.message),
    );
  }
  return problem;
}

/** Stores one mail. Null if it must stay in the inbox. */
async function storeMail(
  poll: Poll,
  connection: OpenInbox,
  mail: ListedMail,
): Promise<"NEW" | "REPEAT" | null> {
  const { services, inbox } = poll;
  const placeholder = placeholderFor(inbox, mail);
  const raw =
    mail.size > MAIL_LIMITS.bytes
      ? undefined
      : await connection.read(mail, MAIL_LIMITS.bytes + 1).catch(() => null);
  if (raw && raw.length <= MAIL_LIMITS.bytes) {
    const isNew = await receiveMail(services, {
      raw,
      route: "MAILBOX",
      workspaceId: inbox.workspaceId,
    });
    return isNew ? "NEW" : "REPEAT";
  }

  const headers = await connection.readHeaders(mail).catch(() => null);
  const damage = raw === null ? SKIPPED_FETCH_FAILED : SKIPPED_TOO_LARGE;
  const isNew = await receiveMail(services, {
    ...placeholder,
    raw: headers ?? placeholder.raw,
    damage,
  });
  if (headers) return null;
  // If the connection broke, stop here, or the remaining mail would be marked as failed too.
  await withInboxErrors(() => connection.list()).catch((error: unknown) => {
    poll.hasMore = isNew;
    throw error;
  });
  return null;
}

function placeholderFor({ workspaceId, host, username }: Inbox, { id }: ListedMail) {
  const identity = JSON.stringify([host, username, id]);
  return { raw: Buffer.alloc(0), route: "MAILBOX", workspaceId, identity } as const;
}
