import type { Job } from "../../platform/jobs.ts";
import type { Services } from "../../platform/services.ts";
import { collectNextMailbox } from "./collect-mail.ts";
import type { MailHandler } from "./mail-handler.ts";
import { processNextMail } from "./process-mail.ts";

const MAILS_PER_RUN = 100;

export function inboundJobs(services: Services, handlers: MailHandler[]): Job[] {
  const { db, clock } = services;
  return [
    {
      name: "inbound.process",
      lane: "slow",
      async run(stopping) {
        for (let done = 0; done < MAILS_PER_RUN && !stopping?.aborted; done++) {
          if (!(await processNextMail(services, handlers))) return false;
        }
        return true;
      },
      hasWork: async () =>
        (await db.incomingEmail.count({ where: { dueAt: { lte: clock.now() } }, take: 1 })) > 0,
    },
    {
      name: "inbound.collect",
      lane: "slow",
      run: (stopping) => collectNextMailbox(services, stopping),
      hasWork: async () =>
        (await db.inbox.count({ where: { collectAt: { lte: clock.now() } } })) > 0,
    },
  ];
}
