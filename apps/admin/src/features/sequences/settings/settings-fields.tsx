import type { ReactElement } from "react";
import { useWatch, type Control } from "react-hook-form";
import { useCurrentList } from "@/features/lists/current-list";
import { useSegments } from "@/features/segments/use-segments";
import { TagNameField } from "@/features/tags/tag-name-field";
import { RadioField, SelectField, SwitchField, TextField } from "@/ui/forms/form-fields";
import type { Choice } from "@/ui/forms/input";
import { namedChoices } from "@/ui/forms/named-choices";
import { Section } from "@/ui/layout/card";
import type { Sequence } from "../sequence";
import { useSequences } from "../use-sequences";
import type { SettingsValues } from "./settings-values";

const triggers = [
  { value: "TAG", label: "A tag", hint: "When someone gets it, or joins with it." },
  { value: "SEQUENCE", label: "Another sequence", hint: "When someone finishes that one." },
  { value: "EVENT", label: "An event", hint: "When your own site or app reports it." },
  { value: "MANUAL", label: "By hand", hint: "For one person, a selection or a segment." },
];

export function SettingsFields({
  control,
  saved,
}: {
  control: Control<SettingsValues>;
  /** Missing for a new one. */
  saved?: Sequence;
}): ReactElement {
  const trigger = useWatch({ control, name: "trigger" });
  const segments = useSegments();
  const others = useSequences(useCurrentList().id)?.filter(({ id }) => id !== saved?.id) ?? [];

  // Through the API, a sequence can also be linked to one on another list.
  function sequenceChoices(noneLabel: string, linked?: Sequence["nextSequence"]): Choice[] {
    const elsewhere = linked && !others.some(({ id }) => id === linked.id) ? [linked] : [];
    return namedChoices([...others, ...elsewhere], noneLabel);
  }

  return (
    <>
      <Section title="About" description="Readers never see its name.">
        <TextField control={control} name="name" label="Name" autoFocus={!saved} />
      </Section>
      <Section
        title="What starts it"
        description="Only subscribers of this list can start it, and each only once."
      >
        {trigger === "JOIN" ? (
          <p className="text-muted">
            This is the list’s welcome sequence, so it starts when someone joins.
          </p>
        ) : (
          <RadioField control={control} name="trigger" label="What starts it" choices={triggers} />
        )}
        {trigger === "TAG" && (
          <TagNameField
            control={control}
            name="triggerTagId"
            label="Tag"
            hint="Choose one, or type a new one. People who have it already are not affected."
          />
        )}
        {trigger === "SEQUENCE" && (
          <SelectField
            control={control}
            name="triggerSequenceId"
            label="Sequence to finish"
            choices={sequenceChoices("Choose a sequence", saved?.triggerSequence)}
          />
        )}
        {trigger === "EVENT" && (
          <TextField
            control={control}
            name="triggerEvent"
            label="Event name"
            placeholder="order.paid"
            hint="The name that your code gives to eventPublish in the API."
          />
        )}
      </Section>
      <Section
        title="Goal"
        description="Ends it early for a person, such as once they have bought. That does not count as finishing."
      >
        <TagNameField
          control={control}
          name="goalTagId"
          label="End when they have the tag"
          optional
        />
        <SelectField
          control={control}
          name="goalSegmentId"
          label="End when they are in the segment"
          hint="Checked before each email."
          optional
          choices={namedChoices(segments, "No segment", saved?.goalSegment?.id)}
        />
      </Section>
      <Section title="Finishing" description="What happens after someone’s last email.">
        <TagNameField control={control} name="finishTagId" label="Give them the tag" optional />
        <SelectField
          control={control}
          name="nextSequenceId"
          label="Then start"
          optional
          choices={sequenceChoices("No other sequence", saved?.nextSequence)}
        />
      </Section>
      <Section
        title="Replies"
        description="Good for emails that are meant to start a conversation."
      >
        <SwitchField
          control={control}
          name="endsOnReply"
          label="End it for someone who replies"
          hint="Auto-replies do not count. Replies must reach Dripline: see Incoming mail in Settings."
        />
      </Section>
      <Section
        title="Reader’s pace"
        description="Good for a course, where some hurry and some fall behind."
      >
        <SwitchField
          control={control}
          name="readerPace"
          label="Let readers set the pace"
          hint="Each email but the last ends with links to get the next one now, or to take a break."
        />
      </Section>
    </>
  );
}
