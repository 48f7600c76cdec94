import { createHash } from "node:crypto";
import type { IncomingRoute } from "@dripline/db";
import { MAIL_LIMITS, TOO_LARGE } from "@dripline/mailer";
import { storableText } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";

export interface RawMail {
  raw: Buffer;
  route: IncomingRoute;
  /** Left out when the mail itself must show whose it is. */
  workspaceId?: string;
  /** The envelope recipient. */
  deliveredTo?: string | null;
  isRebuilt?: boolean;
  /** Why `raw` is not the whole mail. */
  damage?: string;
  /** Identifies it for deduplication, when its content cannot. */
  identity?: string;
}

/** Enough of a mail that cannot be kept whole to show who sent it. */
const KEPT_OF_OVERSIZED = 64 * 1024;

/**
 * All incoming mail is stored here. Once it resolves the mail is safe. Gives false for a duplicate.
 */
export async function receiveMail(services: Services, mail: RawMail): Promise<boolean> {
  const { raw, route, workspaceId, deliveredTo, isRebuilt, damage } = mail;
  const isOversized = raw.length > MAIL_LIMITS.bytes;
  const now = services.clock.now();
  const { count } = await services.db.incomingEmail.createMany({
    skipDuplicates: true,
    data: {
      key: keyOf(mail),
      workspaceId,
      route,
      isRebuilt,
      deliveredTo: deliveredTo && storableText(deliveredTo.toLowerCase().slice(0, 254)),
      raw: new Uint8Array(isOversized ? raw.subarray(0, KEPT_OF_OVERSIZED) : raw),
      damage: isOversized ? `${TOO_LARGE} Only its start was kept.` : damage,
      dueAt: now,
      receivedAt: now,
    },
  });
  if (count > 0) await services.jobs.wake("inbound.process");
  return count > 0;
}

const STABLE_HEADER =
  /^(?:message-id|date|from|to|cc|subject|delivered-to|x-original-to):.*(?:\n[ \t].*)*/gim;

/**
 * A redelivery adds trace headers of its own, so only the stable ones are hashed. So is the body,
 * so that reusing a Message-ID cannot block someone else's mail.
 */
export function keyOf({ raw, workspaceId, deliveredTo, identity }: Omit<RawMail, "route">): string {
  const hash = createHash("sha256").update(JSON.stringify([workspaceId, deliveredTo, identity]));
  if (!identity) {
    const text = raw.toString("latin1").replaceAll("\r\n", "\n").trimEnd();
    const bodyAt = text.includes("\n\n") ? text.indexOf("\n\n") : text.length;
    const head = text.slice(0, Math.min(bodyAt, MAIL_LIMITS.headerBytes));
    hash.update(head.match(STABLE_HEADER)?.join("\n") ?? head).update(text.slice(bodyAt));
  }
  return hash.digest("base64");
}
