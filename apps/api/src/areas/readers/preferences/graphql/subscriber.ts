import { NO_ID } from "../../../../platform/database/ids.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import { readerLink } from "../../../../platform/security/links.ts";
import { addressKeyOf } from "../../../audience/index.ts";
import { personalData } from "../personal-data.ts";

const authScopes = { $all: { read: true, write: true } };

builder.prismaObjectFields("Subscriber", (t) => ({
  preferencesUrl: t.string({
    description:
      "Their own preference page. Whoever has this link can unsubscribe them and change their name, so give it to nobody else.",
    authScopes,
    resolve: (subscriber, _args, { services }) =>
      readerLink(services.config, "preferences", {
        subscriberId: subscriber.id,
        listId: NO_ID,
        addressKey: addressKeyOf(subscriber),
      }),
  }),
  personalData: t.field({
    type: "JSONObject",
    description: "All that the workspace holds about them, as their own download has it.",
    authScopes,
    complexity: 2000,
    resolve: ({ id }, _args, { services }) => personalData(services.db, id),
  }),
}));
