import { randomUUID } from "node:crypto";
import { Role, type Invitation } from "@dripline/db";
import { z } from "zod";
import { addSeconds, DAY, HOUR } from "../../../platform/clock.ts";
import { scoped } from "../../../platform/database/ids.ts";
import { advisoryLock, inTransaction, type Work } from "../../../platform/database/work.ts";
import { consumeLimit, type RateLimit } from "../../../platform/http/rate-limit.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import { parseInput } from "../../../platform/input/parse-input.ts";
import type { Actor } from "../../../platform/security/permissions.ts";
import type { Services } from "../../../platform/services.ts";
import { accountLink } from "./account-links.ts";
import { INVITATION_DAYS, queueAccountMail } from "./account-mail.ts";
import { accountAddress } from "./users.ts";

export interface SentInvitation {
  invitation: Invitation;
  url: string;
}

type Inviter = Pick<Actor, "workspaceId" | "userId">;

const invitationInput = z.object({ email: accountAddress, role: z.enum(Role) });

const INVITATIONS_PER_WORKSPACE: RateLimit = {
  name: "invitation",
  max: 100,
  perSeconds: HOUR,
  message: "You have sent 100 invitations within an hour. Try again later.",
};

/** Inviting an address again replaces its earlier invitation, and that one's link. */
export async function invite(
  services: Services,
  { workspaceId, userId }: Inviter,
  input: unknown,
): Promise<SentInvitation> {
  const { email, role } = parseInput(invitationInput, input);
  await consumeLimit(services, INVITATIONS_PER_WORKSPACE, workspaceId);
  return inTransaction(services, async (work) => {
    const { tx, now } = work;
    await advisoryLock(work, "accounts");
    if (await tx.workspaceMember.findFirst({ where: { workspaceId, user: { email } } })) {
      throw refusal("ALREADY_EXISTS", "email", "They are already on the team.");
    }
    const linkId = randomUUID();
    const data = {
      role,
      linkId,
      invitedById: userId,
      expiresAt: addSeconds(now, INVITATION_DAYS * DAY),
    };
    const invitation = await tx.invitation.upsert({
      where: { workspaceId_email: { workspaceId, email } },
      create: { workspaceId, email, ...data },
      update: data,
    });
    await queueAccountMail(work, { workspaceId, page: "invitation", linkId, to: email });
    return { invitation, url: accountLink(services.config, "invitation", linkId) };
  });
}

export async function resendInvitation(
  services: Services,
  inviter: Inviter,
  id: string,
): Promise<SentInvitation> {
  const where = scoped(inviter.workspaceId, id);
  const { email, role } = found(await services.db.invitation.findFirst({ where }), "invitation");
  return invite(services, inviter, { email, role });
}

export async function revokeInvitation(
  work: Work,
  workspaceId: string,
  id: string,
): Promise<string> {
  await advisoryLock(work, "accounts");
  const where = scoped(workspaceId, id);
  found(await work.tx.invitation.findFirst({ where }), "invitation");
  return (await work.tx.invitation.delete({ where })).id;
}
