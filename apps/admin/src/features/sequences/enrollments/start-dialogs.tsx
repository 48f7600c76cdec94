import { useEffect, type ReactElement } from "react";
import { useForm, useWatch } from "react-hook-form";
import { BulkOutcome } from "@/features/bulk/bulk-action";
import { BulkDialog, type BulkDialogProps } from "@/features/bulk/bulk-dialog";
import { useLists } from "@/features/lists/use-lists";
import { useSegments } from "@/features/segments/use-segments";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Notice } from "@/ui/feedback/notice";
import { SelectField } from "@/ui/forms/form-fields";
import { namedChoices } from "@/ui/forms/named-choices";
import type { Sequence } from "../sequence";
import { useSequences } from "../use-sequences";

const BulkStartSequence = graphql(
  `
    mutation BulkStartSequence(
      $selection: SubscriberSelection!
      $expectedCount: Int!
      $sequenceId: ID!
    ) {
      subscriberBulkStartSequence(
        selection: $selection
        expectedCount: $expectedCount
        sequenceId: $sequenceId
      ) {
        ...BulkOutcome
      }
    }
  `,
  [BulkOutcome],
);

/** For the people selected in a table. */
export function BulkStartSequenceDialog(props: BulkDialogProps): ReactElement {
  const form = useForm({ defaultValues: { listId: props.listId ?? "", sequenceId: "" } });
  const { control } = form;
  const lists = useLists();
  const listId = useWatch({ control, name: "listId" });
  const sequences = useSequences(listId);
  useEffect(() => form.resetField("sequenceId"), [form, listId]);

  return (
    <BulkDialog
      {...props}
      title={(people) => `Start a sequence for ${people}`}
      description="They get its emails from the first one on. Anyone who has been in it, or is not subscribed to its list, is passed over."
      action="Start sequence"
      form={form}
      start={(counted, { sequenceId }) => mutate(BulkStartSequence, { ...counted, sequenceId })}
    >
      {!props.listId && (
        <SelectField
          control={control}
          name="listId"
          label="List"
          choices={namedChoices(lists, "Choose a list")}
        />
      )}
      <SelectField
        control={control}
        name="sequenceId"
        label="Sequence"
        choices={namedChoices(sequences, listId ? "Choose a sequence" : "Choose a list first")}
      />
    </BulkDialog>
  );
}

const everyone = "everyone";

export function StartForSegmentDialog({
  listId,
  sequence,
  onClose,
}: {
  listId: string;
  sequence: Sequence;
  onClose: () => void;
}): ReactElement {
  const form = useForm({ defaultValues: { segmentId: "" } });
  const chosen = useWatch({ control: form.control, name: "segmentId" });
  const segmentId = chosen && chosen !== everyone ? chosen : null;
  const selection = { listId, status: "ACTIVE", segmentId } as const;
  const choices = [
    ...namedChoices(useSegments(), "Choose a segment"),
    { value: everyone, label: "Everyone on this list" },
  ];

  return (
    <BulkDialog
      selection={selection}
      onClose={onClose}
      title={(people) => `Start “${sequence.name}” for ${chosen ? people : "a segment"}`}
      description="This counts those who are subscribed to this list now. They get its emails from the first one on, and anyone who has been in it is passed over."
      action="Start sequence"
      form={form}
      start={(counted) => mutate(BulkStartSequence, { ...counted, sequenceId: sequence.id })}
    >
      <SelectField control={form.control} name="segmentId" label="Segment" choices={choices} />
      {sequence.paused && (
        <Notice tone="warning">It is paused, so their emails wait until you resume it.</Notice>
      )}
    </BulkDialog>
  );
}
