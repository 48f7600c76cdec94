import type { Work } from "../../../platform/database/work.ts";
import { storableText } from "../../../platform/input/parse-input.ts";
import type { Draft, SourceBatch, Tracked } from "../ledger/message-source.ts";

/** What a batch's emails track between them, with each link once. */
export function trackedIn(drafts: Iterable<Draft>): Tracked {
  const links = new Map<number, Tracked["links"][number]>();
  let opens = false;
  for (const draft of drafts) {
    if (!draft.ok || !draft.tracked) continue;
    opens ||= draft.tracked.opens;
    for (const link of draft.tracked.links) links.set(link.key, link);
  }
  return { opens, links: [...links.values()] };
}

/** Stores each key's link. Sorted by key, so that two batches cannot deadlock. */
export async function storeLinks(
  { tx }: Work,
  { workspaceId, sourceId }: SourceBatch,
  links: Tracked["links"],
): Promise<void> {
  if (links.length === 0) return;
  await tx.link.createMany({
    data: links
      .toSorted((one, other) => one.key - other.key)
      .map(({ key, template }) => ({
        workspaceId,
        sourceId,
        key,
        template: storableText(template),
      })),
    skipDuplicates: true,
  });
}
