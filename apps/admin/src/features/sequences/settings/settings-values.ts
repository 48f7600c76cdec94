import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import type { Named } from "@/ui/forms/named-choices";
import type { Sequence } from "../sequence";

/**
 * Named as the API names them, so that its errors find their fields. Until saving, though, a tag is
 * held by name, so that a new one can be typed. Empty means none.
 */
export interface SettingsValues {
  name: string;
  trigger: Sequence["trigger"];
  triggerTagId: string;
  triggerSequenceId: string;
  triggerEvent: string;
  goalTagId: string;
  goalSegmentId: string;
  finishTagId: string;
  nextSequenceId: string;
  readerPace: boolean;
  endsOnReply: boolean;
}

type SettingsInput = ReturnType<typeof graphql.scalar<"SequenceInput">>;

export function toSettingsValues(sequence?: Sequence): SettingsValues {
  return {
    name: sequence?.name ?? "",
    trigger: sequence?.trigger ?? "TAG",
    triggerTagId: sequence?.triggerTag?.name ?? "",
    triggerSequenceId: sequence?.triggerSequence?.id ?? "",
    triggerEvent: sequence?.triggerEvent ?? "",
    goalTagId: sequence?.goalTag?.name ?? "",
    goalSegmentId: sequence?.goalSegment?.id ?? "",
    finishTagId: sequence?.finishTag?.name ?? "",
    nextSequenceId: sequence?.nextSequence?.id ?? "",
    endsOnReply: sequence?.endsOnReply ?? false,
    readerPace: sequence?.readerPace ?? false,
  };
}

const CreateNamedTag = graphql(`
  mutation CreateNamedTag($name: String!) {
    tagCreate(input: { name: $name }) {
      tag {
        id
        name
      }
      userErrors {
        message
      }
    }
  }
`);

const keyOf = (name: string): string =>
  name.trim().normalize("NFKC").toLowerCase().replaceAll("ß", "ss");

/** Creates any tag that is not among `tags`. */
export async function toSettingsInput(
  values: SettingsValues,
  tags: readonly Named[],
): Promise<SettingsInput> {
  const ids = new Map(tags.map(({ id, name }) => [keyOf(name), id]));

  async function tagId(name: string): Promise<string | undefined | null> {
    if (!keyOf(name)) return null;
    // Two tags may read the same, if an earlier version made them.
    const exact = tags.find((tag) => tag.name === name);
    if (exact) return exact.id;
    if (!ids.has(keyOf(name))) {
      const { tag, userErrors } = await mutate(CreateNamedTag, { name });
      if (!tag) throw new Error(`The tag “${name}” could not be made. ${userErrors[0]?.message}`);
      ids.set(keyOf(name), tag.id);
    }
    return ids.get(keyOf(name));
  }

  const { trigger } = values;
  return {
    ...values,
    triggerTagId: trigger === "TAG" ? await tagId(values.triggerTagId) : null,
    triggerSequenceId: trigger === "SEQUENCE" ? values.triggerSequenceId : null,
    triggerEvent: trigger === "EVENT" ? values.triggerEvent : null,
    goalTagId: await tagId(values.goalTagId),
    goalSegmentId: values.goalSegmentId || null,
    finishTagId: await tagId(values.finishTagId),
    nextSequenceId: values.nextSequenceId || null,
  };
}
