import type { Message, Priority } from "@dripline/db";
import { DAY, HOUR } from "../../../platform/clock.ts";
import type { Services } from "../../../platform/services.ts";
import { readyQueues } from "./ready-queues.ts";
import { slowedListOf, slowStarts } from "./slow-start.ts";
import {
  reopensAt,
  reserveOf,
  roomUnder,
  windowLimits,
  type WindowLimit,
} from "./window-limits.ts";

export interface LimitWait {
  workspaceId: string;
  priorities: Priority[];
  /** Set when only this list's mail waits. */
  listId: string | null;
  reason: string;
  until: Date;
}

/**
 * The limits that keep due mail waiting, longest wait first, for one workspace or all. Nothing is
 * stored, so this is never stale. A limit for each second is too brief to mention.
 */
export async function limitWaits(
  { db, config, clock }: Pick<Services, "db" | "config" | "clock">,
  only?: string,
): Promise<LimitWait[]> {
  const now = clock.now();
  const queues = (await readyQueues(db, now)).filter((each) => !only || each.workspaceId === only);
  if (queues.length === 0) return [];
  const waits: LimitWait[] = [];

  for (const settings of await db.sendingSettings.findMany({
    where: { workspaceId: { in: queues.map((queue) => queue.workspaceId) } },
  })) {
    const { workspaceId } = settings;
    const own = queues.filter((queue) => queue.workspaceId === workspaceId);
    for (const priority of new Set(own.map((queue) => queue.priority))) {
      for (const limit of windowLimits(config, settings, priority)) {
        if (limit.seconds < HOUR) continue;
        const room = await roomUnder(db, limit, now);
        if (room > 0) continue;
        const reason = explain(limit);
        const same = waits.find(
          (each) => each.workspaceId === workspaceId && each.reason === reason,
        );
        if (same) same.priorities.push(priority);
        else {
          const until = await reopensAt(db, limit, room, now);
          waits.push({ workspaceId, priorities: [priority], listId: null, reason, until });
        }
      }
    }
  }

  for (const [listId, { room, retryAt }] of await slowStarts(db, config, queues, now)) {
    const list = room === 0 && listId && (await db.list.findUnique({ where: { id: listId } }));
    if (!list) continue;
    waits.push({
      workspaceId: list.workspaceId,
      priorities: ["NORMAL", "LOW"],
      listId,
      reason: `“${list.name}” has no record yet of sending this much, so it waits to see whether the first emails bounce or are marked as spam.`,
      until: retryAt,
    });
  }
  return waits.sort((a, b) => b.until.getTime() - a.until.getTime());
}

/** Of its workspace's waits, the longest that keeps this message past its own time. */
export function waitOf(message: Message, waits: LimitWait[]): LimitWait | undefined {
  return waits.find(
    ({ priorities, listId, until }) =>
      priorities.includes(message.priority) &&
      (listId === null || listId === slowedListOf(message)) &&
      until > message.dueAt,
  );
}

function explain(limit: WindowLimit): string {
  const { scope, max, seconds, priority } = limit;
  const owner = scope === "INSTALLATION" ? "installation" : "workspace";
  const kind = scope === "PRIORITY" ? `${priority.toLowerCase()}-priority ` : "";
  const amount = `${max.toLocaleString("en")} ${kind}email${max === 1 ? "" : "s"}`;
  const usedUp = `The ${owner}’s limit of ${amount} ${seconds === DAY ? "a day" : "an hour"} is used up`;
  if (reserveOf(limit) === 0) return `${usedUp}.`;
  if (priority !== "URGENT") return `${usedUp}, apart from what is kept for urgent emails.`;
  return scope === "INSTALLATION"
    ? `${usedUp}, and so is this workspace’s share of what is kept for urgent emails.`
    : `${usedUp}, and so is what is kept for urgent emails.`;
}
