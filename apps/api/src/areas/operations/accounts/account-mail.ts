import type { Work } from "../../../platform/database/work.ts";
import type { Services } from "../../../platform/services.ts";
import { queueMessages, type Draft, type MessageSource } from "../../delivery/index.ts";
import { accountLink, type AccountPage } from "./account-links.ts";

export const INVITATION_DAYS = 7;

const SUBJECTS: Record<AccountPage, string> = {
  invitation: "You are invited to a Dripline workspace",
  "reset-password": "Reset your Dripline password",
};

const OBSOLETE: Draft = { ok: false, reason: "Its link no longer works.", obsolete: true };

/** The ledger gets only the link's id. The link itself exists just while the email is being sent. */
export async function queueAccountMail(
  work: Work,
  {
    workspaceId,
    page,
    linkId,
    to,
  }: { workspaceId: string; page: AccountPage; linkId: string; to: string },
): Promise<void> {
  await queueMessages(work, [
    {
      workspaceId,
      source: "ACCOUNT",
      sourceId: linkId,
      recipientKey: page,
      toEmail: to,
      subject: SUBJECTS[page],
      stream: "TRANSACTIONAL",
      priority: "URGENT",
    },
  ]);
}

export const accountSource: MessageSource = {
  async draft(services, { workspaceId, sourceId, messages }) {
    // Every link has a source id of its own, so the batch is that one message.
    const page = messages[0]?.recipientKey === "invitation" ? "invitation" : "reset-password";
    const paragraphs = await (page === "invitation" ? invitationText : resetText)(
      services,
      sourceId,
    );
    if (!paragraphs) return () => OBSOLETE;
    const from = { address: await senderOf(services, workspaceId), name: "Dripline" };
    const text = `${paragraphs.join("\n\n")}\n`;
    return () => ({ ok: true, email: { from, subject: SUBJECTS[page], html: null, text } });
  },
};

async function invitationText(
  { db, config, clock }: Services,
  linkId: string,
): Promise<string[] | null> {
  const invitation = await db.invitation.findFirst({
    where: { linkId, expiresAt: { gt: clock.now() } },
    include: { workspace: true },
  });
  if (!invitation) return null;
  const role = { OWNER: "an owner", EDITOR: "an editor", VIEWER: "a viewer" }[invitation.role];
  return [
    `You are invited to join "${invitation.workspace.name}" on Dripline, as ${role}. To accept, open this link:`,
    accountLink(config, "invitation", linkId),
    `It works once, for ${INVITATION_DAYS} days. If you did not expect this email, you can ignore it.`,
  ];
}

async function resetText({ db, config, clock }: Services, id: string): Promise<string[] | null> {
  if (!(await db.passwordReset.findFirst({ where: { id, expiresAt: { gt: clock.now() } } })))
    return null;
  return [
    "To choose a new password for Dripline, open this link:",
    accountLink(config, "reset-password", id),
    "It works once, for an hour. If you did not ask for it, ignore this email: your password stays as it is.",
  ];
}

/** Without the setting, a list's sender is the address that the provider most likely knows. */
async function senderOf({ db, config }: Services, workspaceId: string): Promise<string> {
  if (config.accountFrom) return config.accountFrom;
  const list = await db.list.findFirst({ where: { workspaceId }, orderBy: { id: "asc" } });
  if (list) return list.fromEmail;
  const owner = await db.user.findFirst({
    where: { workspaces: { some: { workspaceId, role: "OWNER" } } },
    orderBy: { id: "asc" },
  });
  return owner?.email ?? `dripline@${new URL(config.adminUrl).hostname}`;
}
