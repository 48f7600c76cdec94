import type { Role, WorkspaceMember } from "@dripline/db";
import { asId } from "../../../platform/database/ids.ts";
import { advisoryLock, type Work } from "../../../platform/database/work.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";

export async function changeRole(
  work: Work,
  workspaceId: string,
  id: string,
  role: Role,
): Promise<WorkspaceMember> {
  const member = await lockMember(work, workspaceId, id);
  if (role !== "OWNER") await giveUpOwnership(work, member);
  const { userId } = member;
  return work.tx.workspaceMember.update({
    where: { userId_workspaceId: { userId, workspaceId } },
    data: { role },
  });
}

export async function removeMember(work: Work, workspaceId: string, id: string): Promise<string> {
  const member = await lockMember(work, workspaceId, id);
  await giveUpOwnership(work, member);
  await work.tx.workspaceMember.deleteMany({ where: { workspaceId, userId: member.userId } });
  return member.userId;
}

async function lockMember(work: Work, workspaceId: string, id: string): Promise<WorkspaceMember> {
  await advisoryLock(work, "accounts");
  return found(
    await work.tx.workspaceMember.findFirst({ where: { workspaceId, userId: asId(id) } }),
    "team member",
  );
}

async function giveUpOwnership(
  { tx }: Work,
  { workspaceId, userId, role }: WorkspaceMember,
): Promise<void> {
  if (role !== "OWNER") return;
  if ((await tx.workspaceMember.count({ where: { workspaceId, role: "OWNER" } })) === 1) {
    throw refusal(
      "NOT_ALLOWED",
      null,
      "A workspace needs an owner. Make someone else an owner first.",
    );
  }
  // They were shown these invitations' links, and could let themselves back in with one.
  await tx.invitation.deleteMany({ where: { workspaceId, invitedById: userId } });
}
