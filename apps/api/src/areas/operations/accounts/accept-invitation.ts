import type { Invitation, Role, Transaction, Workspace } from "@dripline/db";
import { hashPassword } from "better-auth/crypto";
import { z } from "zod";
import { advisoryLock, inTransaction } from "../../../platform/database/work.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { idInToken } from "./account-links.ts";
import type { Credentials } from "./sessions.ts";
import { createUser, newPassword } from "./users.ts";

export interface InvitationDetails {
  email: string;
  role: Role;
  workspaceName: string;
  /** What accepting takes. */
  needs: "NEW_PASSWORD" | "SIGN_IN" | "NOTHING";
}

const tokenInput = z.object({ token: z.string() });
const newUserInput = z.object({ password: newPassword });

export async function describeInvitation(
  services: Services,
  input: unknown,
  signedInId: string | null,
): Promise<InvitationDetails> {
  const { email, role, workspace } = await findInvitation(services, services.db, input);
  const user = await services.db.user.findUnique({ where: { email } });
  const needs = !user ? "NEW_PASSWORD" : user.id === signedInId ? "NOTHING" : "SIGN_IN";
  return { email, role, workspaceName: workspace.name, needs };
}

/**
 * The inviter has seen the link too, so it never signs in to an existing account: that person must
 * be signed in already. For a new account, this gives the credentials to sign in with.
 */
export async function acceptInvitation(
  services: Services,
  input: unknown,
  signedInId: string | null,
): Promise<{ workspaceId: string; credentials: Credentials | null }> {
  const { email, needs } = await describeInvitation(services, input, signedInId);
  const credentials =
    needs === "NEW_PASSWORD" ? { email, ...parseInput(newUserInput, input) } : null;
  const passwordHash = credentials && (await hashPassword(credentials.password));

  return inTransaction(services, async (work) => {
    const { tx, now } = work;
    await advisoryLock(work, "accounts");
    const { id, workspaceId, role } = await findInvitation(services, tx, input);
    const existing = await tx.user.findUnique({ where: { email } });
    const user = existing ?? (passwordHash && (await createUser(work, email, passwordHash)));
    if (!user || (existing && existing.id !== signedInId)) {
      throw refusal("NOT_ALLOWED", null, `Sign in as ${email} to accept this invitation.`);
    }
    await tx.workspaceMember.createMany({
      data: { workspaceId, userId: user.id, role, createdAt: now },
      skipDuplicates: true,
    });
    await tx.invitation.delete({ where: { id } });
    return { workspaceId, credentials };
  });
}

async function findInvitation(
  { config, clock }: Services,
  db: Transaction,
  input: unknown,
): Promise<Invitation & { workspace: Workspace }> {
  const linkId = idInToken(config, "invitation", parseInput(tokenInput, input).token);
  const invitation = await db.invitation.findFirst({
    where: { linkId, expiresAt: { gt: clock.now() } },
    include: { workspace: true },
  });
  if (invitation) return invitation;
  throw refusal(
    "NOT_FOUND",
    "token",
    "This invitation has expired, was withdrawn or was already used. Ask for a new one.",
  );
}
