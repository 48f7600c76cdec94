import { asId } from "../../../../platform/database/ids.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connection,
  connectionType,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf, type Context } from "../../../../platform/graphql/context.ts";
import { CountPayload, toPayload } from "../../../../platform/graphql/payload.ts";
import { EXPECTED_COUNT } from "../../../../platform/input/expected-count.ts";
import { SENDS_MAIL } from "../../../../platform/security/permissions.ts";
import { handleAllProblems, handleProblems } from "../handle-problems.ts";
import { BounceKindType, countInLog, MessageStatusType, MessageType } from "./message.ts";
import { countMessages, findMessages, type LogFilter } from "./read-log.ts";

const MessageConnection = connectionType(MessageType);

/** Null for a filter that no stored total answers. */
async function storedCount(context: Context, filter: LogFilter): Promise<number | null> {
  const { workspaceId, search, status, bounce, sourceId, includeDismissed } = filter;
  if (search?.trim() || bounce) return null;
  if (includeDismissed === false) {
    const isProblem = !sourceId && (status === "FAILED" || status === "UNKNOWN");
    return isProblem ? (await context.totals(workspaceId))(`problems.${status}`) : null;
  }
  const { broadcast, followUp } = context.services.db;
  const where = { workspaceId, id: asId(sourceId ?? "") };
  if (sourceId && !(await broadcast.count({ where })) && !(await followUp.count({ where })))
    return null;
  const totals = await context.totals(sourceId ? where.id.toLowerCase() : workspaceId);
  return countInLog(totals, status ? [status] : undefined);
}

builder.queryField("messages", (t) =>
  t.field({
    type: MessageConnection,
    description: "The ledger, newest first.",
    args: {
      ...pageArguments(t),
      search: t.arg.string({
        description:
          "A message's id, a whole address, or part of an address or subject. Beyond the newest 10,000, a part needs three characters, and finds list mail by its reader's present address or by the subject as its author wrote it.",
      }),
      status: t.arg({ type: MessageStatusType, description: "Only those with this status." }),
      bounce: t.arg({ type: BounceKindType, description: "Only those that bounced in this way." }),
      sourceId: t.arg.id({ description: "Only the copies of this follow-up or broadcast." }),
      includeDismissed: t.arg.boolean({
        description: "False leaves out problems that were dismissed.",
      }),
    },
    complexity: pageCost,
    resolve: (_root, { first, after, ...choices }, context) => {
      const { db } = context.services;
      const filter = { ...choices, workspaceId: workspaceOf(context) };
      return connection(
        { first, after },
        {
          rows: (take, before) => findMessages(db, filter, take, before),
          count: async (upTo) =>
            (await storedCount(context, filter)) ?? countMessages(db, filter, upTo),
        },
      );
    },
  }),
);

const RETRY = "An unknown message may have gone out already, and would then arrive twice.";

builder.mutationFields((t) => ({
  messageRetry: t.field({
    type: CountPayload,
    description: `Queues failed or unknown messages again. Consent is checked afresh. ${RETRY}`,
    authScopes: SENDS_MAIL,
    args: { ids: t.arg.idList({ required: true }) },
    resolve: (_root, { ids }, context) =>
      toPayload(handleProblems(context.services, workspaceOf(context), "retry", ids)),
  }),
  messageRetryAll: t.field({
    type: CountPayload,
    description: `Retries every failed, or every unknown, message that has not been dismissed. ${RETRY}`,
    authScopes: SENDS_MAIL,
    args: {
      status: t.arg({ type: MessageStatusType, required: true }),
      expectedCount: t.arg.int({ description: EXPECTED_COUNT }),
    },
    resolve: (_root, args, context) =>
      toPayload(handleAllProblems(context.services, workspaceOf(context), "retry", args)),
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
    args: {
      status: t.arg({ type: MessageStatusType, required: true }),
      expectedCount: t.arg.int({ description: EXPECTED_COUNT }),
    },
    resolve: (_root, args, context) =>
      toPayload(handleAllProblems(context.services, workspaceOf(context), "dismiss", args)),
  }),
}));
