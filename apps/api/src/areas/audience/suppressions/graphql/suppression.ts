import { Prisma, SuppressionReason, type Suppression } from "@dripline/db";
import { searchText } from "../../../../platform/database/search-text.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connectionType,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { DeletePayload, payloadType, toPayload } from "../../../../platform/graphql/payload.ts";
import { sqlConnection } from "../../../../platform/graphql/table-connection.ts";
import { activeSuppressions } from "../active-suppressions.ts";
import { addSuppression, liftSuppression } from "../operations.ts";

const SuppressionReasonType = builder.enumType(SuppressionReason, {
  name: "SuppressionReason",
  description:
    "Why an address must not be mailed. `REFUSED`: the provider will not send to it, and gave no reason.",
});

const SuppressionType = builder.prismaObject("Suppression", {
  description: "An address that must not be mailed. It outlives the subscriber.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    email: t.exposeString("email", { description: "The address." }),
    reason: t.expose("reason", { type: SuppressionReasonType, description: "Why." }),
    detail: t.exposeString("detail", {
      nullable: true,
      description: "The provider's words, or the owner's note.",
    }),
    createdAt: t.expose("createdAt", {
      type: "DateTime",
      description: "When its latest cause happened.",
    }),
  }),
});

const SuppressionConnection = connectionType(SuppressionType);
const SuppressionPayload = payloadType(SuppressionType);

builder.prismaObjectField("Subscriber", "suppression", (t) =>
  t.field({
    type: SuppressionType,
    nullable: true,
    description: "Why they get no mail at all, if that is so.",
    resolve: ({ workspaceId, email }, _args, context) =>
      context
        .loader("suppressions", async (emails) => {
          const suppressions = await activeSuppressions(context.services.db, workspaceId, emails);
          return emails.map((each) => suppressions.get(each) ?? null);
        })
        .load(email),
  }),
);

builder.queryField("suppressions", (t) =>
  t.field({
    type: SuppressionConnection,
    description: "The addresses that must not be mailed, newest first.",
    args: {
      ...pageArguments(t),
      search: t.arg.string({ description: "Part of an address." }),
      reason: t.arg({ type: SuppressionReasonType, description: "Only those with this reason." }),
    },
    complexity: pageCost,
    resolve: (_root, { search, reason, ...page }, context) => {
      const text = searchText(search);
      const rows = Prisma.sql`"Suppression"
        WHERE "workspaceId" = ${workspaceOf(context)} AND "liftedAt" IS NULL
          ${reason ? Prisma.sql`AND "reason" = ${reason}` : Prisma.empty}
          ${text ? Prisma.sql`AND comparable_address("email") LIKE comparable(${`%${text}%`})` : Prisma.empty}`;
      return sqlConnection<Suppression>(page, context.services.db, rows);
    },
  }),
);

const SuppressionInput = builder.inputType("SuppressionInput", {
  description: "An address to suppress by hand.",
  fields: (t) => ({
    email: t.string({ required: true, description: "The address. It need not be a subscriber's." }),
    note: t.string({ description: "Why, for whoever reads the list later." }),
  }),
});

builder.mutationFields((t) => ({
  suppressionAdd: t.field({
    type: SuppressionPayload,
    description: "Stops all of the workspace's mail to an address.",
    args: { input: t.arg({ type: SuppressionInput, required: true }) },
    resolve: (_root, { input }, context) =>
      toPayload(addSuppression(context.services, workspaceOf(context), input)),
  }),
  suppressionLift: t.field({
    type: DeletePayload,
    description:
      "Lets mail go to an address again, at the provider too. Its sequences carry on from where they stopped.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      toPayload(liftSuppression(context.services, workspaceOf(context), id)),
  }),
}));
