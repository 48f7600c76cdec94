import { Prisma } from "@dripline/db";
import type { Job } from "../../../platform/jobs/jobs.ts";
import type { Services } from "../../../platform/services.ts";
import { collectNextInbox } from "./collect-mail.ts";
import type { MailHandler } from "./mail-handler.ts";
import { processNextMail } from "./process-mail.ts";

const MAILS_PER_RUN = 100;

export function inboundJobs(services: Services, handlers: MailHandler[]): Job[] {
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
      dueRows: (now) =>
        Prisma.sql`SELECT FROM "IncomingEmail" WHERE "dueAt" <= ${now} ORDER BY "dueAt"`,
    },
    {
      name: "inbound.collect",
      lane: "slow",
      run: (stopping) => collectNextInbox(services, stopping),
      dueRows: (now) => Prisma.sql`SELECT FROM "Inbox" WHERE "collectAt" <= ${now}`,
    },
  ];
}
