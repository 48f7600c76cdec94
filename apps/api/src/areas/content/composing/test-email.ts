import { randomUUID } from "node:crypto";
import type { Message } from "@dripline/db";
import { z } from "zod";
import { HOUR } from "../../../platform/clock.ts";
import { scoped } from "../../../platform/database/ids.ts";
import { inTransaction } from "../../../platform/database/work.ts";
import { consumeLimit, type RateLimit } from "../../../platform/http/rate-limit.ts";
import { found } from "../../../platform/input/input-error.ts";
import { emailAddress, parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { LIST_DELETED, queueMessages, type MessageSource } from "../../delivery/index.ts";
import { checkListMail } from "./check-list-mail.ts";
import { composer } from "./compose.ts";
import { linksFor, useShape } from "./content-use.ts";
import { listMailShape } from "./list-mail.ts";
import { SAMPLE_LINKS, sampleLinks } from "./samples.ts";
import { listMailVariables, SAMPLE_RECIPIENT } from "./variables.ts";

const storedContent = z.object({
  ...listMailShape,
  links: z.array(z.enum(SAMPLE_LINKS)).default([]),
});
const testInput = z.object({ listId: z.string(), to: emailAddress, ...listMailShape, ...useShape });

const TESTS_PER_WORKSPACE: RateLimit = {
  name: "test-email",
  max: 100,
  perSeconds: HOUR,
  message: "You have sent 100 tests within an hour. Try again later.",
};

/** Queues one copy of some content, saved or not, as a sample reader would get it. */
export async function sendTestEmail(
  services: Services,
  workspaceId: string,
  input: unknown,
): Promise<Message> {
  const { listId, to, sequenceId, broadcast, ...content } = parseInput(testInput, input);
  const where = scoped(workspaceId, listId);
  const list = found(await services.db.list.findFirst({ where }), "list", "listId");
  const links = await linksFor(services.db, workspaceId, { sequenceId, broadcast });
  await inTransaction(services, (work) => checkListMail(work, list, content));
  await consumeLimit(services, TESTS_PER_WORKSPACE, workspaceId);

  const key = { sourceId: randomUUID(), recipientKey: to };
  return inTransaction(services, async (work) => {
    await queueMessages(work, [
      {
        ...key,
        workspaceId,
        source: "TEST",
        listId: list.id,
        toEmail: to,
        subject: `[Test] ${content.subject}`,
        payload: { ...content, links },
        stream: "TRANSACTIONAL",
        priority: "URGENT",
      },
    ]);
    return work.tx.message.findUniqueOrThrow({ where: { sourceId_recipientKey: key } });
  });
}

export const testSource: MessageSource = {
  async draft({ db, config }, { listId, messages }) {
    const list = listId ? await db.list.findUnique({ where: { id: listId } }) : null;
    if (!list) return () => LIST_DELETED;
    // Every test has a source id of its own, so the batch is that one message.
    const content = storedContent.parse(messages[0]?.payload);
    const subject = `[Test] ${content.subject}`;
    const compose = await composer(
      { db, config },
      list,
      { ...content, subject },
      { listFooter: true },
    );
    const { variables, footerLinks } = sampleLinks(config, content.links);
    return ({ toEmail: email }) =>
      compose(
        { ...variables, ...listMailVariables(config, list, { ...SAMPLE_RECIPIENT, email }) },
        list.timeZone,
        { footerLinks },
      );
  },
};
