import type { ConsentSource } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import type { NewEvent } from "../../../platform/events/topics.ts";
import type { Reactions } from "../../../platform/services.ts";
import { countNow, type Occurrence } from "./timed-totals.ts";

/** These opt-outs happened somewhere else, or long ago. */
const UNCOUNTED_SOURCES: ConsentSource[] = ["IMPORT", "EARLIER_RECORD"];

const sourceOf = ({ data }: NewEvent): ConsentSource => data?.source as ConsentSource;

export const reportReactions: Reactions = {
  async "subscriber.subscribed"(work, events) {
    const signUps = [];
    for (const event of events) {
      if (sourceOf(event) === "EARLIER_RECORD") continue;
      const source =
        sourceOf(event) === "EMAIL_LINK" ? await requestSource(work, event) : sourceOf(event);
      signUps.push(
        source === "UNDO" ? undoneLeaving(event) : { ...event, name: `joined.${source}` },
      );
    }
    await countNow(work, signUps);
  },

  "subscriber.requested": (work, events) =>
    countNow(work, events.filter((event) => sourceOf(event) === "UNDO").map(undoneLeaving)),

  async "subscriber.unsubscribed"(work, events) {
    const fresh = events.filter((event) => !UNCOUNTED_SOURCES.includes(sourceOf(event)));
    await countNow(
      work,
      fresh.map((event) => ({ ...event, name: "left" })),
    );
  },
};

/** An undo takes back the leaving, at the time when it was counted. */
function undoneLeaving(event: NewEvent): Occurrence {
  return { ...event, name: "left", amount: -1, at: event.data?.unsubscribedAt as string };
}

/** Someone who confirms by email came from wherever they asked to join. */
async function requestSource(
  { tx }: Work,
  { subscriberId, listId }: NewEvent,
): Promise<ConsentSource> {
  const [request] = await tx.$queryRaw<{ source: ConsentSource }[]>`
    SELECT c."source" FROM "Membership" m JOIN "Consent" c ON c."membershipId" = m."id"
    WHERE m."subscriberId" = ${subscriberId} AND m."listId" = ${listId} AND c."action" = 'REQUESTED' AND c."source" <> 'UNDO'
    ORDER BY c."id" DESC LIMIT 1`;
  return request?.source ?? "EMAIL_LINK";
}
