import { builder } from "../../../../platform/graphql/builder.ts";
import { archiveUrl } from "../routes.ts";

builder.prismaObjectField("List", "archiveUrl", (t) =>
  t.string({
    nullable: true,
    description: "Its public archive, if it has one. The feed is at `/feed.xml` below it.",
    resolve: (list, _args, { services }) =>
      list.hasArchive ? archiveUrl(services.config, list) : null,
  }),
);
