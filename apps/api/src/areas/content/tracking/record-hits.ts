import type { Message } from "@dripline/db";
import { withoutReaderLinks } from "@dripline/mailer";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import type { NewEvent } from "../../../platform/events/topics.ts";
import { messageEvent, storeEngagement } from "../../delivery/index.ts";
import { isRightAfterDelivery } from "./detect-bots.ts";

/** A request for a message's pixel or, with `link`, for one of its links. Nothing else of it is kept. */
export interface Hit {
  messageId: string;
  link?: { key: number; url: string };
  fromBot: boolean;
  at: Date;
}

interface Changes {
  changed: Set<Message>;
  opens: NewEvent[];
  clicks: NewEvent[];
}

/** Only the first of each kind counts, so repeats write nothing. Nor do an erased reader's hits. */
export async function recordHits(work: Work, hits: Hit[]): Promise<void> {
  const rows = await work.tx.$queryRaw<Message[]>`
    SELECT * FROM "Message" WHERE "id" = ANY(${hits.map((hit) => hit.messageId)}::uuid[]) AND "toEmail" <> ''
    ORDER BY "id" FOR UPDATE`;
  const messages = new Map(rows.map((message) => [message.id, message]));
  const changes: Changes = { changed: new Set(), opens: [], clicks: [] };
  for (const hit of hits) {
    const message = messages.get(hit.messageId);
    if (message) applyHit(message, hit, changes);
  }
  if (changes.changed.size === 0) return;

  await storeEngagement(work, [...changes.changed]);
  await recordEvents(work, "message.opened", changes.opens);
  await recordEvents(work, "message.clicked", changes.clicks);
}

function applyHit(message: Message, { link, fromBot, at }: Hit, changes: Changes): void {
  if (fromBot || isRightAfterDelivery(message, at)) {
    const column = link ? "automaticClickAt" : "automaticOpenAt";
    if (!message[column]) changes.changed.add(message);
    message[column] ??= at;
    return;
  }
  // Whoever clicks has opened it, though they may block images.
  if (!message.openedAt && (!link || message.tracksOpens)) {
    message.openedAt = at;
    changes.changed.add(message);
    changes.opens.push(messageEvent(message));
  }
  if (link && !message.clickedLinks.includes(link.key)) {
    message.clickedAt ??= at;
    message.clickedLinks.push(link.key);
    changes.changed.add(message);
    changes.clicks.push(messageEvent(message, { url: withoutReaderLinks(link.url) }));
  }
}
