import { SuppressionReason } from "@dripline/db";
import { builder } from "../../platform/graphql/builder.ts";
import { activeSuppressions } from "./active-suppressions.ts";

export const SuppressionReasonType = builder.enumType(SuppressionReason, {
  name: "SuppressionReason",
  description: "Why an address must not be mailed.",
});

export const SuppressionType = builder.prismaObject("Suppression", {
  description: "An address that must not be mailed. It outlives the subscriber.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    email: t.exposeString("email", { description: "The address." }),
    reason: t.expose("reason", { type: SuppressionReasonType, description: "Why." }),
    detail: t.exposeString("detail", {
      nullable: true,
      description: "The provider's words, or the owner's note.",
    }),
    createdAt: t.expose("createdAt", { type: "DateTime", description: "Since when." }),
  }),
});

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
