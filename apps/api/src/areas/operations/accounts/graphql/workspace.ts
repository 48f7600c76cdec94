import { Role } from "@dripline/db";
import { builder } from "../../../../platform/graphql/builder.ts";
import { userOf, workspaceOf } from "../../../../platform/graphql/context.ts";
import { inPayload, payloadType } from "../../../../platform/graphql/payload.ts";
import { requireTwoFactor } from "../two-factor.ts";
import { createWorkspace, renameWorkspace } from "../workspaces.ts";

export const RoleType = builder.enumType(Role, {
  name: "Role",
  description:
    "A viewer reads. An editor also writes and sends. An owner also manages the team, keys and settings.",
});

const WorkspaceType = builder.prismaObject("Workspace", {
  description: "A tenant. Nothing crosses between two.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    name: t.exposeString("name", { description: "Its name, unique in the installation." }),
    isOperator: t.exposeBoolean("isOperator", {
      description: "Whether this workspace runs the installation, and so sees workers and jobs.",
    }),
    requiresTwoFactor: t.exposeBoolean("requiresTwoFactor", {
      description: "Whether people need two-factor sign-in to use it. API keys never do.",
    }),
  }),
});

// Not a Workspace, whose fields would read data outside the workspace that the request is for.
const WorkspaceChoice = builder
  .objectRef<{ id: string; name: string }>("WorkspaceChoice")
  .implement({
    description: "A workspace that a person can switch to.",
    fields: (t) => ({
      id: t.exposeID("id", { description: "Send this as the `Dripline-Workspace` header." }),
      name: t.exposeString("name", { description: "Its name." }),
    }),
  });

const UserType = builder.prismaObject("User", {
  description: "A person who signs in to the admin.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Their id." }),
    email: t.exposeString("email", { description: "The address they sign in with." }),
    role: t.field({
      type: RoleType,
      description: "Their role in this workspace.",
      resolve: async ({ id }, _args, context) => {
        const where = { userId: id, workspaceId: workspaceOf(context) };
        return (await context.services.db.workspaceMember.findFirstOrThrow({ where })).role;
      },
    }),
    workspaces: t.field({
      type: [WorkspaceChoice],
      description: "Those that they belong to, by name.",
      resolve: ({ id }, _args, { services }) =>
        services.db.workspace.findMany({
          where: { members: { some: { userId: id } } },
          orderBy: { name: "asc" },
        }),
    }),
  }),
});

builder.queryFields((t) => ({
  workspace: t.field({
    type: WorkspaceType,
    description: "The caller's workspace.",
    resolve: (_root, _args, context) =>
      context.services.db.workspace.findUniqueOrThrow({ where: { id: workspaceOf(context) } }),
  }),
  user: t.field({
    type: UserType,
    nullable: true,
    description: "Who is signed in; null for an API key.",
    resolve: (_root, _args, { actor, services }) =>
      actor?.userId ? services.db.user.findUnique({ where: { id: actor.userId } }) : null,
  }),
}));

const WorkspaceInput = builder.inputType("WorkspaceInput", {
  description: "A workspace's details.",
  fields: (t) => ({
    name: t.string({ required: true, description: "Its name, which subscribers never see." }),
  }),
});

const WorkspacePayload = payloadType(WorkspaceType);
const WorkspaceChoicePayload = payloadType(WorkspaceChoice);

builder.mutationFields((t) => ({
  workspaceCreate: t.field({
    type: WorkspaceChoicePayload,
    description: "Makes an empty workspace that the caller owns. For signed-in owners only.",
    // A new workspace sends through the installation's provider, so a viewer must not get one.
    authScopes: { $all: { person: true, manage: true } },
    args: { input: t.arg({ type: WorkspaceInput, required: true }) },
    resolve: (_root, { input }, context) =>
      inPayload(context, (work) => createWorkspace(work, userOf(context), input)),
  }),
  workspaceRequireTwoFactor: t.field({
    type: WorkspacePayload,
    description:
      "Starts or stops requiring two-factor sign-in, at once. For signed-in owners who use it.",
    // A key has no second factor, so it must not be able to lift the rule.
    authScopes: { $all: { person: true, manage: true } },
    args: { required: t.arg.boolean({ required: true }) },
    resolve: (_root, { required }, context) =>
      inPayload(context, (work) =>
        requireTwoFactor(work, workspaceOf(context), userOf(context), required),
      ),
  }),
  workspaceUpdate: t.field({
    type: WorkspacePayload,
    description: "Renames the caller's workspace.",
    authScopes: { manage: true },
    args: { input: t.arg({ type: WorkspaceInput, required: true }) },
    resolve: (_root, { input }, context) =>
      inPayload(context, (work) => renameWorkspace(work, workspaceOf(context), input)),
  }),
}));
