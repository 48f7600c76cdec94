import type { Message } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";

/** Writes the opens and clicks of messages that the caller has locked. */
export async function storeEngagement(work: Work, messages: Message[]): Promise<void> {
  await work.tx.$executeRaw`
    UPDATE "Message" m SET "openedAt" = h."openedAt", "clickedAt" = h."clickedAt", "clickedLinks" = h."clickedLinks",
      "automaticOpenAt" = h."automaticOpenAt", "automaticClickAt" = h."automaticClickAt"
    FROM json_populate_recordset(NULL::"Message", ${JSON.stringify(messages)}::json) h
    WHERE m."id" = h."id"`;
}
