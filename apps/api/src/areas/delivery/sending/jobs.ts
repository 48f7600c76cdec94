import { Prisma } from "@dripline/db";
import { addSeconds, DAY, MINUTE } from "../../../platform/clock.ts";
import type { Job } from "../../../platform/jobs/jobs.ts";
import type { Services } from "../../../platform/services.ts";
import { deleteOld } from "../ledger/delete-old.ts";
import type { SendingServices } from "../ledger/message-source.ts";
import { readyQueues } from "./ready-queues.ts";
import { recoverBatch } from "./recover-batches.ts";
import { sendNextBatch } from "./send-batch.ts";
import { settleBatch } from "./settle-unknown.ts";

export function deliveryJobs(services: SendingServices): Job[] {
  const { db, clock } = services;

  return [
    {
      name: "delivery.send",
      lane: "send",
      run: () => sendNextBatch(services),
      dueRows: () => Prisma.sql`SELECT FROM "Message" WHERE "status" = 'QUEUED' ORDER BY "queueId"`,
      hasWork: async () => (await readyQueues(db, clock.now())).length > 0,
    },
    {
      name: "delivery.recover",
      lane: "quick",
      run: () => recoverBatch(services),
      dueRows: (now) =>
        Prisma.sql`SELECT FROM "Batch" WHERE "leaseUntil" <= ${now} ORDER BY "leaseUntil"`,
    },
    {
      name: "delivery.settle",
      lane: "slow",
      run: () => settleBatch(services),
      dueRows: (now) => Prisma.sql`SELECT FROM "Batch" WHERE "askAt" <= ${now} ORDER BY "askAt"`,
    },
  ];
}

export async function cleanUpSending({ db, clock }: Services): Promise<boolean> {
  const now = clock.now();
  await db.$executeRaw`DELETE FROM "Hold" WHERE "scope" = 'LIST' AND "subject" NOT IN (SELECT "id"::text FROM "List")`;
  // A hold that no batch has tested since it fell due has no queued mail left.
  await db.hold.deleteMany({ where: { retryAt: { lt: addSeconds(now, -10 * MINUTE) } } });
  // The daily limit is the last thing to need a finished batch.
  return deleteOld(db, "Batch", {
    isDone: Prisma.sql`"leaseUntil" IS NULL AND "askAt" IS NULL`,
    isOld: Prisma.sql`"claimedAt" < ${addSeconds(now, -2 * DAY)}`,
  });
}
