import type { ListMail } from "@/features/content/content";
import { graphql, type ResultOf, type VariablesOf } from "@/graphql/graphql";
import type { UpdateBroadcast } from "../broadcast-operations";
import type { Audience } from "./audience-fields";

export const DraftQuery = graphql(`
  query BroadcastDraft($id: ID!) {
    broadcast(id: $id) {
      name
      subject
      body
      format
      preheader
      layoutId
      inlineImages
      listIds
      segmentId
      excludeListIds
      excludeSegmentIds
      excludeTagIds
    }
  }
`);

export type Draft = NonNullable<ResultOf<typeof DraftQuery>["broadcast"]>;
export type DraftValues = ListMail & Audience & { name: string };

const UNTITLED = "Untitled broadcast";

export function contentOf({
  subject,
  body,
  format,
  preheader,
  layoutId,
  inlineImages,
}: Draft): ListMail {
  return { subject, body, format, preheader, layoutId, inlineImages };
}

/** Ids of deleted things are kept: dropping one would widen the audience at the next save. */
export function draftValues(draft: Draft): DraftValues {
  return {
    ...contentOf(draft),
    preheader: draft.preheader ?? "",
    name: draft.name === defaultName(draft.subject) ? "" : draft.name,
    listIds: draft.listIds,
    segmentId: draft.segmentId ?? "",
    excludeListIds: draft.excludeListIds,
    excludeSegmentIds: draft.excludeSegmentIds,
    excludeTagIds: draft.excludeTagIds,
  };
}

export function draftInput(values: DraftValues): VariablesOf<typeof UpdateBroadcast>["input"] {
  return {
    ...values,
    name: values.name.trim() || defaultName(values.subject),
    segmentId: values.segmentId || null,
  };
}

/** A broadcast with no name of its own is named after its subject. */
function defaultName(subject: string): string {
  return [...subject.trim()].slice(0, 200).join("").trim() || UNTITLED;
}
