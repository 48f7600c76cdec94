import type { Transaction } from "@dripline/db";
import { z } from "zod";
import { scoped } from "../../../platform/database/ids.ts";
import { found } from "../../../platform/input/input-error.ts";
import type { SampleLinkName } from "./samples.ts";

/** What kind of email a preview or a test is for, which decides the links that it has. */
export const useShape = { sequenceId: z.string().nullish(), broadcast: z.boolean().nullish() };

export async function linksFor(
  db: Transaction,
  workspaceId: string,
  { sequenceId, broadcast }: z.infer<z.ZodObject<typeof useShape>>,
): Promise<SampleLinkName[]> {
  if (!sequenceId) return broadcast ? ["web_url"] : [];
  const where = scoped(workspaceId, sequenceId);
  const sequence = found(await db.sequence.findFirst({ where }), "sequence", "sequenceId");
  return sequence.readerPace ? ["next_lesson_url", "break_url"] : [];
}
