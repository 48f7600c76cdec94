import { MailboxProtocol, MailboxSecurity, type Inbox } from "@dripline/db";
import { POSTMARK_WEBHOOK_USER } from "@dripline/mailer";
import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { inPayload, payloadType, toPayload } from "../../../../platform/graphql/payload.ts";
import { webhookTarget } from "../../transports/webhook-target.ts";
import { testInboxLogin, type InboxTest } from "../inbox-connection.ts";
import { inboxLoginOf, updateInbox, type SavedInboxLogin } from "../inbox-settings.ts";

const Protocol = builder.enumType(MailboxProtocol, {
  name: "MailboxProtocol",
  description: "How mail is collected.",
});
const Security = builder.enumType(MailboxSecurity, {
  name: "MailboxSecurity",
  description: "How the connection is encrypted. `NONE` needs the operator to allow private hosts.",
});

const SETTINGS = {
  address:
    "Where bounces and requests to unsubscribe are sent. It must also take mail with a `+tag`.",
  protocol: "Its protocol.",
  security: "Its encryption. Certificates are verified.",
  host: "The server's name.",
  port: "The server's port.",
  username: "The name to sign in with.",
};

const InboxLoginType = builder
  .objectRef<SavedInboxLogin & Pick<Inbox, "collectedAt" | "problem">>("InboxMailbox")
  .implement({
    description: "A mailbox that is emptied every minute. Its password cannot be read back.",
    fields: (t) => ({
      protocol: t.expose("protocol", { type: Protocol, description: SETTINGS.protocol }),
      security: t.expose("security", { type: Security, description: SETTINGS.security }),
      host: t.exposeString("host", { description: SETTINGS.host }),
      port: t.exposeInt("port", { description: SETTINGS.port }),
      username: t.exposeString("username", { description: SETTINGS.username }),
      collectedAt: t.expose("collectedAt", {
        type: "DateTime",
        nullable: true,
        description: "When collecting last worked.",
      }),
      problem: t.exposeString("problem", {
        nullable: true,
        description: "Why the last try failed, if it did.",
      }),
    }),
  });

const InboxType = builder.objectRef<{ saved: Inbox | null }>("Inbox").implement({
  description: "How mail comes in to the workspace.",
  fields: (t) => ({
    address: t.string({
      nullable: true,
      description: SETTINGS.address,
      resolve: ({ saved }) => saved?.address,
    }),
    mailbox: t.field({
      type: InboxLoginType,
      nullable: true,
      description: "The mailbox to collect from, if there is one.",
      resolve({ saved }) {
        const login = saved && inboxLoginOf(saved);
        return login && { ...saved, ...login };
      },
    }),
    postmarkWebhookUrl: t.string({
      nullable: true,
      description:
        "For Postmark's inbound stream. It holds a password, so it is null but for those who may manage the workspace.",
      resolve(_inbox, _args, { actor, services: { config } }) {
        if (!actor?.permissions.includes("manage")) return null;
        const { url, password } = webhookTarget(
          config,
          actor.isOperator ? undefined : actor.workspaceId,
        );
        return url.replace("://", `://${POSTMARK_WEBHOOK_USER}:${encodeURIComponent(password)}@`);
      },
    }),
  }),
});

const InboxLoginInput = builder.inputType("InboxMailboxInput", {
  description: "A POP3 or IMAP mailbox. Whatever is collected from it is removed from it.",
  fields: (t) => ({
    protocol: t.field({ type: Protocol, required: true, description: SETTINGS.protocol }),
    security: t.field({ type: Security, required: true, description: SETTINGS.security }),
    host: t.string({ required: true, description: SETTINGS.host }),
    port: t.int({ required: true, description: SETTINGS.port }),
    username: t.string({ required: true, description: SETTINGS.username }),
    password: t.string({
      description: "May be left out while the server and the user name stay the same.",
    }),
  }),
});

const InboxInput = builder.inputType("InboxInput", {
  description: "An omitted field is unchanged, and null clears it.",
  fields: (t) => ({
    address: t.string({ description: SETTINGS.address }),
    mailbox: t.field({ type: InboxLoginInput, description: "The mailbox to collect from." }),
  }),
});

const InboxTestType = builder.objectRef<InboxTest>("MailboxTest").implement({
  description: "How signing in to a mailbox went.",
  fields: (t) => ({
    works: t.exposeBoolean("works", { description: "Whether it worked." }),
    message: t.exposeString("message", { description: "What was found, or what is wrong." }),
  }),
});

const InboxPayload = payloadType(InboxType);
const InboxTestPayload = payloadType(InboxTestType);

builder.queryField("inbox", (t) =>
  t.field({
    type: InboxType,
    description: "How mail comes in.",
    resolve: async (_root, _args, context) => ({
      saved: await context.services.db.inbox.findUnique({
        where: { workspaceId: workspaceOf(context) },
      }),
    }),
  }),
);

builder.mutationFields((t) => ({
  inboxUpdate: t.field({
    type: InboxPayload,
    description: "Sets the inbound address and the mailbox.",
    authScopes: { manage: true },
    args: { input: t.arg({ type: InboxInput, required: true }) },
    resolve: (_root, { input }, context) =>
      inPayload(context, async (work) => ({
        saved: await updateInbox(work, workspaceOf(context), input),
      })),
  }),
  inboxTest: t.field({
    type: InboxTestPayload,
    description: "Signs in to a mailbox and counts its mail. It saves and removes nothing.",
    authScopes: { manage: true },
    args: { mailbox: t.arg({ type: InboxLoginInput, description: "The saved one unless given." }) },
    resolve: (_root, { mailbox: login }, context) =>
      toPayload(testInboxLogin(context.services, workspaceOf(context), login)),
  }),
}));
