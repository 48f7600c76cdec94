import type { List, Transaction } from "@dripline/db";
import { instantOf } from "../sequences/schedule/wall-clock.ts";

/** When a clock in `zone` shows `YYYY-MM-DDTHH:MM`, by the same rule for clock changes as follow-ups. */
export function momentIn(zone: string, localTime: string): Date {
  return new Date(instantOf(Date.parse(`${localTime}Z`), zone));
}

/** Every zone that a reader of these lists might be in. */
export async function zonesOf(
  db: Transaction,
  workspaceId: string,
  lists: List[],
): Promise<string[]> {
  const own = await db.$queryRaw<{ timeZone: string }[]>`
    SELECT DISTINCT "timeZone" FROM "Subscriber" WHERE "workspaceId" = ${workspaceId} AND "timeZone" IS NOT NULL`;
  return [...own, ...lists].map(({ timeZone }) => timeZone);
}
