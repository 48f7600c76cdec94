import { erasedAddressesOf, mergesOf } from "../../../platform/events/event-subjects.ts";
import type { Reactions } from "../../../platform/services.ts";

export const inboundReactions: Reactions = {
  /** Unprocessed mail names them only in its raw bytes, so the start of those is searched. */
  async "subscriber.erasing"({ tx }, events) {
    for (const { workspaceId, subscriberId, email } of erasedAddressesOf(events)) {
      const whole = `(^|[^[:alnum:]._+-])${email.replace(/\W/g, "\\$&")}(?![[:alnum:]-]|\\.[[:alnum:]])`;
      await tx.$executeRaw`
        DELETE FROM "IncomingEmail" WHERE "workspaceId" = ${workspaceId} AND (
          "subscriberId" = ${subscriberId} OR "fromEmail" = ${email} OR ${email} = ANY("addresses")
          OR ("kind" IS DISTINCT FROM 'MAIL' AND "subscriberId" IS NULL
            AND encode(substring("raw" FOR 65536), 'escape') ~* ${whole}))`;
    }
  },

  async "subscriber.merging"({ tx }, events) {
    for (const { keptId, mergedId } of mergesOf(events))
      await tx.incomingEmail.updateMany({
        where: { subscriberId: mergedId },
        data: { subscriberId: keptId },
      });
  },
};
