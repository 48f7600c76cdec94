import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connectionType,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { actorOf, workspaceOf } from "../../../../platform/graphql/context.ts";
import {
  DeletePayload,
  emptyPayloadType,
  inPayload,
  toPayload,
} from "../../../../platform/graphql/payload.ts";
import { tableConnection } from "../../../../platform/graphql/table-connection.ts";
import { invite, resendInvitation, revokeInvitation, type SentInvitation } from "../invitations.ts";
import { RoleType } from "./workspace.ts";

const EMAIL = "The address that they will sign in with.";
const ROLE = "The role that they get.";

const InvitationType = builder.prismaObject("Invitation", {
  description: "An offer to join the workspace that has not been taken up.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    email: t.exposeString("email", { description: EMAIL }),
    role: t.expose("role", { type: RoleType, description: ROLE }),
    expiresAt: t.expose("expiresAt", {
      type: "DateTime",
      description: "When its link stops working.",
    }),
    expired: t.boolean({
      description: "Whether that moment has passed. It can still be resent.",
      resolve: ({ expiresAt }, _args, { services }) => expiresAt <= services.clock.now(),
    }),
  }),
});

const InvitationConnection = connectionType(InvitationType);

const InvitationPayload = emptyPayloadType<SentInvitation>(
  "InvitationPayload",
  "An invitation whose email is on its way.",
);
builder.objectFields(InvitationPayload, (t) => ({
  invitation: t.field({
    type: InvitationType,
    nullable: true,
    description: "The invitation.",
    resolve: ({ result }) => result?.invitation,
  }),
  url: t.string({
    nullable: true,
    description: "The link in the email, to pass on by hand if need be. It is shown this once.",
    resolve: ({ result }) => result?.url,
  }),
}));

const InvitationInput = builder.inputType("InvitationInput", {
  description: "Whom to invite.",
  fields: (t) => ({
    email: t.string({ required: true, description: EMAIL }),
    role: t.field({ type: RoleType, required: true, description: ROLE }),
  }),
});

builder.queryField("invitations", (t) =>
  t.field({
    type: InvitationConnection,
    description: "The invitations that have not been accepted or revoked, newest first.",
    authScopes: { manage: true },
    args: pageArguments(t),
    complexity: pageCost,
    resolve: (_root, page, context) => {
      const where = { workspaceId: workspaceOf(context) };
      return tableConnection(page, context.services.db.invitation, where);
    },
  }),
);

builder.mutationFields((t) => ({
  invitationCreate: t.field({
    type: InvitationPayload,
    description:
      "Emails someone a link to join. It replaces an earlier invitation to that address.",
    authScopes: { manage: true },
    args: { input: t.arg({ type: InvitationInput, required: true }) },
    resolve: (_root, { input }, context) =>
      toPayload(invite(context.services, actorOf(context), input)),
  }),
  invitationResend: t.field({
    type: InvitationPayload,
    description: "Emails a new link, with a new expiry. The earlier link stops working.",
    authScopes: { manage: true },
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      toPayload(resendInvitation(context.services, actorOf(context), id)),
  }),
  invitationRevoke: t.field({
    type: DeletePayload,
    description: "Withdraws an invitation, so that its link stops working.",
    authScopes: { manage: true },
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      inPayload(context, (work) => revokeInvitation(work, workspaceOf(context), id)),
  }),
}));
