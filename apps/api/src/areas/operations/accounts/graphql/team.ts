import type { WorkspaceMember } from "@dripline/db";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connection,
  connectionType,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { userOf, workspaceOf } from "../../../../platform/graphql/context.ts";
import { DeletePayload, inPayload, payloadType } from "../../../../platform/graphql/payload.ts";
import { changeRole, removeMember } from "../team.ts";
import { RoleType } from "./workspace.ts";

const TeamMemberType = builder.objectRef<WorkspaceMember>("TeamMember").implement({
  description: "A person who belongs to the workspace.",
  fields: (t) => ({
    id: t.exposeID("userId", { description: "Their id as a user." }),
    email: t.string({
      description: "The address they sign in with.",
      resolve: async ({ userId }, _args, { services }) =>
        (await services.db.user.findUniqueOrThrow({ where: { id: userId } })).email,
    }),
    role: t.expose("role", { type: RoleType, description: "What they may do." }),
    usesTwoFactor: t.boolean({
      description: "Whether they sign in with a second factor.",
      resolve: ({ userId }, _args, context) =>
        context
          .loader("usesTwoFactor", async (userIds) => {
            const factors = await context.services.db.twoFactor.findMany({
              where: { userId: { in: [...userIds] }, isOn: true },
            });
            return userIds.map((id) => factors.some((factor) => factor.userId === id));
          })
          .load(userId),
    }),
    joinedAt: t.expose("createdAt", { type: "DateTime", description: "When they joined." }),
  }),
});

const TeamMemberConnection = connectionType(TeamMemberType);
const TeamMemberPayload = payloadType(TeamMemberType);

builder.queryField("teamMembers", (t) =>
  t.field({
    type: TeamMemberConnection,
    description: "The people in the workspace, newest account first.",
    authScopes: { manage: true },
    args: pageArguments(t),
    complexity: pageCost,
    resolve: (_root, page, context) => {
      const { workspaceMember } = context.services.db;
      const workspaceId = workspaceOf(context);
      return connection(page, {
        async rows(take, before) {
          const where = { workspaceId, userId: { lt: before } };
          const members = await workspaceMember.findMany({
            where,
            take,
            orderBy: { userId: "desc" },
          });
          return members.map((member) => ({ ...member, id: member.userId }));
        },
        count: () => workspaceMember.count({ where: { workspaceId } }),
      });
    },
  }),
);

builder.mutationFields((t) => ({
  teamMemberUpdate: t.field({
    type: TeamMemberPayload,
    description: "Changes someone's role, at once. The last owner stays an owner.",
    authScopes: { manage: true },
    args: { id: t.arg.id({ required: true }), role: t.arg({ type: RoleType, required: true }) },
    resolve: (_root, { id, role }, context) =>
      inPayload(context, (work) => changeRole(work, workspaceOf(context), id, role)),
  }),
  teamMemberRemove: t.field({
    type: DeletePayload,
    description: "Takes someone out of the workspace, at once. Not for the last owner.",
    authScopes: { manage: true },
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      inPayload(context, (work) => removeMember(work, workspaceOf(context), id)),
  }),
  workspaceLeave: t.field({
    type: DeletePayload,
    description: "Takes whoever is signed in out of the workspace. Not for the last owner.",
    authScopes: { person: true },
    resolve: (_root, _args, context) =>
      inPayload(context, (work) => removeMember(work, workspaceOf(context), userOf(context))),
  }),
}));
