import { Prisma } from "@dripline/db";
import type { Job } from "../../platform/jobs.ts";
import type { Services } from "../../platform/services.ts";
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
      // A chunk of each, so that none waits on a large one, or on one that is failing.
      async run(stopping) {
        let more = false;
        let failure: Error | undefined;
        for (const { id } of await running()) {
          if (stopping?.aborted) break;
          const applied = await applyChunk(services, id).catch(
            (error: Error) => void (failure = error),
          );
          more ||= Boolean(applied);
        }
        if (failure && !more) throw failure;
        return more;
      },
    },
  ];
}
