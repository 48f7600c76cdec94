import type { List } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { addressKeyOf } from "../../audience/index.ts";
import { composer, confirmationVariables } from "../../content/index.ts";
import {
  LIST_DELETED,
  queueMessages,
  type MessageSource,
  type Veto,
} from "../../delivery/index.ts";
import { requestState } from "./confirm-membership.ts";

export async function queueConfirmation(
  work: Work,
  list: List,
  request: { requestId: string; subscriberId: string; email: string },
): Promise<void> {
  await queueMessages(work, [
    {
      workspaceId: list.workspaceId,
      source: "CONFIRMATION",
      sourceId: list.id,
      recipientKey: request.requestId,
      listId: list.id,
      subscriberId: request.subscriberId,
      toEmail: request.email,
      subject: list.confirmationSubject,
      stream: "TRANSACTIONAL",
      priority: "URGENT",
    },
  ]);
}

export const confirmationSource: MessageSource = {
  async draft({ db, config }, { sourceId }) {
    const list = await db.list.findUnique({ where: { id: sourceId } });
    if (!list) return () => LIST_DELETED;
    const content = {
      subject: list.confirmationSubject,
      body: list.confirmationBody,
      format: list.confirmationFormat,
    };
    const compose = await composer({ db, config }, list, content, { listFooter: false });
    return ({ recipientKey: requestId, toEmail: email }) => {
      const addressKey = addressKeyOf({ workspaceId: list.workspaceId, email });
      return compose(confirmationVariables(config, list, { requestId, addressKey }), list.timeZone);
    };
  },

  async recheck({ tx }, { messages }) {
    const vetoes = new Map<string, Veto>();
    const states = await requestState(
      tx,
      messages.map((message) => message.recipientKey),
    );
    for (const { id, recipientKey } of messages) {
      const state = states.get(recipientKey)?.state;
      if (state === "confirmed") vetoes.set(id, { reason: "They had already confirmed." });
      else if (state !== "open") vetoes.set(id, { reason: "The sign-up was withdrawn." });
    }
    return vetoes;
  },
};
