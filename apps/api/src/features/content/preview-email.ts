import type { EmailContent } from "@dripline/mailer";
import { z } from "zod";
import { scoped } from "../../platform/ids.ts";
import { found } from "../../platform/input-error.ts";
import { parseInput } from "../../platform/parse-input.ts";
import type { Services } from "../../platform/services.ts";
import { contentShape, tryContent, type TrialResult } from "./check-content.ts";
import { confirmationVariables, listMailVariables, SAMPLE_RECIPIENT } from "./variables.ts";

interface PreviewRequest extends EmailContent {
  listId: string;
  confirmation?: boolean | null;
}

// Work in progress may have no subject yet.
const previewInput = z.object({ ...contentShape, subject: z.string().max(2000) });

export async function previewEmail(
  { db, config }: Services,
  workspaceId: string,
  request: PreviewRequest,
): Promise<TrialResult> {
  const list = found(
    await db.list.findFirst({ where: scoped(workspaceId, request.listId) }),
    "list",
    "listId",
  );
  return tryContent(parseInput(previewInput, request), {
    listFooter: !request.confirmation,
    timeZone: list.timeZone,
    variables: request.confirmation
      ? confirmationVariables(config, list)
      : listMailVariables(config, list, SAMPLE_RECIPIENT),
  });
}
