import { createHash } from "node:crypto";
import type { Hold, Transaction } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import type { Config } from "../../../platform/config/config.ts";
import { queueMessages, type MessageSource } from "../../delivery/index.ts";

const subjectOf = ({ scope }: Hold): string =>
  scope === "LIST" ? "A list has paused itself" : "Some of your emails are on hold";

/**
 * The notice's source id, so the ledger stops a repeat. Holds with one cause on one day share it,
 * as when many lists have the same sender, or "Try again" brings a hold back.
 */
function noticeIdOf({ id, workspaceId, scope, reason, createdAt }: Hold): string {
  if (scope === "LIST") return id;
  const cause = [workspaceId, scope, reason, createdAt.toISOString().slice(0, 10)].join(" ");
  return createHash("sha256")
    .update(cause)
    .digest("hex")
    .replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
}

/** Emails the workspace's owners about a new hold, unless that email could not go either. */
export async function tellOwners(work: Work, hold: Hold): Promise<void> {
  const { tx, services } = work;
  const { workspaceId } = hold;
  if (!(await sparesNotices(tx, hold))) return;
  if (!(await noticeSender(tx, services.config, workspaceId))) return;
  const owners = await tx.user.findMany({
    where: { workspaces: { some: { workspaceId, role: "OWNER" } } },
  });
  await queueMessages(
    work,
    owners.map(({ id, email }) => ({
      workspaceId,
      source: "NOTICE",
      sourceId: noticeIdOf(hold),
      recipientKey: id,
      toEmail: email,
      subject: subjectOf(hold),
      stream: "TRANSACTIONAL",
      priority: "URGENT",
    })),
  );
}

async function sparesNotices(db: Transaction, hold: Hold): Promise<boolean> {
  const { workspaceId, scope, subject } = hold;
  if (scope === "STREAM") return subject === "BROADCAST";
  if (scope !== "SENDER") return scope === "LIST";
  // A notice whose own sender is refused must not lead to another.
  return !(await db.message.findFirst({
    where: { workspaceId, sourceId: subject, status: "QUEUED", source: "NOTICE" },
  }));
}

/** An address that the provider is not known to refuse. */
async function noticeSender(
  db: Transaction,
  { accountFrom }: Config,
  workspaceId: string,
): Promise<string | undefined> {
  const holds = await db.hold.findMany({ where: { workspaceId, scope: "SENDER" } });
  const lists = await db.list.findMany({
    where: { workspaceId },
    select: { id: true, fromEmail: true },
    orderBy: { id: "asc" },
  });
  const refused = lists
    .filter(({ id }) => holds.some(({ subject }) => subject === id))
    .map(({ fromEmail }) => fromEmail);
  return [accountFrom ?? [], lists.map(({ fromEmail }) => fromEmail)]
    .flat()
    .find((address) => !refused.includes(address));
}

export const noticeSource: MessageSource = {
  async draft({ db, config }, { workspaceId, sourceId }) {
    const holds = await db.hold.findMany({ where: { workspaceId }, include: { workspace: true } });
    const hold = holds.find((each) => noticeIdOf(each) === sourceId);
    const address = await noticeSender(db, config, workspaceId);
    if (!hold || !address) {
      const reason = hold ? "The provider refuses every sender." : "The hold has ended.";
      return () => ({ ok: false, reason, obsolete: true });
    }
    const text = [
      `Some emails of "${hold.workspace.name}" are not going out. They wait, and none is lost.`,
      hold.reason,
      `What to do: ${hold.advice}`,
      `${config.adminUrl}/delivery`,
      "You get this because you are an owner of that workspace in Dripline.\n",
    ].join("\n\n");
    const from = { address, name: "Dripline" };
    return () => ({ ok: true, email: { from, subject: subjectOf(hold), html: null, text } });
  },
};
