import { SmtpSecurity, type TransportAccount as SavedTransport } from "@dripline/db";
import { SMTP_PRESETS, type SmtpPreset } from "@dripline/mailer";
import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { describedFields } from "../../../../platform/graphql/described-fields.ts";
import { payloadType, toPayload } from "../../../../platform/graphql/payload.ts";
import { chooseTransport } from "../choose-transport.ts";
import { defaultKind, savedTransportOf } from "../saved-transports.ts";

const TransportKindType = builder.enumType("TransportKind", {
  description: "What carries a workspace's mail.",
  values: {
    DEFAULT: { description: "Whatever the installation's settings name." },
    POSTMARK: { description: "The workspace's own Postmark server." },
    SMTP: { description: "A mail server of the workspace's choosing." },
    DIRECT: { description: "This machine, straight to each reader's mail server." },
  } as const,
});

const DefaultTransportType = builder.enumType("DefaultTransport", {
  description: "What the installation's settings name. Mail in the `MAILBOX` reaches nobody.",
  values: ["POSTMARK", "SMTP", "MAILBOX"] as const,
});

const SmtpSecurityType = builder.enumType(SmtpSecurity, {
  name: "SmtpSecurity",
  description: "How the way to an SMTP server is encrypted. Certificates are always verified.",
});

const TEXTS = {
  host: "The SMTP server's name or address.",
  username: "The SMTP user name, if the server wants one.",
  broadcastStream: "Postmark's stream for list mail. By default `broadcast`.",
  transactionalStream: "Postmark's stream for other mail. By default `outbound`.",
};
const PORT = "The SMTP server's port.";
const SECURITY = "How the way to the SMTP server is encrypted.";
const KIND = "What carries the mail.";

const TransportType = builder.objectRef<{ saved: SavedTransport | null }>("Transport").implement({
  description: "How a workspace's mail goes out. Passwords and tokens are never returned.",
  fields: (t) => ({
    kind: t.field({
      type: TransportKindType,
      description: KIND,
      resolve: ({ saved }) => saved?.kind ?? "DEFAULT",
    }),
    installationDefault: t.field({
      type: DefaultTransportType,
      description: "What `DEFAULT` stands for here.",
      resolve: (_transport, _args, { services }) => defaultKind(services.config),
    }),
    ...describedFields(TEXTS, (name, description) =>
      t.string({ description, nullable: true, resolve: ({ saved }) => saved?.[name] }),
    ),
    port: t.int({ description: PORT, nullable: true, resolve: ({ saved }) => saved?.port }),
    security: t.field({
      type: SmtpSecurityType,
      description: SECURITY,
      nullable: true,
      resolve: ({ saved }) => saved?.security,
    }),
    hasSecret: t.boolean({
      description: "Whether a password or token is stored.",
      resolve: ({ saved }) => Boolean(saved?.secret),
    }),
  }),
});

const SmtpPresetType = builder.objectRef<SmtpPreset>("SmtpPreset").implement({
  description: "The usual settings of a well-known SMTP service.",
  fields: (t) => ({
    name: t.exposeString("name", { description: "The service." }),
    host: t.exposeString("host", { description: TEXTS.host }),
    port: t.exposeInt("port", { description: PORT }),
    security: t.expose("security", { type: SmtpSecurityType, description: SECURITY }),
    hint: t.exposeString("hint", { description: "Which user name and password it wants." }),
  }),
});

export const TransportInput = builder.inputType("TransportInput", {
  description:
    "A whole choice of transport. Only a secret carries over from the stored one, and fields of other kinds are ignored.",
  fields: (t) => ({
    kind: t.field({ type: TransportKindType, required: true, description: KIND }),
    ...describedFields(TEXTS, (_name, description) => t.string({ description })),
    port: t.int({ description: PORT }),
    security: t.field({ type: SmtpSecurityType, description: SECURITY }),
    password: t.string({
      description:
        "The SMTP password. Without it the stored one is kept, unless the server, port, encryption or user has changed.",
    }),
    token: t.string({ description: "Postmark's server token. Without it the stored one is kept." }),
  }),
});

const TransportPayload = payloadType(TransportType);

builder.queryFields((t) => ({
  transport: t.field({
    type: TransportType,
    description: "How the workspace's mail goes out.",
    authScopes: { manage: true },
    resolve: async (_root, _args, context) => ({
      saved: await savedTransportOf(context.services.db, workspaceOf(context)),
    }),
  }),
  smtpPresets: t.field({
    type: [SmtpPresetType],
    description: "Settings for well-known SMTP services.",
    resolve: () => SMTP_PRESETS,
  }),
}));

builder.mutationField("transportUpdate", (t) =>
  t.field({
    type: TransportPayload,
    description:
      "Chooses the workspace's transport, and lets mail that the old one held try again.",
    authScopes: { manage: true },
    args: { input: t.arg({ type: TransportInput, required: true }) },
    resolve: (_root, { input }, context) =>
      toPayload(
        chooseTransport(context.services, workspaceOf(context), input).then((saved) => ({
          saved,
        })),
      ),
  }),
);
