import { scoped } from "../../../../platform/database/ids.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connectionType,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { tableConnection } from "../../../../platform/graphql/table-connection.ts";
import { defaultKind, savedTransportOf } from "../../transports/saved-transports.ts";

const MailboxEmailType = builder.prismaObject("MailboxEmail", {
  description: "An email that was kept instead of sent, because no transport is set.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "The id of its message." }),
    from: t.exposeString("from", { description: "Its From header." }),
    to: t.exposeString("to", { description: "Its To header." }),
    replyTo: t.exposeString("replyTo", { nullable: true, description: "Its Reply-To header." }),
    subject: t.exposeString("subject", { description: "Its subject." }),
    html: t.exposeString("html", {
      nullable: true,
      description: "Its HTML part. Show it only in a sandboxed frame.",
    }),
    text: t.exposeString("text", { description: "Its text part." }),
    receivedAt: t.expose("receivedAt", { type: "DateTime", description: "When it arrived." }),
  }),
});

const MailboxEmailConnection = connectionType(MailboxEmailType);

builder.prismaObjectField("Workspace", "usesMailbox", (t) =>
  t.boolean({
    description: "Whether its mail lands in the Mailbox, because no transport is set.",
    resolve: async ({ id }, _args, { services }) =>
      defaultKind(services.config) === "MAILBOX" && !(await savedTransportOf(services.db, id)),
  }),
);

// The links in these emails act for their readers, so reading them takes the right to write.
builder.queryFields((t) => ({
  mailbox: t.field({
    type: MailboxEmailConnection,
    description: "The mail in the Mailbox, newest first.",
    authScopes: { $all: { read: true, write: true } },
    args: pageArguments(t),
    complexity: pageCost,
    resolve: (_root, args, context) => {
      const where = { workspaceId: workspaceOf(context) };
      return tableConnection(args, context.services.db.mailboxEmail, where);
    },
  }),
  mailboxEmail: t.field({
    type: MailboxEmailType,
    nullable: true,
    description: "One email in the Mailbox.",
    authScopes: { $all: { read: true, write: true } },
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      context.services.db.mailboxEmail.findFirst({ where: scoped(workspaceOf(context), id) }),
  }),
}));
