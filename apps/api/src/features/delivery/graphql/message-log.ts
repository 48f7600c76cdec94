import type { Prisma } from "@dripline/db";
import { normaliseAddress } from "@dripline/mailer";
import { builder } from "../../../platform/graphql/builder.ts";
import {
  connection,
  connectionType,
  newestFirst,
  pageArguments,
  pageCost,
} from "../../../platform/graphql/connection.ts";
import { workspaceOf } from "../../../platform/graphql/context.ts";
import { CountPayload, toPayload } from "../../../platform/graphql/payload.ts";
import { asId, isId } from "../../../platform/ids.ts";
import { searchText } from "../../../platform/search-text.ts";
import { handleAllProblems, handleProblems } from "../handle-problems.ts";
import { BounceKindType, countInLog, MessageStatusType, MessageType } from "./message.ts";

const MessageConnection = connectionType(MessageType);

/** A whole address or id is looked up exactly, which is quick however long the ledger is. */
function matchingText(search: string | null | undefined): Prisma.MessageWhereInput | undefined {
  const contains = searchText(search);
  if (!search || !contains) return undefined;
  if (isId(search.trim())) return { id: search.trim() };
  const address = normaliseAddress(search);
  if (address.ok) return { toEmail: address.address };
  return {
    OR: [
      { toEmail: { contains: contains.toLowerCase() } },
      { subject: { contains, mode: "insensitive" } },
    ],
  };
}

builder.queryField("messages", (t) =>
  t.field({
    type: MessageConnection,
    description: "The ledger, newest first.",
    args: {
      ...pageArguments(t),
      search: t.arg.string({
        description: "A message's id, a whole address, or part of an address or subject.",
      }),
      status: t.arg({ type: MessageStatusType, description: "Only those with this status." }),
      bounce: t.arg({ type: BounceKindType, description: "Only those that bounced in this way." }),
      sourceId: t.arg.id({ description: "Only the copies of this follow-up or broadcast." }),
      includeDismissed: t.arg.boolean({
        description: "False leaves out problems that were dismissed.",
      }),
    },
    complexity: pageCost,
    resolve: (_root, { search, status, bounce, sourceId, includeDismissed, ...page }, context) => {
      const { message } = context.services.db;
      const workspaceId = workspaceOf(context);
      const where = {
        workspaceId,
        AND: matchingText(search),
        status: status ?? undefined,
        bounce: bounce ?? undefined,
        sourceId: sourceId ? asId(sourceId) : undefined,
        dismissedAt: includeDismissed === false ? null : undefined,
      };
      const isStored = !where.AND && !bounce && !sourceId && includeDismissed !== false;
      return connection(page, {
        rows: (take, before) => message.findMany(newestFirst(where, take, before)),
        count: async () =>
          isStored
            ? countInLog(await context.totals(workspaceId), status ? [status] : undefined)
            : message.count({ where }),
      });
    },
  }),
);

const RETRY = "An unknown message may have gone out already, and would then arrive twice.";

builder.mutationFields((t) => ({
  messageRetry: t.field({
    type: CountPayload,
    description: `Queues failed or unknown messages again. Consent is checked afresh. ${RETRY}`,
    authScopes: { $all: { write: true, send: true } },
    args: { ids: t.arg.idList({ required: true }) },
    resolve: (_root, { ids }, context) =>
      toPayload(handleProblems(context.services, workspaceOf(context), "retry", ids)),
  }),
  messageRetryAll: t.field({
    type: CountPayload,
    description: `Retries every failed, or every unknown, message that has not been dismissed. ${RETRY}`,
    authScopes: { $all: { write: true, send: true } },
    args: { status: t.arg({ type: MessageStatusType, required: true }) },
    resolve: (_root, { status }, context) =>
      toPayload(handleAllProblems(context.services, workspaceOf(context), "retry", status)),
  }),
  messageDismiss: t.field({
    type: CountPayload,
    description:
      "Sets failed or unknown messages aside. They stay in the log, and can still be retried.",
    args: { ids: t.arg.idList({ required: true }) },
    resolve: (_root, { ids }, context) =>
      toPayload(handleProblems(context.services, workspaceOf(context), "dismiss", ids)),
  }),
  messageDismissAll: t.field({
    type: CountPayload,
    description: "Dismisses every failed, or every unknown, message.",
    args: { status: t.arg({ type: MessageStatusType, required: true }) },
    resolve: (_root, { status }, context) =>
      toPayload(handleAllProblems(context.services, workspaceOf(context), "dismiss", status)),
  }),
}));
