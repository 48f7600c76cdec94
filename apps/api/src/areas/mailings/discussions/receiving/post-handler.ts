import type { Discussion } from "@dripline/db";
import { createDns, headerOf } from "@dripline/mailer";
import type { Config } from "../../../../platform/config/config.ts";
import type { Services } from "../../../../platform/services.ts";
import { listHeaderId } from "../../../content/index.ts";
import {
  messagesNamedIn,
  TOKEN_HEADER,
  type MailHandler,
  type ReceivedMail,
} from "../../../delivery/index.ts";
import { addressedDiscussions } from "./addressed-discussions.ts";
import { checkSender, type SenderVerdict } from "./check-sender.ts";
import { readPost } from "./read-post.ts";
import { submitPost } from "./submit-post.ts";

/** Handles mail to a posting address. Whatever the outcome, its sender gets no answer. */
export const postHandler: MailHandler = {
  async claim(services, received) {
    const discussions = await addressedDiscussions(services.db, received);
    if (!discussions[0]) return null;
    const { workspaceId } = discussions[0];
    const dropped = reasonToDrop(services.config, discussions, received);
    if (dropped) return { workspaceId, apply: () => Promise.resolve(`Not posted: ${dropped}.`) };

    const content = readPost(services.config, received.mail, received.receivedAt);
    const verdicts = new Map<string, SenderVerdict>();
    for (const each of discussions) {
      verdicts.set(each.listId, await senderVerdictFor(services, each, received));
    }
    return {
      workspaceId,
      async apply(work) {
        const outcomes = new Set<string>();
        for (const [listId, verdict] of verdicts) {
          outcomes.add(await submitPost(work, { workspaceId, listId, received, content, verdict }));
        }
        return [...outcomes].join(" ");
      },
    };
  },
};

function reasonToDrop(
  config: Config,
  discussions: Discussion[],
  { kind, mail }: ReceivedMail,
): string | null {
  if (kind === "AUTO_REPLY") return "it is an automatic reply";
  if (kind !== "MAIL" || headerOf(mail, "return-path")?.trim() === "<>") {
    return "it is a report from a mail server";
  }
  if (!mail.from) return "it names no sender";
  const valuesOf = (...names: string[]): string =>
    mail.headers.flatMap(({ name, value }) => (names.includes(name) ? value : [])).join(" ");
  const lists = valuesOf("list-id", "x-loop");
  const isLoop =
    messagesNamedIn(config, valuesOf(TOKEN_HEADER.toLowerCase())).length > 0 ||
    discussions.some(
      ({ listId, postingAddress }) =>
        lists.includes(listHeaderId(config, listId)) || mail.from?.address === postingAddress,
    );
  return isLoop ? "it is our own mail, which came back in a loop" : null;
}

/** A non-member's post is held in any case, so strangers cannot trigger DNS lookups. */
async function senderVerdictFor(
  services: Services,
  discussion: Discussion,
  received: ReceivedMail,
): Promise<SenderVerdict> {
  const { listId, workspaceId } = discussion;
  const subscriber = { workspaceId, email: received.mail.from?.address ?? "" };
  const members = await services.db.membership.count({
    where: { listId, status: "ACTIVE", subscriber },
  });
  const checksSignatures = discussion.checksSignatures && members > 0;
  return checkSender(
    (name) => createDns(services.config.dnsServers).txt(name),
    { ...discussion, checksSignatures },
    received,
  );
}
