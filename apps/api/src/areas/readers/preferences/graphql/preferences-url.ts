import { NO_ID } from "../../../../platform/database/ids.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import { readerLink } from "../../../../platform/security/links.ts";

builder.prismaObjectField("Subscriber", "preferencesUrl", (t) =>
  t.string({
    description:
      "Their own preference page. Whoever has this link can act as them, so give it to nobody else.",
    authScopes: { $all: { read: true, write: true } },
    resolve: ({ id }, _args, { services }) =>
      readerLink(services.config, "preferences", { subscriberId: id, listId: NO_ID }),
  }),
);
