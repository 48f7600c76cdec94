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
import { mailboxOf } from "./inbox-settings.ts";
import { keyOf, receiveMail } from "./receive-mail.ts";
import { atServer, visitMailbox } from "./visit-inbox.ts";

const LEASE_SECONDS = 5 * MINUTE;
/** A visit takes no more mail after this long, and is cut off before its lease ends. */
const VISIT_MS = 30_000;

const LEFT_FOR_SIZE = `${TOO_LARGE} It stays in the mailbox.`;
const LEFT_FOR_FAULT =
  "The server would not hand it over. It stays in the mailbox, and is tried again.";

/** Collects from the mailbox that is due first. False if none is. */
export async function collectNextMailbox(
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
  const settings = inbox && mailboxOf(inbox);
  if (!settings) return false;

  const visit = { services, inbox, stopping, hasMore: false };
  const problem = await visitMailbox(services, settings, LEASE_SECONDS - MINUTE, (mailbox) =>
    collect(visit, mailbox),
  ).catch((error: unknown) => {
    if (error instanceof InboxError) return error.message;
    throw error;
  });
  const now = clock.now();
  // Providers lock an account that keeps failing to sign in.
  const wait = visit.hasMore ? 0 : problem ? 5 * MINUTE : MINUTE;
  await db.inbox.updateMany({
    where: { workspaceId: inbox.workspaceId, collectAt: leaseUntil },
    data: { collectAt: addSeconds(now, wait), problem, collectedAt: problem ? undefined : now },
  });
  return true;
}

interface Visit {
  services: Services;
  inbox: Inbox;
  stopping?: AbortSignal;
  hasMore: boolean;
}

/**
 * Mail that cannot be taken is noted and passed over from then on. One that the server failed to
 * give is tried again only when nothing else waits, since it may take the connection down with it.
 * Gives a problem that did not end the visit.
 */
async function collect(visit: Visit, mailbox: OpenInbox): Promise<string | null> {
  const { services, inbox, stopping } = visit;
  const listed = await atServer(() => mailbox.list());
  const notes = await services.db.incomingEmail.findMany({
    where: { key: { in: listed.map((mail) => keyOf(noteOn(inbox, mail))) } },
    select: { key: true, damage: true },
  });
  const damage = new Map(notes.map((note) => [note.key, note.damage]));
  const whyLeft = (mail: ListedMail) => damage.get(keyOf(noteOn(inbox, mail)));
  const waiting = listed.filter((mail) => !whyLeft(mail));
  const failed = listed.filter((mail) => whyLeft(mail) === LEFT_FOR_FAULT);

  const retried = waiting.length === 0 && failed.length > 0 && failed[randomInt(failed.length)];
  const startedAt = performance.now();
  let problem: string | null = null;
  let hasProgressed = false;
  for (const mail of retried ? [retried] : waiting) {
    if (stopping?.aborted || performance.now() - startedAt > VISIT_MS) {
      visit.hasMore = hasProgressed;
      break;
    }
    const taken = await take(visit, mailbox, mail);
    if (!taken) continue;
    hasProgressed ||= taken === "NEW";
    if (retried)
      await services.db.incomingEmail.deleteMany({ where: { key: keyOf(noteOn(inbox, mail)) } });
    await atServer(() => mailbox.remove(mail)).catch((error: Error) => (problem = error.message));
  }
  return problem;
}

/** Stores one mail. Null if it must stay in the mailbox. */
async function take(
  visit: Visit,
  mailbox: OpenInbox,
  mail: ListedMail,
): Promise<"NEW" | "REPEAT" | null> {
  const { services, inbox } = visit;
  const note = noteOn(inbox, mail);
  const raw =
    mail.size > MAIL_LIMITS.bytes
      ? undefined
      : await mailbox.read(mail, MAIL_LIMITS.bytes + 1).catch(() => null);
  if (raw && raw.length <= MAIL_LIMITS.bytes) {
    const isNew = await receiveMail(services, {
      raw,
      route: "MAILBOX",
      workspaceId: inbox.workspaceId,
    });
    return isNew ? "NEW" : "REPEAT";
  }

  const headers = await mailbox.readHeaders(mail).catch(() => null);
  const damage = raw === null ? LEFT_FOR_FAULT : LEFT_FOR_SIZE;
  const isNew = await receiveMail(services, { ...note, raw: headers ?? note.raw, damage });
  if (headers) return null;
  // If the connection went with it, the mail behind it must not take the blame.
  await atServer(() => mailbox.list()).catch((error: unknown) => {
    visit.hasMore = isNew;
    throw error;
  });
  return null;
}

function noteOn({ workspaceId, host, username }: Inbox, { id }: ListedMail) {
  const identity = JSON.stringify([host, username, id]);
  return { raw: Buffer.alloc(0), route: "MAILBOX", workspaceId, identity } as const;
}
