import { Prisma } from "@dripline/db";
import type { Job } from "../../../platform/jobs/jobs.ts";
import { stepEach } from "../../../platform/jobs/step-each.ts";
import type { Services } from "../../../platform/services.ts";
import { applyChunk } from "./apply/apply-chunk.ts";
import { isWaitingForReader, readImport } from "./read-import.ts";

export function importJobs(services: Services): Job[] {
  const { db, clock } = services;
  const nextToRead = (): Promise<{ id: string } | null> =>
    db.import.findFirst({
      where: isWaitingForReader(clock.now()),
      orderBy: { id: "asc" },
      select: { id: true },
    });
  const running = (): Promise<{ id: string }[]> =>
    db.import.findMany({ where: { status: "IMPORTING" }, select: { id: true } });

  return [
    {
      name: "imports.read",
      lane: "slow",
      dueRows: () => Prisma.sql`SELECT FROM "Import" WHERE "status" = 'READING'`,
      hasWork: async () => (await nextToRead()) !== null,
      async run(stopping) {
        const next = await nextToRead();
        if (next) await readImport(services, next.id, stopping);
        return next !== null;
      },
    },
    {
      name: "imports.apply",
      lane: "slow",
      dueRows: () => Prisma.sql`SELECT FROM "Import" WHERE "status" = 'IMPORTING'`,
      run: async (stopping) =>
        stepEach(await running(), (id) => applyChunk(services, id), stopping),
    },
  ];
}
