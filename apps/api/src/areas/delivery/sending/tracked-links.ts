import type { Work } from "../../../platform/database/work.ts";
import { storableText } from "../../../platform/input/parse-input.ts";
import type { Draft, SourceBatch, Tracked } from "../ledger/message-source.ts";

/** What a batch's emails can report between them, with each link once. */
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

/** Keeps what each key stands for. In order of key, so that two batches cannot deadlock. */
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
