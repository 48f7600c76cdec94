import type { Message } from "@dripline/db";
import { builder } from "../../../../platform/graphql/builder.ts";
import type { Context } from "../../../../platform/graphql/context.ts";
import { MessageType, PriorityType } from "../../ledger/graphql/message.ts";
import { limitWaits, waitOf, type LimitWait } from "../limit-waits.ts";

export const LimitWaitType = builder.objectRef<LimitWait>("LimitWait").implement({
  description: "A limit that keeps some queued mail waiting. It ends by itself.",
  fields: (t) => ({
    reason: t.exposeString("reason", { description: "Which limit." }),
    priorities: t.expose("priorities", { type: [PriorityType], description: "Which mail waits." }),
    until: t.expose("until", {
      type: "DateTime",
      description: "The soonest that more will go. A long queue may then meet the limit again.",
    }),
  }),
});

export function loadLimitWaits(context: Context, workspaceId: string): Promise<LimitWait[]> {
  // A request has one workspace, so every key is the same.
  return context
    .loader("limitWaits", async (keys) => {
      const waits = await limitWaits(context.services, workspaceId);
      return keys.map(() => waits);
    })
    .load(workspaceId);
}

async function loadWait(message: Message, context: Context): Promise<LimitWait | undefined> {
  if (message.status !== "QUEUED") return undefined;
  return waitOf(message, await loadLimitWaits(context, message.workspaceId));
}

builder.prismaObjectFields(MessageType, (t) => ({
  reason: t.string({
    nullable: true,
    description: "Why it waits, failed, was skipped or is unknown.",
    resolve: async (message, _args, context) =>
      (await loadWait(message, context))?.reason ?? message.reason,
  }),
  dueAt: t.field({
    type: "DateTime",
    nullable: true,
    description: "While it is queued, the soonest that it will go.",
    resolve: async (message, _args, context) =>
      message.status === "QUEUED"
        ? ((await loadWait(message, context))?.until ?? message.dueAt)
        : null,
  }),
}));
