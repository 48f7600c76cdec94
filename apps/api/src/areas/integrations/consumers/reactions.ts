import { erasedAddressesOf } from "../../../platform/events/event-subjects.ts";
import type { Reactions } from "../../../platform/services.ts";

export const integrationReactions: Reactions = {
  // A consumer's reason for a rejection may quote the person.
  "subscriber.erasing": async ({ tx }, events) => {
    for (const { workspaceId, subscriberId, email } of erasedAddressesOf(events)) {
      await tx.$executeRaw`
        DELETE FROM "EventDelivery" WHERE "eventId" IN (
          SELECT "id" FROM "Event" WHERE "subscriberId" = ${subscriberId}
          UNION ALL
          SELECT e."id" FROM "Message" m JOIN "Event" e ON e."messageId" = m."id"
          WHERE m."workspaceId" = ${workspaceId} AND m."toEmail" = ${email})`;
    }
  },
};
