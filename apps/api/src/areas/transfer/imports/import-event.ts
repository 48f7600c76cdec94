import type { Import } from "@dripline/db";
import type { NewEvent } from "../../../platform/events/topics.ts";

/** Figures only: a file's name or an error may quote someone's data, where erasure would miss it. */
export function importEvent(record: Import): NewEvent {
  const {
    id: importId,
    workspaceId,
    listId,
    total,
    created,
    existing,
    skipped,
    keptOut,
    rejected,
  } = record;
  return {
    workspaceId,
    listId,
    data: { importId, total, created, existing, skipped, keptOut, rejected },
  };
}
