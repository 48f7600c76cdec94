import type { Reactions } from "../../../platform/services.ts";

export const listReactions: Reactions = {
  async "field.deleted"({ tx }, events) {
    for (const { workspaceId, data } of events) {
      await tx.$executeRaw`
        UPDATE "List" SET "formFieldIds" = array_remove("formFieldIds", ${data?.id}) WHERE "workspaceId" = ${workspaceId}`;
    }
  },

  /** The list's health is judged afresh from this moment. */
  async "list.resumed"({ tx, now }, events) {
    await tx.list.updateMany({
      where: { id: { in: events.flatMap((event) => event.listId ?? []) } },
      data: { sendingResumedAt: now },
    });
  },
};
