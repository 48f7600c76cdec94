import { BounceKind, MessageSource, MessageStatus, Priority } from "@dripline/db";
import { NO_ID, scoped } from "../../../../platform/database/ids.ts";
import type { Totals } from "../../../../platform/database/totals.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { can } from "../../../../platform/security/permissions.ts";

export const MessageStatusType = builder.enumType(MessageStatus, {
  name: "MessageStatus",
  description:
    "Where a message stands. `SENT` means that the provider accepted it; `UNKNOWN`, that it may have.",
});

export const PriorityType = builder.enumType(Priority, {
  name: "Priority",
  description: "How soon a message goes when others are waiting.",
});

const MessageSourceType = builder.enumType(MessageSource, {
  name: "MessageSource",
  description: "What kind of email a message is. More may be added.",
});

export const BounceKindType = builder.enumType(BounceKind, {
  name: "BounceKind",
  description:
    "`HARD`: the address is dead. `SOFT`: it may recover. `BLOCK`: the receiver objects to the sender.",
});

export const MessageType = builder.prismaObject("Message", {
  description: "One email to one recipient: a row of the ledger.",
  authScopes: { read: true, send: true },
  fields: (t) => {
    const moment = (
      name:
        | "sentAt"
        | "deliveredAt"
        | "bouncedAt"
        | "complainedAt"
        | "dismissedAt"
        | "openedAt"
        | "clickedAt"
        | "automaticOpenAt"
        | "automaticClickAt",
      description: string,
    ) => t.expose(name, { type: "DateTime", nullable: true, description });
    return {
      id: t.exposeID("id", { description: "Its id." }),
      source: t.expose("source", {
        type: MessageSourceType,
        description: "What kind of email it is.",
      }),
      list: t.prismaField({
        type: "List",
        nullable: true,
        description: "The list that it is from, unless that has been deleted.",
        resolve: (query, { listId }, _args, { services }) =>
          services.db.list.findUnique({ ...query, where: { id: listId ?? NO_ID } }),
      }),
      subscriber: t.prismaField({
        type: "Subscriber",
        nullable: true,
        description: "Whom it is for, unless they have been deleted.",
        resolve: (query, { subscriberId }, _args, { services }) =>
          services.db.subscriber.findUnique({
            ...query,
            where: { id: subscriberId ?? NO_ID, deletedAt: null },
          }),
      }),
      to: t.exposeString("toEmail", { description: "The recipient's address." }),
      subject: t.exposeString("subject", {
        description: "As the reader saw it, or the template until then.",
      }),
      status: t.expose("status", { type: MessageStatusType, description: "Where it stands." }),
      awaitsOperator: t.boolean({
        description:
          "Whether it can be retried or dismissed. An unknown message cannot while the provider is being asked.",
        resolve: ({ status, finishedAt }) =>
          (status === "FAILED" || status === "UNKNOWN") && finishedAt !== null,
      }),
      priority: t.expose("priority", {
        type: PriorityType,
        description: "Its place in the queue.",
      }),
      failedAttempts: t.exposeInt("attempts", { description: "How many tries came to nothing." }),
      providerId: t.exposeString("providerId", {
        nullable: true,
        description: "The provider's id for it.",
      }),
      createdAt: t.expose("createdAt", { type: "DateTime", description: "When it was queued." }),
      sentAt: moment("sentAt", "When the provider accepted it."),
      deliveredAt: moment("deliveredAt", "When the receiving server took it."),
      openedAt: moment("openedAt", "When a person first opened it."),
      clickedAt: moment("clickedAt", "When a person first followed one of its links."),
      automaticOpenAt: moment(
        "automaticOpenAt",
        "When a proxy or scanner first loaded its images.",
      ),
      automaticClickAt: moment(
        "automaticClickAt",
        "When a scanner first followed one of its links.",
      ),
      bounce: t.expose("bounce", {
        type: BounceKindType,
        nullable: true,
        description: "How it bounced, if it did.",
      }),
      bouncedAt: moment("bouncedAt", "When it bounced."),
      complainedAt: moment("complainedAt", "When the reader marked it as spam."),
      dismissedAt: moment("dismissedAt", "When its failure or unknown outcome was set aside."),
    };
  },
});

function sumOfStatuses(totals: Totals, statuses = Object.values(MessageStatus)): number {
  return statuses.reduce((sum, status) => sum + totals(`messages.${status}`), 0);
}

/** The totals still count what has been pruned, and the log does not. */
export function countInLog(totals: Totals, statuses = Object.values(MessageStatus)): number {
  const pruned = statuses.reduce((sum, status) => sum + totals(`pruned.${status}`), 0);
  return sumOfStatuses(totals, statuses) - pruned;
}

export const MessageCounts = builder.objectRef<Totals>("MessageCounts").implement({
  description: "Messages by status, from stored totals. The parts add up to `total`.",
  fields: (t) => {
    const count = (description: string, statuses: MessageStatus[]) =>
      t.int({
        description,
        resolve: (totals) => sumOfStatuses(totals, statuses),
      });
    return {
      total: count("All of them.", Object.values(MessageStatus)),
      queued: count("Waiting, or on their way to the provider.", ["QUEUED", "SENDING"]),
      sent: count("Accepted by the provider.", ["SENT"]),
      failed: count("Not sent, because of a fault.", ["FAILED"]),
      skipped: count("Not sent, on purpose.", ["SKIPPED"]),
      unknown: count("Perhaps sent.", ["UNKNOWN"]),
    };
  },
});

builder.prismaObjectField("Workspace", "messageCounts", (t) =>
  t.field({
    type: MessageCounts,
    description: "All its mail so far.",
    resolve: (workspace, _args, context) => context.totals(workspace.id),
  }),
);

builder.prismaObjectField("Workspace", "messageDays", (t) =>
  t.int({
    description:
      "How many days a finished message stays in the log. Totals and reports outlast it.",
    resolve: (_workspace, _args, { services }) => services.config.messageDays,
  }),
);

builder.queryField("message", (t) =>
  t.field({
    type: MessageType,
    nullable: true,
    description: "One message. A key that can send but not read finds only transactional ones.",
    authScopes: { read: true, send: true },
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) => {
      const source = can(context.actor, "read") ? undefined : "TRANSACTIONAL";
      return context.services.db.message.findFirst({
        where: { ...scoped(workspaceOf(context), id), source },
      });
    },
  }),
);
