import { builder } from "../../platform/graphql/builder.ts";
import { workspaceOf } from "../../platform/graphql/context.ts";
import { DeletePayload, toPayload } from "../../platform/graphql/payload.ts";
import { readerLink } from "../../platform/links.ts";
import { NO_ID } from "../../platform/ids.ts";
import { eraseSubscriber } from "./erase-subscriber.ts";

builder.prismaObjectField("Subscriber", "preferencesUrl", (t) =>
  t.string({
    description:
      "Their own preference page. Whoever has this link can act as them, so give it to nobody else.",
    authScopes: { $all: { read: true, write: true } },
    resolve: ({ id }, _args, { services }) =>
      readerLink(services.config, "preferences", { subscriberId: id, listId: NO_ID }),
  }),
);

builder.mutationField("subscriberErase", (t) =>
  t.field({
    type: DeletePayload,
    description:
      "Removes a person's data everywhere, for good. The address can come back only by signing up and confirming.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      toPayload(eraseSubscriber(context.services, workspaceOf(context), id)),
  }),
);
